package meshlake.stage;

import static org.assertj.core.api.Assertions.assertThat;

import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import meshlake.spark.DistributedMesh;
import meshlake.spark.TestSpark;
import org.junit.jupiter.api.Test;

class PartitioningTest {
    private static final Mesh CUBE = SampleMeshes.shaken(SampleMeshes.cube(5), 0.03, 1);

    @Test
    void thePartitionsDoNotDependOnWhereTheCellsWere() {
        DistributedMesh spread = Partitioning.spread(TestSpark.get(), CUBE, 5);
        DistributedMesh moved = Partitioning.repartition(TestSpark.atRandom(CUBE, 3, 1), 5);
        assertThat(spread.balance()).isEqualTo(1);
        assertThat(moved.parts().collect(partition -> partition))
                .usingRecursiveComparison()
                .isEqualTo(spread.parts().collect(partition -> partition));
        MeshChecks.assertSame(moved.gather(), CUBE);
    }

    @Test
    void aMeshOfFewCellsGetsFewerPartitions() {
        DistributedMesh six = Partitioning.spread(TestSpark.get(), SampleMeshes.cube(1), 9);
        assertThat(six.partitionCount()).isEqualTo(6);
        assertThat(six.balance()).isEqualTo(1);
        DistributedMesh none = Partitioning.spread(TestSpark.get(), Meshes.emptied(CUBE), 4);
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
