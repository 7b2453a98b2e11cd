package meshlake.transfer;

import java.util.Arrays;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;

/** Finds the cells and nodes that a remesh did not change, in one pass over their sorted ids. */
public final class UnchangedEntities {
    static final int ABSENT = -1;

    private UnchangedEntities() {}

    /** The cells of a mesh that the other does not have, ascending. */
    public static int[] cellsNotIn(Mesh mesh, Mesh other) {
        int[] rows = rowsIn(mesh, other, Location.CELL);
        return FlatArrays.where(rows.length, cell -> rows[cell] == ABSENT);
    }

    /** For each cell or node, its row in the other mesh if id, position and region are the same, or {@link #ABSENT}. */
    static int[] rowsIn(Mesh mesh, Mesh other, Location location) {
        if (location == Location.NODE) {
            int[] rows = sameIds(mesh.nodes().ids(), other.nodes().ids());
            Arrays.setAll(
                    rows,
                    node -> rows[node] != ABSENT && samePoint(mesh, node, other, rows[node]) ? rows[node] : ABSENT);
            return rows;
        }
        int[] rows = sameIds(mesh.cells().ids(), other.cells().ids());
        Arrays.setAll(
                rows, cell -> rows[cell] != ABSENT && sameCell(mesh, cell, other, rows[cell]) ? rows[cell] : ABSENT);
        return rows;
    }

    /** Whether two cells have the same region and the same corners, in any order. */
    static boolean sameCell(Mesh mesh, int cell, Mesh other, int otherCell) {
        boolean same = mesh.cells().regions()[cell] == other.cells().regions()[otherCell];
        for (int k = 0; k < 4 && same; k++) {
            same = false;
            for (int j = 0; j < 4 && !same; j++) {
                same = samePoint(
                        mesh, mesh.cells().node(cell, k), other, other.cells().node(otherCell, (k + j) & 3));
            }
        }
        return same;
    }

    private static boolean samePoint(Mesh mesh, int node, Mesh other, int otherNode) {
        double[] a = mesh.nodes().xyz();
        double[] b = other.nodes().xyz();
        return a[3 * node] == b[3 * otherNode]
                && a[3 * node + 1] == b[3 * otherNode + 1]
                && a[3 * node + 2] == b[3 * otherNode + 2];
    }

    private static int[] sameIds(long[] ids, long[] others) {
        int[] rows = new int[ids.length];
        int row = 0;
        for (int i = 0; i < ids.length; i++) {
            while (row < others.length && others[row] < ids[i]) {
                row++;
            }
            rows[i] = row < others.length && others[row] == ids[i] ? row : ABSENT;
        }
        return rows;
    }
}
