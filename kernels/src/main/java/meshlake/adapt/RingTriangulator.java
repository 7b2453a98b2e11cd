package meshlake.adapt;

/**
 * Finds the best triangulation of the ring of nodes around an edge, in order to remove the edge: each triangle makes one
 * cell with either end. The best is the cheapest, and among equally cheap ones that with the highest worst quality.
 *
 * <p>The method is Klincsek's dynamic programme, as in Shewchuk, "Two discrete optimization algorithms for the
 * topological improvement of tetrahedral meshes" (2002). It takes cubic time. Nodes are given by their positions in the
 * ring, always with {@code i < k < j}. An instance is reused from ring to ring.
 */
public final class RingTriangulator {
    /** The cost of what must not be made. A few hundred of them still add up within an int. */
    public static final int FORBIDDEN = 1 << 20;

    /** Rates the triangles and diagonals of one ring. Costs are not negative. */
    public interface Objective {
        /** The worse of a triangle's two cells. If that is not above {@code floor}, any value that is not will do. */
        double quality(int i, int k, int j, double floor);

        default int triangleCost(int i, int k, int j) {
            return 0;
        }

        default int diagonalCost(int i, int j) {
            return 0;
        }
    }

    /** Receives the triangles of a solution. */
    public interface TriangleConsumer {
        void accept(int i, int k, int j);
    }

    private final int capacity;

    // The optimum of the polygon from i to j, at capacity * i + j.
    private final int[] costs;
    private final double[] qualities;
    private final int[] apexes;
    private int last;

    /** For rings of up to {@code capacity} nodes. */
    public RingTriangulator(int capacity) {
        this.capacity = capacity;
        costs = new int[capacity * capacity];
        qualities = new double[costs.length];
        apexes = new int[costs.length];
        for (int i = 0; i + 1 < capacity; i++) {
            qualities[capacity * i + i + 1] = Double.POSITIVE_INFINITY;
        }
    }

    /**
     * Whether there is a triangulation with nothing forbidden and all qualities above {@code floor}. A ring of fewer
     * than three nodes has the empty one.
     */
    public boolean solve(int nodes, Objective objective, double floor) {
        last = Math.max(1, nodes - 1);
        for (int span = 2; span < nodes; span++) {
            for (int i = 0, j = span; j < nodes; i++, j++) {
                chooseApex(i, j, objective, floor);
                if (span < last && costs[capacity * i + j] < FORBIDDEN) {
                    costs[capacity * i + j] += objective.diagonalCost(i, j);
                }
            }
        }
        return cost() < FORBIDDEN;
    }

    /** The sum over the triangles and diagonals of the last solution. */
    public int cost() {
        return costs[last];
    }

    public double worstQuality() {
        return qualities[last];
    }

    public void forEachTriangle(TriangleConsumer consumer) {
        forEachTriangle(0, last, consumer);
    }

    private void chooseApex(int i, int j, Objective objective, double floor) {
        int lowestCost = FORBIDDEN;
        double bestQuality = floor;
        for (int k = i + 1; k < j; k++) {
            int cost = costs[capacity * i + k] + costs[capacity * k + j];
            cost += cost < FORBIDDEN ? objective.triangleCost(i, k, j) : 0;
            if (cost >= FORBIDDEN || cost > lowestCost) {
                continue;
            }
            double needed = cost < lowestCost ? floor : bestQuality;
            double quality = Math.min(qualities[capacity * i + k], qualities[capacity * k + j]);
            quality = quality <= needed ? quality : Math.min(quality, objective.quality(i, k, j, needed));
            if (quality > needed) {
                lowestCost = cost;
                bestQuality = quality;
                apexes[capacity * i + j] = k;
            }
        }
        costs[capacity * i + j] = lowestCost;
        qualities[capacity * i + j] = bestQuality;
    }

    private void forEachTriangle(int i, int j, TriangleConsumer consumer) {
        if (j - i > 1) {
            int k = apexes[capacity * i + j];
            consumer.accept(i, k, j);
            forEachTriangle(i, k, consumer);
            forEachTriangle(k, j, consumer);
        }
    }
}
