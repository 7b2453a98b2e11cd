package meshlake.api;

/**
 * One partition with its ghosts: all cells of other partitions that share a node with it. Nodes, cells and patch faces
 * are each numbered from zero, own ones and ghosts mixed. Side {@code s} of a cell is opposite its corner {@code s}.
 * Every array is the caller's own copy.
 */
public interface Partition {
    int count(Location location);

    /** Each node, cell and face is owned by exactly one partition. */
    boolean owns(Location location, int index);

    /** The same in every partition and in the lake. */
    long id(Location location, int index);

    /** Three coordinates for each node. */
    double[] positions();

    /**
     * Where the nodes were at {@link Step#startTime}; they have moved in straight lines. Outside {@link Solver#solve},
     * the same as {@link #positions}.
     */
    double[] oldPositions();

    /** Where the nodes would be if no solver had {@link Step#displace displaced} them. */
    default double[] referencePositions() {
        return positions();
    }

    /** The same at {@link Step#startTime}. */
    default double[] oldReferencePositions() {
        return oldPositions();
    }

    /** The four corners are in right-handed order. */
    int cellNode(int cell, int corner);

    /** The three corners turn anticlockwise seen from outside the cell. */
    int sideNode(int cell, int side, int corner);

    /** The cell across a side, or -1. For an own cell, that means the outer boundary. */
    int neighbour(int cell, int side);

    String region(int cell);

    /** The cell that a face is a side of. A face between two cells is listed once, under either. */
    int faceCell(int face);

    int faceSide(int face);

    String patch(int face);

    /** The three corners turn anticlockwise seen from outside the {@link #faceCell}. */
    default int faceNode(int face, int corner) {
        return sideNode(faceCell(face), faceSide(face), corner);
    }

    boolean hasField(String name, Location location);

    /** The components of the first entity, then those of the second, and so on. */
    double[] field(String name, Location location);
}
