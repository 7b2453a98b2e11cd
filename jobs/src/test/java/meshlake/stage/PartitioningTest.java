package meshlake.stage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import meshlake.geometry.Box;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import meshlake.partition.ConnectedParts;
import meshlake.spark.DistributedMesh;
import meshlake.spark.TestSpark;
import org.junit.jupiter.api.Test;

class PartitioningTest {
    private static final Mesh CUBE = SampleMeshes.shaken(SampleMeshes.cube(5), 0.03, 1);

    @Test
    void thePartitionsDoNotDependOnWhereTheCellsWere() {
        DistributedMesh spread = Partitioning.spread(TestSpark.engine(), CUBE, 5);
        DistributedMesh moved = Partitioning.repartition(TestSpark.atRandom(CUBE, 3, 1), 5);
        assertThat(spread.balance()).isEqualTo(1);
        assertThat(moved.parts().collect(partition -> partition))
                .usingRecursiveComparison()
                .isEqualTo(spread.parts().collect(partition -> partition));
        MeshChecks.assertSame(moved.gather(), CUBE);
    }

    @Test
    void rebalancingMovesOnlyTheCellsNearTheBorders() {
        Mesh bar = SampleMeshes.grid(40, 8, 8);
        // Slabs in an order that no dissection gives, of which one is half as large again.
        int[] slabs = {2, 2, 2, 0, 0, 3, 3, 1, 1};
        DistributedMesh uneven = byLength(bar, slabs);
        DistributedMesh even = Partitioning.rebalanced(uneven, 4);
        assertThat(uneven.balance()).isLessThan(0.8);
        assertThat(even.balance()).isGreaterThan(0.95);
        assertThat(moved(uneven, even)).isBetween(1L, bar.cells().count() / 6L);
        assertThat(even.parts().collect(ConnectedParts::isConnected)).containsOnly(true);
        MeshChecks.assertSame(even.gather(), bar);
        assertThat(Partitioning.rebalanced(even, 4)).isSameAs(even);
    }

    @Test
    void rebalancingDissectsAnewWhereMostCellsWouldMoveOrAPartitionIsEmpty() {
        Mesh bar = SampleMeshes.grid(40, 4, 4);
        for (int[] slabs : new int[][] {{0, 0, 0, 0, 0, 0, 0, 1, 2, 3}, {0, 1, 3}}) {
            assertThat(Partitioning.rebalanced(byLength(bar, slabs), 4).balance())
                    .isGreaterThan(0.995);
        }
    }

    private static DistributedMesh byLength(Mesh bar, int[] slabs) {
        double length = Box.around(bar.nodes().xyz()).extent().x();
        return TestSpark.inRuns(bar, 1)
                .migrate(
                        4,
                        whole -> IntStream.range(0, whole.cells().count())
                                .map(cell -> slabs[
                                        (int) (slabs.length
                                                * whole.centroid(cell).x()
                                                / length)])
                                .toArray());
    }

    private static long moved(DistributedMesh before, DistributedMesh after) {
        return before
                .parts()
                .zip(
                        after.parts(),
                        (was, now) -> Arrays.stream(now.cells().ids())
                                .filter(id -> Arrays.binarySearch(was.cells().ids(), id) < 0)
                                .count())
                .collect(count -> count)
                .stream()
                .reduce(0L, Long::sum);
    }

    @Test
    void aMeshOfFewCellsGetsFewerPartitions() {
        DistributedMesh six = Partitioning.spread(TestSpark.engine(), SampleMeshes.cube(1), 9);
        assertThat(six.partitionCount()).isEqualTo(6);
        assertThat(six.balance()).isEqualTo(1);
        DistributedMesh none = Partitioning.spread(TestSpark.engine(), Meshes.emptied(CUBE), 4);
        assertThat(Partitioning.repartition(none, 3).partitionCount()).isEqualTo(1);
    }

    @Test
    void theDefaultCountBoundsThePartitions() {
        assertThat(Partitioning.defaultCount(0)).isEqualTo(1);
        assertThat(Partitioning.defaultCount(2_000_000)).isBetween(16, 20);
        for (long cells = 1000; cells < 1e10; cells += cells / 7) {
            assertThat(cells / Partitioning.defaultCount(cells)).isBetween(1000L, 150_000L);
        }
    }
}
