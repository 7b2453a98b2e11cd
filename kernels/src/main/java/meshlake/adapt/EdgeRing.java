package meshlake.adapt;

/**
 * The nodes around an edge, or around it from one patch face to the next, and the best way to fill their polygon
 * with triangles that each make a cell with either end. The search is Klincsek's dynamic programme, as in Shewchuk,
 * "Two discrete optimization algorithms for the topological improvement of tetrahedral meshes" (2002).
 */
final class EdgeRing {
    private static final int SIDE = EdgeShell.MAX_CELLS + 1;

    private final EditableMesh mesh;
    private final int[] nodes = new int[SIDE];
    private final double[] best = new double[SIDE * SIDE];
    private final int[] apex = new int[SIDE * SIDE];
    private int count;
    private int a;
    private int b;
    private int like;
    private int tag;

    EdgeRing(EditableMesh mesh) {
        this.mesh = mesh;
    }

    /**
     * Walks through the edge's cells from one node of the ring to another, or all the way round if they are the same.
     * Returns the number of cells passed, which is zero if the walk does not get there.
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
            like = shell.cells[next];
            nodes[count++] = node;
            node = shell.exits[next];
        } while (node != end);
        tag = mesh.cells.tag(like);
        int passed = count;
        if (start != end) {
            nodes[count++] = end;
        }
        return passed;
    }

    /** The worst cell of the best filling, or no more than {@code floor} if none is above that. */
    double plan(QualityMeasure measure, double floor) {
        for (int span = 2; span < count; span++) {
            for (int i = 0, j = span; j < count; i++, j++) {
                double highest = floor;
                for (int k = i + 1; k < j; k++) {
                    double worst = Math.min(bestOf(i, k), bestOf(k, j));
                    worst = worst <= highest
                            ? worst
                            : Math.min(worst, measure.of(mesh, like, nodes[i], nodes[k], nodes[j], b));
                    worst = worst <= highest
                            ? worst
                            : Math.min(worst, measure.of(mesh, like, nodes[i], nodes[j], nodes[k], a));
                    if (worst > highest) {
                        highest = worst;
                        apex[SIDE * i + j] = k;
                    }
                }
                best[SIDE * i + j] = highest;
            }
        }
        return bestOf(0, count - 1);
    }

    /** Adds the planned cells. */
    void fill() {
        fill(0, count - 1);
        for (int i = 0; i < count; i++) {
            mesh.touch(nodes[i]);
        }
    }

    private void fill(int i, int j) {
        if (j - i >= 2) {
            int k = apex[SIDE * i + j];
            mesh.cells.add(tag, nodes[i], nodes[k], nodes[j], b);
            mesh.cells.add(tag, nodes[i], nodes[j], nodes[k], a);
            fill(i, k);
            fill(k, j);
        }
    }

    private double bestOf(int i, int j) {
        return j - i < 2 ? Double.POSITIVE_INFINITY : best[SIDE * i + j];
    }
}
