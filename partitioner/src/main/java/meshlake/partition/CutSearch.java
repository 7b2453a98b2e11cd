package meshlake.partition;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The search for the plane that gives each side of a piece its share of the weight, and at least one cell for each
 * of its parts. Each histogram narrows the range of positions a thousandfold, or shows where else to look.
 *
 * @param from the lowest position at which the plane is expected; once it is found, its level
 * @param to the highest; equal to {@code from} once the plane is found
 */
record CutSearch(PartRange range, CutPlane plane, long from, long to) implements Serializable {
    /** The first range reaches this many standard errors of the sample's quantile to either side. */
    private static final double STANDARD_ERRORS = 4;

    /** Starts where a sample of the piece's cells suggests. */
    static CutSearch start(PartRange range, CellSample sample, int[] cells) {
        CutPlane plane = CutPlane.across(CutDirection.best(sample, cells, range.lowerShare()), sample.bounds());
        Histogram histogram = histogramOf(sample, cells, plane);
        double total = Arrays.stream(histogram.weights()).sum();
        double margin = STANDARD_ERRORS * 0.5 / Math.sqrt(cells.length + 1.0);
        int first = 0;
        int last = 0;
        double below = 0;
        for (int bin = 0; bin < histogram.bins(); bin++) {
            first = below < (range.lowerShare() - margin) * total ? bin : first;
            last = below <= (range.lowerShare() + margin) * total ? bin : last;
            below += histogram.weights()[bin];
        }
        return new CutSearch(range, plane, histogram.start(first), histogram.start(last + 1));
    }

    private static Histogram histogramOf(CellSample sample, int[] cells, CutPlane plane) {
        long[] positions = new long[cells.length];
        Arrays.setAll(positions, i -> plane.position(sample.centre(cells[i]), sample.ids()[cells[i]]));
        Histogram histogram = Histogram.over(
                Arrays.stream(positions).min().orElse(0),
                Arrays.stream(positions).max().orElse(0));
        for (int i = 0; i < cells.length; i++) {
            histogram.add(positions[i], sample.weights()[cells[i]]);
        }
        return histogram;
    }

    boolean isDone() {
        return from == to;
    }

    CutPlane result() {
        return plane.at(from);
    }

    Histogram emptyHistogram() {
        return Histogram.over(from, to);
    }

    /**
     * What is known after a histogram of all the piece's cells.
     *
     * @param tolerance the share by which the lighter side may miss its weight
     */
    CutSearch narrowed(Histogram histogram, double tolerance) {
        long fewest = range.lower().count();
        long most = Arrays.stream(histogram.counts()).sum() - range.upper().count();
        double target = range.lowerShare() * Arrays.stream(histogram.weights()).sum();
        int bin = 0;
        long countBelow = 0;
        double weightBelow = 0;
        while (countBelow + histogram.counts()[bin] < fewest
                || (weightBelow + histogram.weights()[bin] < target
                        && countBelow + histogram.counts()[bin] < most)) {
            countBelow += histogram.counts()[bin];
            weightBelow += histogram.weights()[bin++];
        }
        long start = histogram.start(bin);
        long end = histogram.start(bin + 1);
        double missAtStart = countBelow < fewest ? Double.POSITIVE_INFINITY : Math.abs(weightBelow - target);
        double missAtEnd = countBelow + histogram.counts()[bin] > most
                ? Double.POSITIVE_INFINITY
                : Math.abs(weightBelow + histogram.weights()[bin] - target);
        boolean indivisible = histogram.counts()[bin] == 1 || end - start == 1;
        if (indivisible || Math.min(missAtStart, missAtEnd) <= tolerance * target) {
            long level = missAtStart <= missAtEnd ? start : end;
            return new CutSearch(range, plane, level, level);
        }
        return new CutSearch(range, plane, start, end);
    }
}
