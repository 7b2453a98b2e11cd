package meshlake.store;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongToIntFunction;
import java.util.function.UnaryOperator;
import meshlake.api.InputException;
import meshlake.format.MeshFiles;
import meshlake.format.TimeSeries;
import meshlake.lake.Checkpoint;
import meshlake.lake.LakeWriter;
import meshlake.lake.StageEvent;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.spark.DistributedMesh;
import meshlake.stage.Partitioning;
import org.jspecify.annotations.Nullable;

/**
 * What an output argument names: a file, or a lake to create or add a checkpoint to. Open it before the work, so
 * that a wrong place is refused at once and the history's seconds cover the work.
 */
public final class MeshTarget {
    private final String name;
    private final @Nullable LakeWriter lake;
    private final Consumer<String> notices;
    private final long openedAt = System.nanoTime();
    private Optional<Checkpoint> origin = Optional.empty();
    private UnaryOperator<StageEvent> details = event -> event;

    private MeshTarget(String name, @Nullable LakeWriter lake, Consumer<String> notices) {
        this.name = name;
        this.lake = lake;
        this.notices = notices;
    }

    /** Writes nothing yet. The notices say what was written, and what a format could not hold. */
    public static MeshTarget open(String argument, Consumer<String> notices) {
        if (isFileName(argument)) {
            MeshFiles.requireWritableFormat(argument);
            if (UserPaths.isLocal(argument)) {
                MeshFiles.requirePlace(UserPaths.path(argument));
            }
            return new MeshTarget(argument, null, notices);
        }
        return new MeshTarget(argument, lakeWriter(argument), notices);
    }

    /** The writer of a lake that the user named. */
    public static LakeWriter lakeWriter(String argument) {
        if (MeshSource.NUMBERED.matcher(argument).matches()) {
            throw new InputException(argument + " names a checkpoint, and those never change. Name the lake alone to"
                    + " add one to it.");
        }
        if (isFileName(argument)) {
            throw new InputException(argument + " is the name of a mesh file. Name the lake without that extension.");
        }
        return LakeWriter.open(UserPaths.folder(argument));
    }

    public boolean isLake() {
        return lake != null;
    }

    /** If the mesh was made from a checkpoint, the new one keeps its step, time, run state and surfaces. */
    public MeshTarget continuing(MeshSource source) {
        origin = source.checkpoint();
        return this;
    }

    /** Adds to the history row, as with the cells that a remesh touched. */
    public MeshTarget detailing(UnaryOperator<StageEvent> more) {
        details = more;
        return this;
    }

    public void write(DistributedMesh mesh, String stage) {
        if (lake == null) {
            writeFile(mesh.gather());
            return;
        }
        requireUntangled(mesh);
        StageEvent before =
                origin.map(checkpoint -> checkpoint.manifest().event()).orElse(StageEvent.of(0, 0, stage, 0));
        StageEvent event = StageEvent.of(before.step(), before.time(), stage, (System.nanoTime() - openedAt) / 1e9);
        Checkpoint made = Checkpoints.commit(
                        lake,
                        mesh,
                        details.apply(event),
                        origin.<Map<String, String>>map(from -> from.manifest().state())
                                .orElse(Map.of()),
                        origin.isPresent() ? origin.get().surfaces() : Map.of())
                .checkpoint();
        notices.accept("Wrote checkpoint " + made.manifest().checkpoint() + " of the lake " + name + ".");
    }

    /**
     * For a mesh of new cells: a lake gets it in even, connected partitions.
     *
     * @param partitionsFor the number of partitions for a number of cells
     */
    public void writeRepartitioned(DistributedMesh mesh, String stage, LongToIntFunction partitionsFor) {
        if (lake == null) {
            write(mesh, stage);
            return;
        }
        DistributedMesh divided = Partitioning.connected(mesh, partitionsFor.applyAsInt(mesh.cellCount()));
        if (!divided.hasTopologyOf(mesh)) {
            mesh.release();
        }
        if (!Partitioning.isEven(divided)) {
            notices.accept(String.format(
                    Locale.ROOT,
                    "Warning: to keep the %d parts connected, the largest has %.2f times the mean number of cells.",
                    divided.partitionCount(),
                    1 / divided.balance()));
        }
        write(divided, stage);
    }

    /** Starts Spark only for a lake. */
    public void write(Mesh mesh, String stage, SparkConnection connection) {
        if (lake == null) {
            writeFile(mesh);
        } else {
            write(connection.spread(mesh), stage);
        }
    }

    private void writeFile(Mesh mesh) {
        if (TimeSeries.isSeriesFile(name)) {
            UserPaths.write(name, path -> TimeSeries.write(path, new double[1], frame -> mesh));
        } else {
            UserPaths.write(name, path -> MeshFiles.write(mesh, path, notices));
        }
    }

    private static boolean isFileName(String argument) {
        return MeshFiles.isMeshFile(argument) || TimeSeries.isSeriesFile(argument);
    }

    private void requireUntangled(DistributedMesh mesh) {
        long inverted = mesh.parts().collect(MeshTarget::invertedCells).stream()
                .mapToLong(count -> count)
                .sum();
        if (inverted > 0) {
            throw new InputException(name + ": a lake holds only valid meshes, and " + inverted + " cells of this one"
                    + " are inverted or flat.\nWrite to a file instead, or untangle the mesh with `meshlake smooth`.");
        }
    }

    private static int invertedCells(Mesh partition) {
        return FlatArrays.where(partition.cells().count(), cell -> !partition.isPositive(cell)).length;
    }
}
