package meshlake.partition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.mesh.Cells;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.Nodes;
import meshlake.mesh.SampleMeshes;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DissectionTest {
    private static final Mesh GRADED = SampleMeshes.mapped(
            SampleMeshes.cube(14), p -> new Vec3(1e6 + Math.pow(p.x(), 5), Math.pow(p.y(), 3), p.z()));

    @Property(tries = 8, seed = "1")
    void partsAreEqualForAnyCount(@ForAll @IntRange(min = 1, max = 40) int parts) {
        double mean = GRADED.cells().count() / (double) parts;
        for (double load : loads(GRADED, parts, CellWeights.equal())) {
            assertThat(load).isCloseTo(mean, within(Math.max(1.5, 0.001 * mean)));
        }
    }

    @Test
    void weightsAreShared() {
        CellWeights weights = mesh -> IntStream.range(0, mesh.cells().count())
                .mapToDouble(cell -> mesh.centroid(cell).z() < 0.3 ? 5 : 1)
                .toArray();
        double mean = Arrays.stream(weights.of(GRADED)).sum() / 7;
        assertThat(Arrays.stream(loads(GRADED, 7, weights)).max().orElseThrow()).isLessThan(1.002 * mean);
    }

    @Test
    void noPartIsEmptyWhenOneCellOutweighsTheRest() {
        Mesh cube = SampleMeshes.cube(2);
        CellWeights weights = mesh -> Arrays.stream(mesh.cells().ids())
                .mapToDouble(id -> id == 20 ? 1 : 0)
                .toArray();
        assertThat(Arrays.stream(dissect(cube, 11, weights)).distinct()).hasSize(11);
        assertThat(dissect(cube, 48, weights)).doesNotHaveDuplicates();
    }

    @Test
    void cellsInOnePlaceCanBeParted() {
        Mesh cube = SampleMeshes.cube(1);
        Mesh copy = new Mesh(
                cube.labels(),
                new Nodes(FlatArrays.sequence(8, 8), cube.nodes().xyz()),
                new Cells(
                        FlatArrays.sequence(6, 6),
                        cube.cells().nodes(),
                        cube.cells().regions()),
                cube.faces(),
                List.of());
        assertThat(dissect(Meshes.merge(List.of(cube, copy)), 12, CellWeights.equal()))
                .doesNotHaveDuplicates();
    }

    private static double[] loads(Mesh mesh, int parts, CellWeights weights) {
        int[] labels = dissect(mesh, parts, weights);
        double[] weight = weights.of(mesh);
        double[] loads = new double[parts];
        for (int cell = 0; cell < labels.length; cell++) {
            loads[labels[cell]] += weight[cell];
        }
        return loads;
    }

    private static int[] dissect(Mesh mesh, int parts, CellWeights weights) {
        List<Mesh> shards = IntStream.range(0, 3)
                .mapToObj(shard -> Meshes.select(mesh, cell -> cell % 3 == shard))
                .toList();
        return Dissection.of(new LocalShards<>(shards), mesh.cells().count(), parts, weights)
                .partsOf(mesh);
    }
}
