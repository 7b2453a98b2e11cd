package meshlake.halo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.Meshes;
import meshlake.mesh.Nodes;
import meshlake.mesh.SampleMeshes;
import meshlake.partition.LocalShards;
import meshlake.partition.Shards;
import org.junit.jupiter.api.Test;

/** A cube of 4 by 4 by 4 boxes in four columns, which share the planes x = 0.5 and y = 0.5. */
class HaloTest {
    private static final Mesh CUBE = SampleMeshes.cube(4);
    private static final List<Mesh> COLUMNS = IntStream.range(0, 4)
            .mapToObj(column -> Meshes.select(
                    CUBE,
                    cell -> (CUBE.centroid(cell).x() < 0.5 ? 0 : 1)
                                    + (CUBE.centroid(cell).y() < 0.5 ? 0 : 2)
                            == column))
            .toList();

    private final Shards<Mesh> partitions = new LocalShards<>(COLUMNS);
    private final Shards<NodeSharing> sharing = partitions
            .exchange(partition -> Rendezvous.register(partition, 4))
            .exchange(Rendezvous::match)
            .mapIndexed((index, matches) -> Rendezvous.sharing(index, COLUMNS.get(index), matches));

    @Test
    void eachSharedNodeIsFoundAndHasOneOwner() {
        assertThat(sharing.collect(own -> own.links().to(0).length)).containsExactly(0, 15, 15, 5);
        assertThat(sharing.collect(own -> own.ownedNodes().length)).containsExactly(45, 30, 30, 20);
    }

    @Test
    void allPartitionsAgreeOnTheMeanAtASharedNode() {
        Shards<double[]> means = sharing.zip(
                sharing.exchange(own -> own.links().pack(numbered(own), 1)),
                (own, messages) -> own.mean(numbered(own), 1, messages));

        // The middle node of the cube is in all four.
        assertThat(partitions
                        .zip(means, (partition, mean) -> mean[partition.nodes().indexOf(62)])
                        .collect(mean -> mean))
                .containsOnly(1.5);
    }

    @Test
    void theGhostsGiveEachOwnNodeAllItsCells() {
        List<GhostedMesh> ghosted = sharing.zip(
                        sharing.exchange(own -> GhostedMesh.ghostsFor(COLUMNS.get(own.partition()), own)),
                        (own, ghosts) -> GhostedMesh.of(COLUMNS.get(own.partition()), own, ghosts))
                .collect(mesh -> mesh);

        for (int column = 0; column < 4; column++) {
            Nodes own = COLUMNS.get(column).nodes();
            MeshChecks.assertSame(
                    ghosted.get(column).mesh(),
                    Meshes.select(
                            CUBE,
                            cell -> IntStream.range(0, 4)
                                    .anyMatch(k -> own.indexOf(CUBE.cells().node(cell, k)) >= 0)));
        }
    }

    private static double[] numbered(NodeSharing own) {
        return FlatArrays.constant(own.nodeCount(), own.partition());
    }
}
