package meshlake.store;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import meshlake.api.InputException;
import meshlake.format.MeshFiles;
import meshlake.format.TimeSeries;
import meshlake.format.io.AtomicFile;
import meshlake.lake.Checkpoint;
import meshlake.lake.LakeWriter;
import meshlake.lake.StageEvent;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.performance.RaspFile;
import meshlake.spark.DistributedMesh;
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

    private MeshTarget(String name, @Nullable LakeWriter lake, Consumer<String> notices) {
        this.name = name;
        this.lake = lake;
        this.notices = notices;
    }

    /** Writes nothing yet. The notices say what was written, and what a format could not hold. */
    public static MeshTarget open(String argument, Consumer<String> notices) {
        if (RaspFile.hasExtension(argument)) {
            return new MeshTarget(argument, null, notices);
        }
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
        if (LakeArgument.of(argument).number().isPresent()) {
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

    /** Whether it is a file that has a piece for each partition. */
    public boolean isInPieces() {
        return MeshFiles.isInPieces(name);
    }

    /**
     * Adds a checkpoint to the lake.
     *
     * @param origin the checkpoint that the mesh was made from; the new one keeps its step, time, run state and surfaces
     * @param details adds to the history's row, as with the cells that a remesh touched
     */
    public void commit(
            DistributedMesh mesh, String stage, Optional<Checkpoint> origin, UnaryOperator<StageEvent> details) {
        requireUntangled(mesh);
        StageEvent before =
                origin.map(checkpoint -> checkpoint.manifest().event()).orElse(StageEvent.of(0, 0, stage, 0));
        StageEvent event = StageEvent.of(before.step(), before.time(), stage, (System.nanoTime() - openedAt) / 1e9);
        Checkpoint made = Checkpoints.commit(
                        Objects.requireNonNull(lake),
                        mesh,
                        details.apply(event),
                        origin.<Map<String, String>>map(from -> from.manifest().state())
                                .orElse(Map.of()),
                        origin.isPresent() ? origin.get().surfaces() : Map.of())
                .checkpoint();
        notices.accept("Wrote checkpoint " + made.manifest().checkpoint() + " of the lake " + name + ".");
    }

    public void writePieces(DistributedMesh mesh, boolean ghosts) {
        PvtuExport.write(mesh, name, ghosts, notices);
    }

    public void writeFile(Mesh mesh) {
        if (TimeSeries.isSeriesFile(name)) {
            UserPaths.write(name, path -> TimeSeries.write(path, new double[1], frame -> mesh));
        } else {
            UserPaths.write(name, path -> MeshFiles.write(mesh, path, notices));
        }
    }

    /** Whether it is a RASP file, which holds a motor's thrust curve and no mesh. */
    public boolean isThrustCurve() {
        return RaspFile.hasExtension(name);
    }

    /** Writes the burn up to a checkpoint, which the user named as the source. */
    public void writeThrustCurve(Checkpoint last, String source) {
        RaspFile file = RaspFile.of(last, source);
        UserPaths.write(name, path -> AtomicFile.write(path, file.bytes()));
        file.warnings().forEach(warning -> notices.accept("Warning: " + warning));
        notices.accept("Wrote the " + file.designation() + " to " + name
                + ". Add the mass and size of its case to the header before you fly it.");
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
