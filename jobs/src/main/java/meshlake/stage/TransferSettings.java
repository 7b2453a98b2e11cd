package meshlake.stage;

import java.util.Set;

/**
 * How to transfer fields.
 *
 * @param order 1 for cell fields that are constant in each old cell, 2 for limited linear ones
 * @param keepTotals the cell and face fields that keep their totals, rather than their values, where the meshes do
 *     not cover each other
 * @param leastOverlap the share of the larger mesh's volume that the two must have in common
 * @param metrics the node fields that are interpolated as metrics
 */
public record TransferSettings(int order, Set<String> keepTotals, double leastOverlap, Set<String> metrics) {
    public TransferSettings {
        if (order != 1 && order != 2) {
            throw new IllegalArgumentException("no transfer of order " + order);
        }
        keepTotals = Set.copyOf(keepTotals);
        metrics = Set.copyOf(metrics);
    }

    public TransferSettings(int order, Set<String> keepTotals, double leastOverlap) {
        this(order, keepTotals, leastOverlap, Set.of());
    }

    /** Order 2, for meshes that are known to belong together. */
    public static TransferSettings afterRemesh(Set<String> keepTotals) {
        return new TransferSettings(2, keepTotals, 0);
    }

    public TransferSettings withMetrics(Set<String> names) {
        return new TransferSettings(order, keepTotals, leastOverlap, names);
    }
}
