package meshlake.solver;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import meshlake.halo.ExchangeLists;
import meshlake.halo.GhostedMesh;
import meshlake.mesh.Adjacency;
import meshlake.mesh.Faces;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;

/**
 * What a partition and its ghosts need besides their values: who owns what, what is sent where, and which cells adjoin.
 *
 * @param twins as in {@link Adjacency}
 */
record Halo(GhostedMesh partition, int[] twins, Map<Location, ExchangePlan> plans) implements Serializable {
    /** For the entities of one kind: those that the partition has, those among them that it owns, and the ghosts' links. */
    record ExchangePlan(int[] held, BitSet owned, ExchangeLists exports, ExchangeLists imports)
            implements Serializable {}

    static Halo of(GhostedMesh partition) {
        Faces faces = partition.mesh().faces();
        BitSet ownCells = bits(partition.ownCells());
        BitSet ownedNodes = bits(partition.ownNodes());
        ownedNodes.and(bits(partition.sharing().ownedNodes()));
        int[] ownFaces = hostedBy(faces, partition.ownCells());
        return new Halo(
                partition,
                Adjacency.twins(partition.mesh()),
                Map.of(
                        Location.NODE,
                                new ExchangePlan(
                                        partition.ownNodes(), ownedNodes, partition.exports(), partition.imports()),
                        Location.CELL,
                                new ExchangePlan(
                                        partition.ownCells(),
                                        ownCells,
                                        partition.cellExports(),
                                        partition.cellImports()),
                        Location.FACE,
                                new ExchangePlan(
                                        ownFaces,
                                        bits(ownFaces),
                                        partition.cellExports().mapped(cells -> hostedBy(faces, cells)),
                                        partition.cellImports().mapped(cells -> hostedBy(faces, cells)))));
    }

    ExchangePlan of(Location location) {
        return Objects.requireNonNull(plans.get(location));
    }

    private static int[] hostedBy(Faces faces, int[] cells) {
        BitSet hosts = bits(cells);
        return FlatArrays.where(faces.count(), face -> hosts.get(faces.host(face)));
    }

    private static BitSet bits(int[] indices) {
        BitSet bits = new BitSet();
        Arrays.stream(indices).forEach(bits::set);
        return bits;
    }
}
