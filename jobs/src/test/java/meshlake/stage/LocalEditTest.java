package meshlake.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import meshlake.adapt.RemeshGoals;
import meshlake.adapt.Remesher;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.SampleMeshes;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Engine;
import meshlake.spark.TestSpark;
import org.junit.jupiter.api.Test;

class LocalEditTest {
    private record Outcome(Mesh before, Mesh after, int facesKnown) {}

    @Test
    void theFacesGatheredDoNotGrowWithTheMesh() {
        Outcome small = halvedAround(bar(30), 0, 4), large = halvedAround(bar(300), 0, 40);
        assertThat(large.facesKnown)
                .isPositive()
                .isEqualTo(small.facesKnown)
                .isLessThan(small.before.faces().count() / 2);
    }

    @Test
    void aZoneFarFromAnyFaceNeedsNone() {
        assertThat(halvedAround(SampleMeshes.cube(16), 0.5, 8).facesKnown).isZero();
    }

    private static Mesh bar(int length) {
        return SampleMeshes.mapped(SampleMeshes.grid(length, 3, 3), p -> new Vec3(p.x() * length / 3, p.y(), p.z()));
    }

    /** Refines round the node at this share of the diagonal, and checks that the rest of the mesh still fits. */
    private static Outcome halvedAround(Mesh mesh, double share, int partitions) {
        Vec3 centre = mesh.nodes().point(mesh.nodes().count() - 1).times(share);
        double edge = mesh.nodes().point(0).distance(mesh.nodes().point(1));
        DistributedMesh sized = Sizing.uniform(
                Partitioning.spread(Engine.onThreads(1L << 40, TestSpark::get), mesh, partitions), edge / 2);
        Queue<Integer> known = new ConcurrentLinkedQueue<>();
        Mesh after = LocalEdit.run(
                        sized,
                        sized.parts()
                                .map(partition -> IntStream.range(
                                                0, partition.nodes().count())
                                        .mapToDouble(node ->
                                                partition.nodes().point(node).distance(centre) < edge / 4 ? 1 : 0)
                                        .toArray()),
                        RemeshGoals.DEFAULT,
                        (piece, context) -> {
                            known.add(context.reference().surface().count());
                            return Remesher.remesh(piece, context);
                        },
                        BorderRounds.REFUSE)
                .gather();
        MeshChecks.assertValid(after);
        assertThat(MeshChecks.volume(after)).isCloseTo(MeshChecks.volume(mesh), within(1e-9));
        long kept = Arrays.stream(after.cells().ids())
                .filter(id -> id < mesh.cells().count())
                .count();
        assertThat(mesh.cells().count() - kept).isBetween(6L, 700L);
        assertThat(after.cells().count()).isGreaterThan(mesh.cells().count());
        return new Outcome(mesh, after, List.copyOf(known).get(0));
    }
}
