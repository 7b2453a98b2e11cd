package meshlake.fill;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.util.SplittableRandom;
import meshlake.adapt.RingTriangulator;
import meshlake.repair.EdgeKeys;
import meshlake.repair.PointList;
import org.jspecify.annotations.Nullable;

/**
 * Removes edges and faces by reconnecting the nodes around them. Where that cannot be done at once, it first removes
 * the edges in the way, recursively: a form of the recursive shell transformation of Chen and others. A {@link Goal}
 * gives edges and faces their costs, and accepts or rejects each flip.
 */
final class Flips {
    /** The cost of an edge or face that must not be created. */
    static final int FORBIDDEN = RingTriangulator.FORBIDDEN;

    /** The search for a triangulation takes cubic time, so larger shells are first made smaller. */
    private static final int LARGEST_SHELL = 12;

    /** Constrains and rates flips. Methods with two nodes are about an edge, and those with three about a face. */
    interface Goal {
        default boolean mayRemove(int a, int b) {
            return true;
        }

        default boolean mayRemove(int a, int b, int c) {
            return true;
        }

        default int cost(int a, int b) {
            return 0;
        }

        default int cost(int a, int b, int c) {
            return 0;
        }

        /** Whether to apply a flip, given how it changes the cost and the worst quality. */
        boolean accepts(int costChange, double worstBefore, double worstAfter);
    }

    /** The cells {@code (a, b, ring[i], ring[i + 1])} around an edge. */
    private record Shell(int a, int b, int[] ring, IntArrayList cells) {}

    private final Tetrahedra cells;
    private final PointList points;
    private final Goal goal;
    private final SplittableRandom random;
    private final RingTriangulator triangulator = new RingTriangulator(LARGEST_SHELL);

    /** The edges being removed further up the recursion. Their shells must not grow. */
    private final LongArrayList pendingEdges = new LongArrayList();

    private final long maxWork;
    private long work;

    /** Gives up once it has tried to remove {@code maxWork} edges. */
    Flips(Tetrahedra cells, Goal goal, SplittableRandom random, long maxWork) {
        this.maxWork = maxWork;
        this.cells = cells;
        this.points = cells.points;
        this.goal = goal;
        this.random = random;
    }

    /** Whether it removed the edge; if not, nothing has changed. */
    boolean removeEdge(int a, int b, int depth) {
        if (work > maxWork || !goal.mayRemove(a, b) || pendingEdges.contains(EdgeKeys.of(a, b))) {
            return false;
        }
        work++;
        return cells.attempt(() -> {
            Shell shell = shell(a, b);
            while (shell != null && !retriangulate(shell)) {
                pendingEdges.add(EdgeKeys.of(a, b));
                shell = reduceShell(shell, depth) ? shell(a, b) : null;
                pendingEdges.removeLast();
            }
            return shell != null;
        });
    }

    /** Whether it removed the face; if not, nothing has changed. */
    boolean removeFace(int a, int b, int c, int depth) {
        int slot = cells.slotOf(a, b, c);
        if (slot == Tetrahedra.NONE || cells.isBorder(slot) || !goal.mayRemove(a, b, c)) {
            return false;
        }
        int near = cells.node(slot), far = cells.node(cells.twin(slot));
        int[] face = {cells.sideNode(slot, 0), cells.sideNode(slot, 1), cells.sideNode(slot, 2)};
        boolean convex = true;
        for (int k = 0; k < 3; k++) {
            if (points.orientation(near, far, face[k], face[(k + 1) % 3]) <= 0) {
                convex = false;
                if (depth > 0 && removeEdge(face[k], face[(k + 1) % 3], depth - 1)) {
                    return true;
                }
            }
        }
        return convex && flipTwoToThree(slot, near, far, face);
    }

    private boolean flipTwoToThree(int slot, int near, int far, int[] face) {
        IntArrayList added = new IntArrayList();
        int change = goal.cost(near, far) - goal.cost(face[0], face[1], face[2]);
        double worst = 1;
        for (int k = 0; k < 3; k++) {
            change += costOfNew(near, far, face[k]);
            worst = Math.min(worst, points.quality(near, far, face[k], face[(k + 1) % 3]));
            added.add(near, far, face[k], face[(k + 1) % 3], cells.body(slot >> 2));
        }
        return flipIfAccepted(IntArrayList.from(slot >> 2, cells.twin(slot) >> 2), added, change, worst);
    }

    /** Removes one of the faces around the edge. */
    private boolean reduceShell(Shell shell, int depth) {
        int count = shell.ring.length;
        int first = random.nextInt(count);
        for (int i = 0; i < count; i++) {
            if (removeFace(shell.a, shell.b, shell.ring[(first + i) % count], depth)) {
                return true;
            }
        }
        return false;
    }

    /** Null if the edge is gone, or lies on the border of a body. */
    private @Nullable Shell shell(int a, int b) {
        int start = cells.cellWith(a, b);
        if (start == Tetrahedra.NONE) {
            return null;
        }
        IntArrayList ring = new IntArrayList();
        IntArrayList around = new IntArrayList();
        int cell = start;
        do {
            int side = cells.placeOf(a, cell);
            int k = cells.sideNode(side, 0) == b ? 0 : cells.sideNode(side, 1) == b ? 1 : 2;
            ring.add(cells.sideNode(side, k + 1));
            around.add(cell);
            int onward = cells.placeOf(cells.sideNode(side, k + 1), cell);
            if (cells.isBorder(onward)) {
                return null;
            }
            cell = cells.twin(onward) >> 2;
        } while (cell != start);
        return new Shell(a, b, ring.toArray(), around);
    }

    /** Replaces the shell by the cheapest triangulation of its ring, and of those the best shaped. */
    private boolean retriangulate(Shell shell) {
        int[] ring = shell.ring;
        if (ring.length > LARGEST_SHELL
                || !triangulator.solve(ring.length, new RingObjective(shell), Double.NEGATIVE_INFINITY)) {
            return false;
        }
        int change = triangulator.cost() - goal.cost(shell.a, shell.b);
        for (int node : ring) {
            change -= goal.cost(shell.a, shell.b, node);
        }
        IntArrayList added = new IntArrayList();
        int body = cells.body(shell.cells.get(0));
        triangulator.forEachTriangle((i, k, j) ->
                added.add(ring[i], ring[k], ring[j], shell.b, body, ring[i], ring[j], ring[k], shell.a, body));
        return flipIfAccepted(shell.cells, added, change, Math.min(1, triangulator.worstQuality()));
    }

    private int costOfNew(int a, int b, int c) {
        boolean widens = pendingEdges.contains(EdgeKeys.of(a, b))
                || pendingEdges.contains(EdgeKeys.of(b, c))
                || pendingEdges.contains(EdgeKeys.of(c, a));
        return widens ? FORBIDDEN : goal.cost(a, b, c);
    }

    private boolean flipIfAccepted(IntArrayList old, IntArrayList added, int costChange, double worstAfter) {
        double worstBefore = 1;
        for (int i = 0; i < old.size(); i++) {
            worstBefore = Math.min(worstBefore, cells.quality(old.get(i)));
        }
        boolean accepted = costChange < FORBIDDEN / 2 && goal.accepts(costChange, worstBefore, worstAfter);
        if (accepted) {
            cells.replace(old, added);
        }
        return accepted;
    }

    /** A triangle must have the two ends of the edge strictly on opposite sides, by exact predicates. */
    private final class RingObjective implements RingTriangulator.Objective {
        private final int[] ring;
        private final int a;
        private final int b;

        RingObjective(Shell shell) {
            ring = shell.ring;
            a = shell.a;
            b = shell.b;
        }

        @Override
        public double quality(int i, int k, int j, double floor) {
            return Math.min(points.quality(ring[i], ring[k], ring[j], b), points.quality(ring[i], ring[j], ring[k], a));
        }

        @Override
        public int triangleCost(int i, int k, int j) {
            int p = ring[i], q = ring[k], r = ring[j];
            boolean separates = points.orientation(p, q, r, b) > 0 && points.orientation(p, q, r, a) < 0;
            return separates ? costOfNew(p, q, r) : FORBIDDEN;
        }

        @Override
        public int diagonalCost(int i, int j) {
            return goal.cost(ring[i], ring[j]) + costOfNew(ring[i], ring[j], a) + costOfNew(ring[i], ring[j], b);
        }
    }
}
