package meshlake.solver;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import meshlake.halo.GhostedMesh;
import meshlake.halo.Links;
import meshlake.mesh.Adjacency;
import meshlake.mesh.Faces;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Flat;

/**
 * What a part and its ghosts need besides their values: who owns what, what is sent where, and which cells adjoin.
 *
 * @param twins as in {@link Adjacency}
 */
record Halo(GhostedMesh part, int[] twins, Map<Location, Traffic> traffic) implements Serializable {
    /** For the entities of one kind: those that the part has, those among them that it owns, and the ghosts' links. */
    record Traffic(int[] held, BitSet owned, Links exports, Links imports) implements Serializable {}

    static Halo of(GhostedMesh part) {
        Faces faces = part.mesh().faces();
        BitSet ownCells = bits(part.ownCells());
        BitSet ownedNodes = bits(part.ownNodes());
        ownedNodes.and(bits(part.sharing().ownedNodes()));
        int[] ownFaces = hostedBy(faces, part.ownCells());
        return new Halo(
                part,
                Adjacency.twins(part.mesh()),
                Map.of(
                        Location.NODE, new Traffic(part.ownNodes(), ownedNodes, part.exports(), part.imports()),
                        Location.CELL, new Traffic(part.ownCells(), ownCells, part.cellExports(), part.cellImports()),
                        Location.FACE,
                                new Traffic(
                                        ownFaces,
                                        bits(ownFaces),
                                        part.cellExports().mapped(cells -> hostedBy(faces, cells)),
                                        part.cellImports().mapped(cells -> hostedBy(faces, cells)))));
    }

    Traffic of(Location location) {
        return Objects.requireNonNull(traffic.get(location));
    }

    private static int[] hostedBy(Faces faces, int[] cells) {
        BitSet hosts = bits(cells);
        return Flat.where(faces.count(), face -> hosts.get(faces.host(face)));
    }

    private static BitSet bits(int[] indices) {
        BitSet bits = new BitSet();
        Arrays.stream(indices).forEach(bits::set);
        return bits;
    }
}
