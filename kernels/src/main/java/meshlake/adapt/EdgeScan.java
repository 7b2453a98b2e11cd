package meshlake.adapt;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import meshlake.geometry.Vec3;

/** Applies an edit to the edges that have changed since the last scan, in order of priority. */
final class EdgeScan {
    /** Ranks an edge; higher comes first. */
    interface Priority {
        /** Zero or less if there is nothing to do. */
        double of(int a, int b);
    }

    /** An operation on one edge. */
    interface Edit {
        /** Whether it changed the mesh. An earlier edit may have removed the edge. */
        boolean apply(int a, int b);
    }

    /** The low bits of a float's 23-bit mantissa that are ignored when priorities are compared. */
    private static final int IGNORED_BITS = 21;

    /** Edges are sorted only within blocks of this many nodes in spatial order, whose cells fit in the cache. */
    private static final int BLOCK = 4096;

    private final EditableMesh mesh;
    private final IntArrayList neighbours = new IntArrayList();
    private int lastScan;

    EdgeScan(EditableMesh mesh) {
        this.mesh = mesh;
    }

    /** Edits the edges that are longer than {@code limit} times the size, and returns the number of edits. */
    int longerThan(double limit, Edit edit) {
        boolean[] candidates = candidates(limit, 1);
        return run(a -> candidates[a], (a, b) -> mesh.length(a, b) - limit, edit);
    }

    int shorterThan(double limit, Edit edit) {
        boolean[] candidates = candidates(limit, -1);
        return run(a -> candidates[a], (a, b) -> limit - mesh.length(a, b), edit);
    }

    int run(Priority priority, Edit edit) {
        return run(a -> true, priority, edit);
    }

    private int run(IntPredicate lowerEnds, Priority priority, Edit edit) {
        int since = lastScan;
        lastScan = mesh.tick();

        IntArrayList ends = new IntArrayList();
        LongArrayList keys = new LongArrayList();
        int[] spatialOrder = mesh.spatialOrder();
        for (int position = 0; position < spatialOrder.length; position++) {
            int a = spatialOrder[position];
            if (!lowerEnds.test(a) || !mesh.isTouchedAfter(a, since)) {
                continue;
            }
            mesh.neighbours(a, neighbours);
            for (int i = 0; i < neighbours.size(); i++) {
                int b = neighbours.get(i);
                double value = b > a && mesh.isTouchedAfter(b, since) ? priority.of(a, b) : 0;
                if (value > 0) {
                    // Positive floats sort as their bits do. Edges of nearly equal priority stay in spatial order.
                    int rank = (Integer.MAX_VALUE - Float.floatToIntBits((float) value)) >> IGNORED_BITS;
                    keys.add((long) (position / BLOCK) << 44 | (long) rank << 32 | ends.size());
                    ends.add(a, b);
                }
            }
        }
        Arrays.sort(keys.buffer, 0, keys.size());
        return apply(edit, keys, ends);
    }

    private static int apply(Edit edit, LongArrayList keys, IntArrayList ends) {
        int edits = 0;
        for (int i = 0; i < keys.size(); i++) {
            int at = (int) keys.get(i);
            edits += edit.apply(ends.get(at), ends.get(at + 1)) ? 1 : 0;
        }
        return edits;
    }

    /**
     * Marks the lower-numbered end of each edge beyond the limit. One pass over the cells is cheaper than listing every
     * node's edges. It meets each edge five times, though, which does not pay in a metric; there all nodes are marked.
     */
    private boolean[] candidates(double limit, int sign) {
        boolean[] candidates = new boolean[mesh.nodeCount()];
        if (mesh.metric instanceof AnisotropicMetric) {
            Arrays.fill(candidates, true);
            return candidates;
        }
        int[] n = mesh.cells.connectivity();
        double factor = limit * limit / 4;
        for (int cell = 0; cell < mesh.cells.slots(); cell++) {
            if (mesh.isCellTouchedAfter(cell, lastScan)) {
                int a = n[4 * cell], b = n[4 * cell + 1], c = n[4 * cell + 2], d = n[4 * cell + 3];
                Vec3 atA = mesh.point(a), atB = mesh.point(b), atC = mesh.point(c), atD = mesh.point(d);
                double ofA = mesh.sizes[a], ofB = mesh.sizes[b], ofC = mesh.sizes[c], ofD = mesh.sizes[d];
                markIf(sign * excess(atA, atB, ofA + ofB, factor) > 0, a, b, candidates);
                markIf(sign * excess(atA, atC, ofA + ofC, factor) > 0, a, c, candidates);
                markIf(sign * excess(atA, atD, ofA + ofD, factor) > 0, a, d, candidates);
                markIf(sign * excess(atB, atC, ofB + ofC, factor) > 0, b, c, candidates);
                markIf(sign * excess(atB, atD, ofB + ofD, factor) > 0, b, d, candidates);
                markIf(sign * excess(atC, atD, ofC + ofD, factor) > 0, c, d, candidates);
            }
        }
        return candidates;
    }

    private static double excess(Vec3 a, Vec3 b, double sizes, double factor) {
        Vec3 edge = a.minus(b);
        return edge.dot(edge) - factor * sizes * sizes;
    }

    private static void markIf(boolean beyond, int a, int b, boolean[] candidates) {
        if (beyond) {
            candidates[Math.min(a, b)] = true;
        }
    }
}
