package meshlake.mesh;

import java.util.Arrays;

/** Matches the sides of cells with each other. */
public final class Adjacency {
    /** No cell of this mesh lies across the side. */
    public static final int NONE = -1;

    /** Two or more other cells have the same side, which no valid mesh allows. */
    public static final int CROWDED = -2;

    private Adjacency() {}

    public static int[] twins(Mesh mesh) {
        return twins(mesh.cells().nodes(), mesh.nodes().count());
    }

    /** For each {@code 4 * cell + side}, the same triangle's slot in the cell across it, or a constant above. */
    public static int[] twins(int[] corners, int nodeCount) {
        int[] lowest = new int[corners.length];
        for (int slot = 0; slot < corners.length; slot++) {
            lowest[slot] = Math.min(corners[slot ^ 1], Math.min(corners[slot ^ 2], corners[slot ^ 3]));
        }
        Incidence byLowest = Incidence.of(lowest, nodeCount);
        int[] twins = lowest;
        Arrays.fill(twins, NONE);
        // The sides of one lowest node are chained by their highest, so that each meets only a few others.
        int[] latest = FlatArrays.filled(nodeCount, -1);
        int[] earlier = new int[64];
        int[] middles = new int[64];
        for (int node = 0; node < nodeCount; node++) {
            int start = byLowest.start(node);
            int count = byLowest.end(node) - start;
            if (count > earlier.length) {
                earlier = new int[2 * count];
                middles = new int[2 * count];
            }
            for (int i = 0; i < count; i++) {
                int slot = byLowest.place(start + i);
                int a = corners[slot ^ 1], b = corners[slot ^ 2], c = corners[slot ^ 3];
                int highest = Math.max(a, Math.max(b, c));
                middles[i] = a ^ b ^ c ^ node ^ highest;
                earlier[i] = latest[highest] - start;
                latest[highest] = start + i;
                for (int j = earlier[i]; j >= 0; j = earlier[j]) {
                    if (middles[j] == middles[i]) {
                        pair(twins, slot, byLowest.place(start + j));
                    }
                }
            }
        }
        return twins;
    }

    private static void pair(int[] twins, int a, int b) {
        boolean free = twins[a] == NONE && twins[b] == NONE;
        twins[a] = free ? b : CROWDED;
        twins[b] = free ? a : CROWDED;
    }
}
