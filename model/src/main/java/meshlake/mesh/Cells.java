package meshlake.mesh;

import java.io.Serializable;

/**
 * The tetrahedra of a mesh.
 *
 * @param ids global ids, ascending
 * @param nodes four local node indices for each cell, in right-handed order
 * @param regions each cell's region tag
 */
public record Cells(long[] ids, int[] nodes, int[] regions) implements Serializable {
    public int count() {
        return ids.length;
    }

    public int node(int cell, int corner) {
        return nodes[4 * cell + corner];
    }

    /** Corner {@code k} of a side, given as {@code 4 * cell + side}; the three turn anticlockwise seen from outside. */
    public int sideNode(int slot, int k) {
        return Tet.sideNode(nodes, slot, k);
    }
}
