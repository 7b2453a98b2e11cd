package meshlake.adapt;

import com.carrotsearch.hppc.IntArrayList;

/**
 * Tests whether collapsing a patch edge preserves the topology, after Dey and others, "Topology preserving edge
 * contraction" (1999): the links of the two ends must intersect in the link of the edge. For an interior edge it is
 * enough that no cell inverts.
 */
final class LinkCondition {
    private final EditableMesh mesh;
    private final IntArrayList neighbours = new IntArrayList();

    LinkCondition(EditableMesh mesh) {
        this.mesh = mesh;
    }

    boolean holds(int removed, int kept) {
        // Another submesh may hold edges of a shared node that this one cannot see.
        if (mesh.isShared(kept) || mesh.faces.find(removed, kept) < 0) {
            return false;
        }
        mesh.neighbours(removed, neighbours);
        for (int i = 0; i < neighbours.size(); i++) {
            int other = neighbours.get(i);
            if (other != kept
                    && (violatesLink(mesh.cells, removed, kept, other)
                            || violatesLink(mesh.faces, removed, kept, other))) {
                return false;
            }
        }
        for (int i = 0; i < mesh.faces.degree(removed); i++) {
            int face = mesh.faces.at(removed, i);
            int place = mesh.faces.placeOf(face, removed);
            int b = mesh.faces.node(face, (place + 1) % 3);
            int c = mesh.faces.node(face, (place + 2) % 3);
            if (b != kept && c != kept && mesh.faces.find(kept, b, c, -1) >= 0) {
                return false;
            }
        }
        return true;
    }

    private static boolean violatesLink(SimplexSet simplices, int a, int b, int other) {
        return simplices.find(other, a) >= 0 && simplices.find(other, b) >= 0 && simplices.find(other, a, b, -1) < 0;
    }
}
