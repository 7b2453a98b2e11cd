package meshlake.adapt;

import com.carrotsearch.hppc.IntArrayList;

/**
 * Whether collapsing an edge of a patch keeps the topology, after Dey and others, "Topology preserving edge
 * contraction" (1999): whatever the two ends have in common must belong to the edge. Away from patches it is enough
 * that no cell inverts.
 */
final class LinkCondition {
    private final EditableMesh mesh;
    private final IntArrayList neighbours = new IntArrayList();

    LinkCondition(EditableMesh mesh) {
        this.mesh = mesh;
    }

    boolean holds(int gone, int kept) {
        // Another piece may hold edges of a shared node that this one cannot see.
        if (mesh.isShared(kept) || mesh.faces.find(gone, kept) < 0) {
            return false;
        }
        mesh.neighbours(gone, neighbours);
        for (int i = 0; i < neighbours.size(); i++) {
            int other = neighbours.get(i);
            if (other != kept && (pinches(mesh.cells, gone, kept, other) || pinches(mesh.faces, gone, kept, other))) {
                return false;
            }
        }
        for (int i = 0; i < mesh.faces.degree(gone); i++) {
            int face = mesh.faces.at(gone, i);
            int place = mesh.faces.placeOf(face, gone);
            int b = mesh.faces.node(face, (place + 1) % 3);
            int c = mesh.faces.node(face, (place + 2) % 3);
            if (b != kept && c != kept && mesh.faces.find(kept, b, c, -1) >= 0) {
                return false;
            }
        }
        return true;
    }

    private static boolean pinches(SimplexSet simplices, int a, int b, int other) {
        return simplices.find(other, a) >= 0 && simplices.find(other, b) >= 0 && simplices.find(other, a, b, -1) < 0;
    }
}
