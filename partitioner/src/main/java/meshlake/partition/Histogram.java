package meshlake.partition;

import java.io.Serializable;
import meshlake.mesh.FlatArrays;

/**
 * The number and the weight of cells by position: equal bins over a range, with one more bin for all that lies below
 * the range and one for all above it.
 */
record Histogram(long from, long binWidth, long[] counts, double[] weights) {
    private static final int INNER_BINS = 1024;

    /** The bins that are not empty. Most shards lie wholly on one side of most ranges, and so have only one. */
    record Occupied(int[] bins, long[] counts, double[] weights) implements Serializable {}

    static Histogram over(long from, long to) {
        long binWidth = Math.max(1, (to - from + INNER_BINS - 1) / INNER_BINS);
        return new Histogram(from, binWidth, new long[INNER_BINS + 2], new double[INNER_BINS + 2]);
    }

    int bins() {
        return counts.length;
    }

    /** The lowest position in a bin, or, for {@link #bins()}, the end of the last. */
    long start(int bin) {
        return bin == 0 ? 0 : bin == bins() ? CutPlane.END : Math.min(CutPlane.END, from + (bin - 1) * binWidth);
    }

    void add(long position, double weight) {
        int bin = position < from ? 0 : 1 + (int) Math.min(INNER_BINS, (position - from) / binWidth);
        counts[bin]++;
        weights[bin] += weight;
    }

    Occupied occupied() {
        int[] bins = FlatArrays.where(bins(), bin -> counts[bin] > 0);
        return new Occupied(bins, FlatArrays.pick(counts, bins), FlatArrays.pick(weights, 1, bins));
    }

    void add(Occupied other) {
        for (int i = 0; i < other.bins.length; i++) {
            counts[other.bins[i]] += other.counts[i];
            weights[other.bins[i]] += other.weights[i];
        }
    }
}
