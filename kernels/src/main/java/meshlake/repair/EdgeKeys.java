package meshlake.repair;

import java.util.Arrays;
import java.util.stream.LongStream;

/** An edge packed into a {@code long}, as its two nodes, for primitive sets and maps. */
public final class EdgeKeys {
    private EdgeKeys() {}

    /** The same key for both directions: the lower node is the first. */
    public static long of(int a, int b) {
        return directed(Math.min(a, b), Math.max(a, b));
    }

    static long directed(int from, int to) {
        return (long) from << Integer.SIZE | to;
    }

    static long reversed(long edge) {
        return Long.rotateLeft(edge, Integer.SIZE);
    }

    public static int first(long edge) {
        return (int) (edge >> Integer.SIZE);
    }

    public static int second(long edge) {
        return (int) edge;
    }

    /** The nodes of the edges, each once and ascending. */
    static int[] ends(long[] edges) {
        return Arrays.stream(edges)
                .flatMap(edge -> LongStream.of(first(edge), second(edge)))
                .mapToInt(node -> (int) node)
                .sorted()
                .distinct()
                .toArray();
    }
}
