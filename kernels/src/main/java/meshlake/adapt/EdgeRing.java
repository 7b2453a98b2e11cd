package meshlake.adapt;

/**
 * The nodes around an edge, all the way round or from one patch face to the next, and the cells that could replace the
 * edge's cells between them.
 */
final class EdgeRing {
    private final EditableMesh mesh;
    private final int[] nodes = new int[EdgeShell.MAX_CELLS + 1];
    private final RingTriangulator triangulator = new RingTriangulator(nodes.length);
    private final RingTriangulator.Objective objective = this::quality;
    private final RingTriangulator.TriangleConsumer cellAdder = this::addCells;
    private QualityMeasure measure = QualityMeasure.MEAN_RATIO;
    private int count;
    private int a;
    private int b;
    private int parent;
    private int tag;

    EdgeRing(EditableMesh mesh) {
        this.mesh = mesh;
    }

    /**
     * Collects the ring from one node to another, or all the way round if they are the same. Returns the number of
     * cells passed, or zero if the boundary is in the way.
     */
    int walk(EdgeShell shell, int start, int end) {
        a = shell.a;
        b = shell.b;
        count = 0;
        int node = start;
        do {
            int next = shell.entering(node);
            if (next < 0 || count == shell.count) {
                count = 0;
                return 0;
            }
            parent = shell.cells[next];
            nodes[count++] = node;
            node = shell.exits[next];
        } while (node != end);
        tag = mesh.cells.tag(parent);
        int passed = count;
        if (start != end) {
            nodes[count++] = end;
        }
        return passed;
    }

    /** Plans the best triangulation, and returns whether all its cells are above {@code floor}. */
    boolean plan(QualityMeasure by, double floor) {
        measure = by;
        return triangulator.solve(count, objective, floor);
    }

    /** Adds the planned cells. */
    void fill() {
        triangulator.forEachTriangle(cellAdder);
        for (int i = 0; i < count; i++) {
            mesh.touch(nodes[i]);
        }
    }

    private double quality(int i, int k, int j, double floor) {
        double upper = measure.of(mesh, parent, nodes[i], nodes[k], nodes[j], b);
        return upper <= floor ? upper : Math.min(upper, measure.of(mesh, parent, nodes[i], nodes[j], nodes[k], a));
    }

    private void addCells(int i, int k, int j) {
        mesh.cells.add(tag, nodes[i], nodes[k], nodes[j], b);
        mesh.cells.add(tag, nodes[i], nodes[j], nodes[k], a);
    }
}
