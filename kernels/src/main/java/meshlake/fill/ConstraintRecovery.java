package meshlake.fill;

import java.util.List;
import java.util.SplittableRandom;
import meshlake.geometry.Vec3;

/**
 * Clears a gap of the edges and faces that run through it, and leaves the surface as it is. Flips come first. Where
 * they are stuck, as in Schönhardt's polyhedron they must be, nodes are tried at random beside the obstacles, and one
 * stays only if it lets flips get further.
 */
final class ConstraintRecovery {
    /**
     * How hard to try.
     *
     * @param depth of the recursion that clears the way for a flip
     * @param slack how many more crossings a flip may leave, to get out of a dead end
     * @param patience how many rounds of flips to go on without a new lowest number of obstacles
     * @param nodes how many new nodes in a row may fail to help
     */
    record Effort(int depth, int slack, int patience, int nodes) {}

    /** One series of flips tries to remove no more edges than this. */
    private static final int MAX_WORK = 500;

    private static final double CLEARANCE = 1e-4;

    /** A new node is up to this many cells away from its obstacle. */
    private static final int FURTHEST_STEPS = 3;

    /** Keeps a random point off the sides of its cell. */
    private static final double MIN_WEIGHT = 0.1;

    private final SurfaceTriangles surface;
    private final SurfaceTriangles retired;
    private final Tetrahedra cells;
    private final DelaunayCavity cavity;
    private final SplittableRandom random = new SplittableRandom(1);

    /** The cells must not gain the retired triangles, or their edges unless the surface has them too. */
    ConstraintRecovery(SurfaceTriangles surface, SurfaceTriangles retired, Tetrahedra cells) {
        this.surface = surface;
        this.retired = retired;
        this.cells = cells;
        cavity = new DelaunayCavity(cells, surface);
    }

    boolean close(MissingConstraint gap, Effort effort) {
        boolean closed = gap.isClosed() || flipThrough(gap, effort);
        for (int failures = 0; !closed && failures < effort.nodes; closed = gap.isClosed()) {
            List<int[]> obstacles = gap.obstacles();
            boolean helped = !obstacles.isEmpty()
                    && cells.attempt(() -> addNodeBeside(obstacles.get(random.nextInt(obstacles.size())))
                            && (flipThrough(gap, effort) || gap.obstacles().size() < obstacles.size()));
            failures = helped ? 0 : failures + 1;
        }
        return closed;
    }

    private boolean flipThrough(MissingConstraint gap, Effort effort) {
        Flips flips = new Flips(cells, new FewerCrossings(gap, effort.slack), random, MAX_WORK);
        int fewest = Integer.MAX_VALUE;
        for (int stale = 0, round = 0; !gap.isClosed(); round++) {
            List<int[]> obstacles = (round % 2 == 0 ? gap : gap.reversed()).obstacles();
            stale = obstacles.size() < fewest ? 0 : stale + 1;
            fewest = Math.min(fewest, obstacles.size());
            if (stale > effort.patience || !removeAny(obstacles, flips, effort.depth)) {
                return false;
            }
        }
        return true;
    }

    private static boolean removeAny(List<int[]> obstacles, Flips flips, int depth) {
        boolean any = false;
        for (int[] nodes : obstacles) {
            any |= nodes.length == 2
                    ? flips.removeEdge(nodes[0], nodes[1], depth)
                    : flips.removeFace(nodes[0], nodes[1], nodes[2], depth + 1);
        }
        return any;
    }

    private boolean addNodeBeside(int[] obstacle) {
        int cell = cells.cellWith(obstacle[0], obstacle[1], obstacle[obstacle.length - 1]);
        for (int steps = random.nextInt(FURTHEST_STEPS + 1); steps > 0; steps--) {
            int twin = cells.twin(4 * cell + random.nextInt(4));
            cell = twin == Tetrahedra.NONE ? cell : twin >> 2;
        }
        Vec3 sum = Vec3.ZERO;
        double weights = 0;
        for (int place = 4 * cell; place < 4 * cell + 4; place++) {
            double root = MIN_WEIGHT + random.nextDouble();
            sum = sum.plus(root * root, cells.points.at(cells.node(place)));
            weights += root * root;
        }
        Vec3 point = sum.times(1 / weights);
        boolean open = cavity.open(point, cell, CLEARANCE);
        if (open) {
            cavity.fill(cells.points.add(point));
        }
        return open;
    }

    /** Prices what crosses a gap, and guards what has been recovered. */
    private final class FewerCrossings implements Flips.Goal {
        private final MissingConstraint gap;
        private final int slack;

        FewerCrossings(MissingConstraint gap, int slack) {
            this.gap = gap;
            this.slack = slack;
        }

        @Override
        public boolean mayRemove(int a, int b) {
            return !surface.hasEdge(a, b);
        }

        @Override
        public boolean mayRemove(int a, int b, int c) {
            return surface.find(a, b, c) == SurfaceTriangles.NONE;
        }

        @Override
        public int price(int a, int b) {
            return retired.hasEdge(a, b) && !surface.hasEdge(a, b) ? Flips.FORBIDDEN : gap.isCrossedBy(a, b) ? 2 : 0;
        }

        @Override
        public int price(int a, int b, int c) {
            return retired.find(a, b, c) != SurfaceTriangles.NONE ? Flips.FORBIDDEN : gap.isCrossedBy(a, b, c) ? 1 : 0;
        }

        /** Flat cells leave no room for a new node, so they are made only for a gain, and after all else. */
        @Override
        public boolean accepts(int priceChange, double worstBefore, double worstAfter) {
            return priceChange <= slack && (worstAfter > 0 || worstBefore == 0 || (slack > 0 && priceChange < 0));
        }
    }
}
