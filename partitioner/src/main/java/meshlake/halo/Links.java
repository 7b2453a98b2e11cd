package meshlake.halo;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import meshlake.mesh.Flat;

/**
 * For each neighbouring part, a list of local nodes. The two ends of a link list the same nodes in the same order,
 * so a message holds values alone.
 */
public record Links(SortedMap<Integer, int[]> nodes) implements Serializable {
    /** A message for each neighbour, with the values of the nodes that link to it. */
    public SortedMap<Integer, double[]> pack(double[] values, int width) {
        return mapValues(nodes, rows -> Flat.pick(values, width, rows));
    }

    /** A copy of the values with the messages written over it; the lowest-numbered sender prevails. */
    public double[] unpack(double[] values, int width, SortedMap<Integer, double[]> messages) {
        double[] result = values.clone();
        new TreeMap<>(messages).descendingMap().forEach((part, message) -> Flat.put(message, width, to(part), result));
        return result;
    }

    public int[] to(int part) {
        return nodes.getOrDefault(part, new int[0]);
    }

    /** The same links in another numbering of the local nodes. */
    public Links renumbered(int[] newIndex) {
        return mapped(rows -> Flat.pick(newIndex, rows));
    }

    /** Links to the same neighbours, each list made from this one's. */
    public Links mapped(Function<int[], int[]> function) {
        return new Links(mapValues(nodes, function));
    }

    /** Which of {@code count} nodes are in any link. */
    public boolean[] linked(int count) {
        boolean[] linked = new boolean[count];
        nodes.values().forEach(rows -> Arrays.stream(rows).forEach(node -> linked[node] = true));
        return linked;
    }

    static <A, B> SortedMap<Integer, B> mapValues(Map<Integer, A> map, Function<A, B> function) {
        SortedMap<Integer, B> mapped = new TreeMap<>();
        map.forEach((part, value) -> mapped.put(part, function.apply(value)));
        return mapped;
    }
}
