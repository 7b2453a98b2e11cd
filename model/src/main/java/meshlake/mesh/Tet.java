package meshlake.mesh;

/** How the sides and edges of a tetrahedron are numbered. Side {@code s} is opposite corner {@code s}. */
public final class Tet {
    private static final int[] SIDES = {1, 2, 3, 0, 3, 2, 0, 1, 3, 0, 2, 1};
    private static final int[] EDGES = {0, 1, 0, 2, 0, 3, 1, 2, 1, 3, 2, 3};

    private static final int[] BETWEEN = {-1, 0, 1, 2, 0, -1, 3, 4, 1, 3, -1, 5, 2, 4, 5, -1};

    private Tet() {}

    /** Corner {@code k} of a side; the three turn anticlockwise seen from outside. */
    public static int sideCorner(int side, int k) {
        return SIDES[3 * side + k];
    }

    /** The node at corner {@code k} of the side {@code 4 * cell + side}, in an array of four nodes for each cell. */
    public static int sideNode(int[] corners, int slot, int k) {
        return corners[(slot & ~3) + sideCorner(slot & 3, k)];
    }

    /** End {@code k} of one of the six edges. Edge {@code 5 - e} is opposite edge {@code e}. */
    public static int edgeCorner(int edge, int k) {
        return EDGES[2 * edge + k];
    }

    /** The edge between two different corners. */
    public static int edgeBetween(int corner, int other) {
        return BETWEEN[4 * corner + other];
    }
}
