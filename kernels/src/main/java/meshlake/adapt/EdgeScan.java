package meshlake.adapt;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import meshlake.quality.TetShape;

/** Goes through the edges that have changed since the last time, the most urgent first. */
final class EdgeScan {
    /** Something to find out about an edge. */
    interface Urgency {
        /** Zero or less if there is nothing to do. */
        double of(int a, int b);
    }

    /** Something to do to an edge. */
    interface Edit {
        /** Whether it changed the mesh. An earlier edit may have removed the edge. */
        boolean apply(int a, int b);
    }

    /** Of the 23 bits of a float's mantissa. */
    private static final int IGNORED_BITS = 21;

    /** Urgency counts within blocks of this many nodes of the tour, whose cells fit in the cache. */
    private static final int BLOCK = 4096;

    private final EditableMesh mesh;
    private final IntArrayList neighbours = new IntArrayList();
    private int lastScan;

    EdgeScan(EditableMesh mesh) {
        this.mesh = mesh;
    }

    /** Edits the edges that are longer than a number of sizes, and returns how many edits were made. */
    int longerThan(double limit, Edit edit) {
        boolean[] suspects = suspects(limit, 1);
        return run(a -> suspects[a], (a, b) -> mesh.length(a, b) - limit, edit);
    }

    int shorterThan(double limit, Edit edit) {
        boolean[] suspects = suspects(limit, -1);
        return run(a -> suspects[a], (a, b) -> limit - mesh.length(a, b), edit);
    }

    int run(Urgency urgency, Edit edit) {
        return run(a -> true, urgency, edit);
    }

    private int run(IntPredicate lowerEnds, Urgency urgency, Edit edit) {
        int since = lastScan;
        lastScan = mesh.tick();

        IntArrayList ends = new IntArrayList();
        LongArrayList keys = new LongArrayList();
        int[] tour = mesh.tour();
        for (int stop = 0; stop < tour.length; stop++) {
            int a = tour[stop];
            if (!lowerEnds.test(a) || !mesh.isTouchedAfter(a, since)) {
                continue;
            }
            mesh.neighbours(a, neighbours);
            for (int i = 0; i < neighbours.size(); i++) {
                int b = neighbours.get(i);
                double value = b > a && mesh.isTouchedAfter(b, since) ? urgency.of(a, b) : 0;
                if (value > 0) {
                    // Positive floats sort as their bits do. Edges of nearly equal urgency stay in the order of the
                    // tour.
                    int rank = (Integer.MAX_VALUE - Float.floatToIntBits((float) value)) >> IGNORED_BITS;
                    keys.add((long) (stop / BLOCK) << 44 | (long) rank << 32 | ends.size());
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

    /** The lower ends of the edges beyond the limit. One pass over the cells is cheaper than listing every node's edges. */
    private boolean[] suspects(double limit, int sign) {
        boolean[] suspects = new boolean[mesh.nodeCount()];
        int[] n = mesh.cells.connectivity();
        double factor = limit * limit / 4;
        for (int cell = 0; cell < mesh.cells.slots(); cell++) {
            if (mesh.isCellTouchedAfter(cell, lastScan)) {
                int a = n[4 * cell], b = n[4 * cell + 1], c = n[4 * cell + 2], d = n[4 * cell + 3];
                suspect(a, b, factor, sign, suspects);
                suspect(a, c, factor, sign, suspects);
                suspect(a, d, factor, sign, suspects);
                suspect(b, c, factor, sign, suspects);
                suspect(b, d, factor, sign, suspects);
                suspect(c, d, factor, sign, suspects);
            }
        }
        return suspects;
    }

    private void suspect(int a, int b, double factor, int sign, boolean[] suspects) {
        double sizes = mesh.sizes[a] + mesh.sizes[b];
        if (sign * (TetShape.squaredDistance(mesh.xyz, a, b) - factor * sizes * sizes) > 0) {
            suspects[Math.min(a, b)] = true;
        }
    }
}
