package meshlake.halo;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import meshlake.mesh.FlatArrays;

/**
 * The nodes that a partition's cells have in common with those of other partitions. The lowest-numbered partition that has a node
 * owns it. The reductions give every partition that shares a node the same bits for it.
 */
public record NodeSharing(int partition, int nodeCount, ExchangeLists links) implements Serializable {
    /** The nodes that this partition owns, ascending. */
    public int[] ownedNodes() {
        boolean[] foreign = new ExchangeLists(links.nodes().headMap(partition)).linked(nodeCount);
        return FlatArrays.where(nodeCount, node -> !foreign[node]);
    }

    /** The values, with each shared node's taken from its owner. */
    public double[] fromOwner(double[] values, int width, SortedMap<Integer, double[]> messages) {
        return links.unpack(values, width, messages.headMap(partition));
    }

    public double[] minimum(double[] values, SortedMap<Integer, double[]> messages) {
        double[] least = values.clone();
        messages.forEach((other, message) -> {
            int[] nodes = links.to(other);
            for (int i = 0; i < nodes.length; i++) {
                least[nodes[i]] = Math.min(least[nodes[i]], message[i]);
            }
        });
        return least;
    }

    /** Merges the rows that the partitions have for each shared node, in the order of the partitions. */
    public double[] merged(
            double[] values, int width, BinaryOperator<double[]> merge, SortedMap<Integer, double[]> messages) {
        boolean[] linked = links.linked(nodeCount);
        int[] shared = FlatArrays.where(nodeCount, node -> linked[node]);
        SortedMap<Integer, double[]> inOrder = new TreeMap<>(messages);
        inOrder.put(partition, FlatArrays.pick(values, width, shared));
        Map<Integer, double[]> rows = new HashMap<>();
        inOrder.forEach((sender, message) -> {
            int[] nodes = sender == partition ? shared : links.to(sender);
            for (int i = 0; i < nodes.length; i++) {
                rows.merge(nodes[i], Arrays.copyOfRange(message, width * i, width * (i + 1)), merge);
            }
        });
        double[] merged = values.clone();
        rows.forEach((node, row) -> System.arraycopy(row, 0, merged, width * node, width));
        return merged;
    }

    /** The mean over the partitions that share each node. Values on which they all agree stay exactly as they are. */
    public double[] mean(double[] values, int width, SortedMap<Integer, double[]> messages) {
        boolean[] linked = links.linked(nodeCount);
        int[] shared = FlatArrays.where(nodeCount, node -> linked[node]);
        SortedMap<Integer, double[]> inOrder = new TreeMap<>(messages);
        inOrder.put(partition, FlatArrays.pick(values, width, shared));
        double[] mean = values.clone();
        int[] seen = new int[nodeCount];
        inOrder.forEach((sender, message) -> {
            int[] nodes = sender == partition ? shared : links.to(sender);
            for (int i = 0; i < nodes.length; i++) {
                int count = ++seen[nodes[i]];
                for (int k = 0; k < width; k++) {
                    int at = width * nodes[i] + k;
                    double value = message[width * i + k];
                    mean[at] = count == 1 ? value : mean[at] + (value - mean[at]) / count;
                }
            }
        });
        return mean;
    }

    NodeSharing renumbered(int[] newIndex, int newCount) {
        return new NodeSharing(partition, newCount, links.renumbered(newIndex));
    }
}
