package meshlake.store;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import meshlake.cache.CacheScope;
import meshlake.halo.NodeSharing;
import meshlake.lake.Checkpoint;
import meshlake.lake.LakeWriter;
import meshlake.lake.Manifest;
import meshlake.lake.MeshStatistics;
import meshlake.lake.PendingCheckpoint;
import meshlake.lake.PendingCheckpoint.Written;
import meshlake.lake.StageEvent;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Surface;
import meshlake.quality.CellMeasures;
import meshlake.quality.MeshMeasures;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Engine;
import meshlake.spark.Parts;
import meshlake.spark.Replicated;
import scala.Tuple2;

/** Moves distributed meshes into and out of a lake. Each task writes or reads its own partition's files. */
public final class Checkpoints {
    private Checkpoints() {}

    /** A new checkpoint, with what was measured while it was written. */
    public record Committed(Checkpoint checkpoint, MeshMeasures measures) {}

    private record Report(Written written, MeshMeasures measures, int nodes) implements Serializable {}

    /** The mesh exactly as it was committed, in the same partitions. */
    public static DistributedMesh load(Engine engine, Checkpoint checkpoint) {
        return CacheScope.exporting(() -> DistributedMesh.of(parts(engine, checkpoint)));
    }

    /** Its partitions, read when they are needed and not kept. */
    public static Parts<Mesh> parts(Engine engine, Checkpoint checkpoint) {
        Manifest manifest = checkpoint.manifest();
        engine.expect(
                (double) manifest.figures().whole().cells(),
                manifest.fields().stream()
                        .mapToInt(field -> field.columns().size())
                        .sum());
        // A function that held the manifest would carry its list of all files into every later task.
        Replicated<Checkpoint> sent = Replicated.of(engine, checkpoint);
        return Parts.generate(
                engine, manifest.partitions(), index -> sent.value().partition(index));
    }

    /**
     * Writes and measures the mesh in one job; a second is needed only when the cells of some partitions, but not
     * of all, have changed. A mesh with an inverted cell is refused.
     *
     * @param state whatever a run needs to go on from here, in full
     * @param surfaces all reference surfaces; those that have not changed are not written again
     */
    public static Committed commit(
            LakeWriter lake,
            DistributedMesh mesh,
            StageEvent event,
            Map<String, String> state,
            Map<String, Surface> surfaces) {
        Parts<Tuple2<Mesh, NodeSharing>> parts = mesh.parts().pairedWith(mesh.sharing());
        AtomicReference<MeshMeasures> measured = new AtomicReference<>();
        Checkpoint checkpoint = lake.commit(
                mesh.partitionCount(),
                draft -> {
                    List<Report> reports = parts.collect(partition -> write(draft, partition._1(), partition._2()));
                    MeshMeasures measures = reports.stream()
                            .map(Report::measures)
                            .reduce(MeshMeasures::plus)
                            .orElseThrow();
                    requireValid(measures.whole(), event);
                    measured.set(measures);
                    long nodes = reports.stream().mapToLong(Report::nodes).sum();
                    return new LakeWriter.Contents(completed(draft, reports, parts), figures(nodes, measures));
                },
                event,
                state,
                surfaces);
        return new Committed(checkpoint, Objects.requireNonNull(measured.get()));
    }

    private static Report write(PendingCheckpoint draft, Mesh partition, NodeSharing sharing) {
        return new Report(
                draft.write(sharing.partition(), partition, owners(sharing)),
                MeshMeasures.of(partition),
                sharing.ownedNodes().length);
    }

    private static List<Written> completed(
            PendingCheckpoint draft, List<Report> reports, Parts<Tuple2<Mesh, NodeSharing>> parts) {
        List<Written> written =
                new ArrayList<>(reports.stream().map(Report::written).toList());
        return PendingCheckpoint.isComplete(written)
                ? written
                : parts.collect(partition -> {
                    int index = partition._2().partition();
                    return draft.complete(written.get(index), index, partition._1(), owners(partition._2()));
                });
    }

    private static int[] owners(NodeSharing sharing) {
        int[] owners = FlatArrays.filled(sharing.nodeCount(), sharing.partition());
        sharing.links().nodes().forEach((other, nodes) -> {
            for (int node : nodes) {
                owners[node] = Math.min(owners[node], other);
            }
        });
        return owners;
    }

    private static void requireValid(CellMeasures cells, StageEvent event) {
        if (cells.invalid() > 0) {
            throw new IllegalStateException("The stage " + event.stage() + " left " + cells.invalid()
                    + " inverted cells, one of them near " + cells.worst().centre() + ". It was not committed.");
        }
    }

    private static MeshStatistics figures(long nodes, MeshMeasures measures) {
        SortedMap<Integer, MeshStatistics.OfCells> regions = new TreeMap<>();
        measures.regions().forEach((tag, cells) -> regions.put(tag, figures(cells)));
        return new MeshStatistics(nodes, figures(measures.whole()), regions, measures.areas());
    }

    private static MeshStatistics.OfCells figures(CellMeasures cells) {
        return new MeshStatistics.OfCells(
                cells.cells(), cells.volume(), cells.minDihedral(), cells.maxDihedral(), cells.meanImr());
    }
}
