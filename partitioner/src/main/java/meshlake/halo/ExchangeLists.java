package meshlake.halo;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import meshlake.mesh.FlatArrays;

/**
 * For each neighbouring partition, a list of local nodes. The two ends of a link list the same nodes in the same order,
 * so a message holds values alone.
 */
public record ExchangeLists(SortedMap<Integer, int[]> nodes) implements Serializable {
    /** A message for each neighbour, with the values of the nodes that link to it. */
    public SortedMap<Integer, double[]> pack(double[] values, int width) {
        return mapValues(nodes, rows -> FlatArrays.pick(values, width, rows));
    }

    /** A copy of the values with the messages written over it; the lowest-numbered sender prevails. */
    public double[] unpack(double[] values, int width, SortedMap<Integer, double[]> messages) {
        double[] result = values.clone();
        new TreeMap<>(messages)
                .descendingMap()
                .forEach((partition, message) -> FlatArrays.put(message, width, to(partition), result));
        return result;
    }

    public int[] to(int partition) {
        return nodes.getOrDefault(partition, new int[0]);
    }

    /** The same links in another numbering of the local nodes. */
    public ExchangeLists renumbered(int[] newIndex) {
        return mapped(rows -> FlatArrays.pick(newIndex, rows));
    }

    /** Links to the same neighbours, each list made from this one's. */
    public ExchangeLists mapped(Function<int[], int[]> function) {
        return new ExchangeLists(mapValues(nodes, function));
    }

    /** Which of {@code count} nodes are in any link. */
    public boolean[] linked(int count) {
        boolean[] linked = new boolean[count];
        nodes.values().forEach(rows -> Arrays.stream(rows).forEach(node -> linked[node] = true));
        return linked;
    }

    static <A, B> SortedMap<Integer, B> mapValues(Map<Integer, A> map, Function<A, B> function) {
        SortedMap<Integer, B> mapped = new TreeMap<>();
        map.forEach((partition, value) -> mapped.put(partition, function.apply(value)));
        return mapped;
    }
}
