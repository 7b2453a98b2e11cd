package meshlake.repair;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayDeque;
import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A constrained Delaunay triangulation of a band that closes on itself, by Lawson's flips and Sloan's recovery of edges
 * (1993). Coordinates are integers, so the tests of orientation are exact, and x wraps round as an {@code int} does. A
 * flat face takes up a short piece of the band.
 */
final class ChartTriangulation {
    static final int NONE = -1;

    /** No node may be further than this from y = 0. */
    static final int EXTENT = 1 << 28;

    /** The band starts as this many rectangles, on the nodes of a frame that follow those given. */
    private static final int COLUMNS = 8;

    /** A quarter of the way round. A much longer edge would not tell which way it goes. */
    private static final long MAX_SPAN = 1 << 30;

    /** A flip must gain this much in the sum of two cotangents, so that the diagonals of a rectangle do not alternate. */
    private static final double MIN_GAIN = 1e-6;

    private final int[] xs;
    private final int[] ys;
    private final double yWeight;

    /** The third corner of the triangle on the left of each directed edge. */
    private final LongIntHashMap apexes = new LongIntHashMap();

    /** For each node, the far end of one of its edges. */
    private final int[] spokes;

    private final LongHashSet constraints = new LongHashSet();
    private final LongArrayDeque unchecked = new LongArrayDeque();
    private final SplittableRandom random = new SplittableRandom(1);
    private int latest;

    /** Holds none of the nodes yet. A weight below one on y favours edges along it. */
    ChartTriangulation(int[] x, int[] y, double yWeight) {
        this.yWeight = yWeight;
        xs = Arrays.copyOf(x, x.length + 2 * COLUMNS);
        ys = Arrays.copyOf(y, xs.length);
        spokes = new int[xs.length];
        for (int k = 0; k < 2 * COLUMNS; k++) {
            xs[x.length + k] = (int) ((1L << Integer.SIZE) / COLUMNS * (k / 2));
            ys[x.length + k] = k % 2 == 0 ? -2 * EXTENT : 2 * EXTENT;
        }
        for (int k = 0; k < COLUMNS; k++) {
            int low = x.length + 2 * k, next = x.length + 2 * ((k + 1) % COLUMNS);
            add(low, next, next + 1);
            add(low, next + 1, low + 1);
        }
    }

    boolean isFrame(int node) {
        return node >= xs.length - 2 * COLUMNS;
    }

    /** The third corner of the triangle on the left of an edge, or {@link #NONE}. */
    int apex(int from, int to) {
        return apexes.getOrDefault(EdgeKeys.directed(from, to), NONE);
    }

    /** The corners of the triangle that holds a node which is not yet inserted. */
    int[] locate(int node) {
        int[] at = {latest, spokes[latest], apex(latest, spokes[latest])};
        // The way round is chosen once. Chosen at each step, it could alternate at the far side of the band.
        long ahead = dx(latest, node);
        for (boolean moved = true; moved; ) {
            moved = false;
            // Trying the edges in a random order keeps the walk from cycling.
            for (int first = random.nextInt(3), k = first; k < first + 3 && !moved; k++) {
                int a = at[k % 3], b = at[(k + 1) % 3];
                moved = dx(a, b) * (ys[node] - ys[a]) < (ahead - dx(at[0], a)) * (ys[b] - ys[a]);
                if (moved) {
                    ahead -= dx(at[0], b);
                    at = new int[] {b, a, apex(b, a)};
                }
            }
        }
        return at;
    }

    /** Returns false, and does nothing, if the place is that of another node or on a constraint. */
    boolean insert(int node) {
        int[] at = locate(node);
        IntArrayList ring = new IntArrayList();
        for (int k = 0; k < 3; k++) {
            int a = at[k], b = at[(k + 1) % 3];
            ring.add(a);
            if (turn(a, a, b, node) == 0) {
                if (isConstraint(a, b) || ring.size() > k + 1) {
                    return false;
                }
                ring.add(apex(b, a));
            }
        }
        for (int k = 0; k < 3; k++) {
            apexes.remove(EdgeKeys.directed(at[k], at[(k + 1) % 3]));
            if (turn(at[k], at[k], at[(k + 1) % 3], node) == 0) {
                apexes.remove(EdgeKeys.directed(at[(k + 1) % 3], at[k]));
            }
        }
        for (int k = 0; k < ring.size(); k++) {
            add(node, ring.get(k), ring.get((k + 1) % ring.size()));
        }
        makeDelaunay();
        latest = node;
        return true;
    }

    /** Makes an edge and keeps it. Returns false if a node or another constraint is in the way. */
    boolean constrain(int from, int to) {
        LongArrayDeque crossing = new LongArrayDeque();
        if (apex(from, to) == NONE && !findCrossing(from, to, crossing)) {
            return false;
        }
        for (int idle = 0; !crossing.isEmpty(); ) {
            long edge = crossing.removeFirst();
            int a = EdgeKeys.first(edge), b = EdgeKeys.second(edge);
            int c = apex(a, b), d = apex(b, a);
            if (isConstraint(a, b) || idle > crossing.size()) {
                return false;
            }
            boolean flipped = flip(a, b);
            idle = flipped ? 0 : idle + 1;
            if (!flipped || Long.signum(turn(from, from, to, c)) * Long.signum(turn(from, from, to, d)) < 0) {
                crossing.addLast(flipped ? EdgeKeys.directed(c, d) : edge);
            }
        }
        constraints.add(EdgeKeys.of(from, to));
        makeDelaunay();
        return true;
    }

    boolean isConstraint(int a, int b) {
        return constraints.contains(EdgeKeys.of(a, b));
    }

    private boolean findCrossing(int from, int to, LongArrayDeque crossing) {
        int right = spokes[from];
        while (turn(from, from, to, right) >= 0 || turn(from, from, to, apex(from, right)) < 0) {
            right = apex(from, right);
        }
        for (int left = apex(from, right), next = left; next != to; ) {
            if (turn(from, from, to, next) == 0) {
                return false;
            }
            crossing.addLast(EdgeKeys.directed(left, right));
            next = apex(left, right);
            left = turn(from, from, to, next) > 0 ? next : left;
            right = left == next ? right : next;
        }
        return true;
    }

    private void makeDelaunay() {
        while (!unchecked.isEmpty()) {
            long edge = unchecked.removeLast();
            int a = EdgeKeys.first(edge), b = EdgeKeys.second(edge);
            int c = apex(a, b), d = apex(b, a);
            if (c != NONE && d != NONE && !isConstraint(a, b) && Math.abs(dx(a, c) - dx(a, d)) <= MAX_SPAN) {
                double one = cotangent(c, a, b), other = cotangent(d, b, a);
                if (one + other < -MIN_GAIN * (1 + Math.abs(one))) {
                    flip(a, b);
                }
            }
        }
    }

    /** Returns false if the two triangles do not make a convex quadrilateral. */
    private boolean flip(int a, int b) {
        int c = apex(a, b), d = apex(b, a);
        if (turn(a, a, d, c) <= 0 || turn(a, b, c, d) <= 0 || apex(c, d) != NONE) {
            return false;
        }
        apexes.remove(EdgeKeys.directed(a, b));
        apexes.remove(EdgeKeys.directed(b, a));
        add(a, d, c);
        add(b, c, d);
        return true;
    }

    private void add(int a, int b, int c) {
        link(a, b, c);
        link(b, c, a);
        link(c, a, b);
        latest = a;
    }

    private void link(int from, int to, int apex) {
        apexes.put(EdgeKeys.directed(from, to), apex);
        spokes[from] = to;
        unchecked.addLast(EdgeKeys.directed(from, to));
    }

    /** Twice the signed area of {@code abc}, with each corner taken the short way round from the origin. */
    private long turn(int origin, int a, int b, int c) {
        return (dx(origin, b) - dx(origin, a)) * (ys[c] - ys[a]) - (dx(origin, c) - dx(origin, a)) * (ys[b] - ys[a]);
    }

    private long dx(int from, int to) {
        int wrapped = xs[to] - xs[from];
        return wrapped;
    }

    private double cotangent(int at, int from, int to) {
        double dot = (double) dx(at, from) * dx(at, to) + yWeight * yWeight * (ys[from] - ys[at]) * (ys[to] - ys[at]);
        return dot / (yWeight * turn(at, at, from, to));
    }
}
