package meshlake.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import meshlake.halo.GhostedMesh;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class DistributedMeshTest {
    private static final Mesh CUBE = SampleMeshes.cube(4);

    @Property(tries = 4, seed = "1")
    void theGhostLayerIsEveryCellThatSharesANode(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int partitions) {
        DistributedMesh mesh =
                seed % 2 == 0 ? TestSpark.atRandom(CUBE, partitions, seed) : TestSpark.inRuns(CUBE, partitions);
        for (GhostedMesh ghosted : mesh.ghosted().collect(partition -> partition)) {
            Mesh own = ghosted.own();
            Mesh expected = Meshes.select(
                    CUBE,
                    cell -> IntStream.range(0, 4)
                            .anyMatch(k -> own.nodes().indexOf(CUBE.cells().node(cell, k)) >= 0));
            MeshChecks.assertSame(ghosted.mesh(), expected);
        }
        List<Integer> owned = mesh.sharing().collect(sharing -> sharing.ownedNodes().length);
        assertThat(owned.stream().mapToInt(count -> count).sum())
                .isEqualTo(CUBE.nodes().count());
    }

    @Property(tries = 3, seed = "1")
    void migrationLosesNothing(
            @ForAll @IntRange(min = 1, max = 7) int from, @ForAll @IntRange(min = 1, max = 7) int to) {
        DistributedMesh moved = TestSpark.inRuns(CUBE, from)
                .migrate(
                        to,
                        partition -> Arrays.stream(partition.cells().ids())
                                .mapToInt(id -> (int) (id % to))
                                .toArray());
        assertThat(moved.partitionCount()).isEqualTo(to);
        MeshChecks.assertSame(moved.gather(), CUBE);
    }
}
