package meshlake.adapt;

/**
 * The shell of an edge: the cells around it, each with its two other nodes. An instance is reused from edge to edge.
 */
final class EdgeShell {
    /** Removing an edge with a larger shell hardly ever improves the mesh. */
    static final int MAX_CELLS = 9;

    /** For corners i and j of a cell, the corner k that makes (i, j, k, the last one) right-handed. */
    private static final int[] THIRD = {-1, 2, 3, 1, 3, -1, 0, 2, 1, 3, -1, 0, 2, 0, 1, -1};

    final int[] cells = new int[MAX_CELLS];

    /** The first and second of each cell's two other nodes, going anticlockwise as seen from {@code b}. */
    final int[] entries = new int[MAX_CELLS];

    final int[] exits = new int[MAX_CELLS];
    int count;
    int a;
    int b;

    /** False if the edge has more than {@code most} cells. */
    boolean load(SimplexSet all, int from, int to, int most) {
        a = from;
        b = to;
        count = 0;
        int[] nodes = all.connectivity();
        for (int i = 0, degree = all.degree(a); i < degree; i++) {
            int cell = all.at(a, i);
            int n0 = nodes[4 * cell], n1 = nodes[4 * cell + 1], n2 = nodes[4 * cell + 2], n3 = nodes[4 * cell + 3];
            if (n0 == b || n1 == b || n2 == b || n3 == b) {
                if (count == most) {
                    return false;
                }
                int atA = (n1 == a ? 1 : 0) + (n2 == a ? 2 : 0) + (n3 == a ? 3 : 0);
                int atB = (n1 == b ? 1 : 0) + (n2 == b ? 2 : 0) + (n3 == b ? 3 : 0);
                cells[count] = cell;
                entries[count] = nodes[4 * cell + THIRD[4 * atA + atB]];
                exits[count++] = nodes[4 * cell + THIRD[4 * atB + atA]];
            }
        }
        return true;
    }

    /** The index of the cell whose entry is the node, or -1. */
    int entering(int node) {
        int found = -1;
        for (int i = 0; i < count; i++) {
            found = entries[i] == node ? i : found;
        }
        return found;
    }
}
