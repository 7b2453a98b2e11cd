package meshlake.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import org.junit.jupiter.api.Test;

class UniformRefinerTest {
    private static final Mesh MESH = SampleMeshes.shaken(
            SampleMeshes.withRegions(SampleMeshes.cube(4), c -> c.x() < 0.25 ? 1 : 2, "gas", "solid"), 0.04, 1);

    @Test
    void eachCellBecomesEightOfEqualVolumeInAConformingMesh() {
        Mesh fine = refined(MESH);
        MeshChecks.assertValid(fine);
        assertThat(fine.nodes().count()).isEqualTo(9 * 9 * 9);
        assertThat(fine.cells().ids()).containsExactly(FlatArrays.sequence(0, 8 * 384));
        for (int child = 0; child < 8 * 384; child++) {
            assertThat(fine.volume(child)).isCloseTo(MESH.volume(child / 8) / 8, within(1e-17));
        }
        assertThat(MeshChecks.volume(fine, "gas")).isCloseTo(0.25, within(1e-15));
        assertThat(MeshChecks.area(fine, "interface")).isCloseTo(1, within(1e-15));
        assertThat(MeshChecks.area(fine, "wall")).isCloseTo(6, within(1e-15));
    }

    @Test
    void theLongestEdgeHalvesAtEveryLevel() {
        Mesh mesh = SampleMeshes.cube(1);
        for (int level = 1; level <= 3; level++) {
            mesh = refined(mesh);
            EdgeTable edges = EdgeTable.of(mesh);
            double longest = 0;
            for (int node = 0; node < mesh.nodes().count(); node++) {
                for (int edge = edges.starts()[node]; edge < edges.starts()[node + 1]; edge++) {
                    longest = Math.max(
                            longest,
                            mesh.nodes().point(node).distance(mesh.nodes().point(edges.ends()[edge])));
                }
            }
            assertThat(longest).isCloseTo(Math.sqrt(3) / (1 << level), within(1e-15));
        }
    }

    @Test
    void nodeFieldsAreInterpolatedAndAllOthersInherited() {
        Mesh fine = refined(MESH.withFields(List.of(
                new Field("position", Location.NODE, 3, false, MESH.nodes().xyz()),
                new Field(
                        "label",
                        Location.NODE,
                        1,
                        true,
                        IntStream.range(0, 125).mapToDouble(n -> n % 2 + 1).toArray()),
                Field.scalar(
                        "parent",
                        Location.CELL,
                        IntStream.range(0, 384).asDoubleStream().toArray()),
                new Field("area", Location.FACE, 3, false, areaVectors(MESH, 0.25)))));
        assertThat(values(fine, "position", Location.NODE))
                .containsExactly(fine.nodes().xyz());
        assertThat(values(fine, "label", Location.NODE)).hasSize(729).containsOnly(1, 2);
        assertThat(values(fine, "parent", Location.CELL))
                .isEqualTo(IntStream.range(0, 8 * 384)
                        .map(child -> child / 8)
                        .asDoubleStream()
                        .toArray());
        assertThat(values(fine, "area", Location.FACE)).containsExactly(areaVectors(fine, 1), within(1e-17));
    }

    @Test
    void partitionsRefinedSeparatelyMergeIntoTheRefinedWhole() {
        long[] firstIds = firstEdgeIds(MESH);
        List<Mesh> partitions = IntStream.range(0, 3)
                .mapToObj(index -> Meshes.select(MESH, cell -> cell / 5 % 3 == index))
                .map(partition -> {
                    int[] rows =
                            Meshes.rowsIn(MESH.nodes().ids(), partition.nodes().ids());
                    return UniformRefiner.refine(partition, MESH, rows, FlatArrays.pick(firstIds, rows));
                })
                .toList();
        MeshChecks.assertSame(Meshes.merge(partitions), refined(MESH));
    }

    @Test
    void newNodesAreSortedWhateverTheOrderOfTheirIds() {
        long[] descending =
                LongStream.range(0, 125).map(node -> 10_000 - 20 * node).toArray();
        MeshChecks.assertValid(
                UniformRefiner.refine(MESH, MESH, IntStream.range(0, 125).toArray(), descending));
    }

    private static double[] values(Mesh mesh, String name, Location location) {
        return mesh.field(name, location).orElseThrow().values();
    }

    private static double[] areaVectors(Mesh mesh, double scale) {
        double[] vectors = new double[3 * mesh.faces().count()];
        Arrays.setAll(vectors, i -> scale * mesh.areaVector(i / 3).get(i % 3));
        return vectors;
    }

    private static long[] firstEdgeIds(Mesh mesh) {
        int nodes = mesh.nodes().count();
        return Arrays.stream(EdgeTable.of(mesh).starts(), 0, nodes)
                .mapToLong(start -> nodes + start)
                .toArray();
    }

    private static Mesh refined(Mesh mesh) {
        return UniformRefiner.refine(
                mesh, mesh, IntStream.range(0, mesh.nodes().count()).toArray(), firstEdgeIds(mesh));
    }
}
