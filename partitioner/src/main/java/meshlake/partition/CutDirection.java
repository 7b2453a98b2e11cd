package meshlake.partition;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import meshlake.geometry.Vec3;

/** Chooses, from a sample of a piece, the direction in which a plane that divides its weight crosses fewest cells. */
final class CutDirection {
    private static final int SPIRAL_DIRECTIONS = 45;

    /** Enough to tell two cuts apart that differ by a twentieth. */
    private static final int MAX_CELLS = 6000;

    /** Crossings are counted in a slab about the plane, thick enough to hold this many cells, against noise. */
    private static final int SLAB_CELLS = 500;

    private static final double THICKEST_SLAB = 0.4;
    private static final int BINS = 256;

    /** Tilts the axes a little, so that the layers of a structured grid are divided along a line and not at random. */
    private static final Vec3 TILT = new Vec3(0.00131, 0.00217, 0.00353);

    private static final List<Vec3> DIRECTIONS = Stream.concat(
                    Stream.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1))
                            .map(axis -> axis.plus(TILT).unit()),
                    IntStream.range(0, SPIRAL_DIRECTIONS).mapToObj(CutDirection::onSpiral))
            .toList();

    private final CellSample sample;
    private final int[] cells;
    private final double[] heights;

    private CutDirection(CellSample sample, int[] cells) {
        this.sample = sample;
        this.cells = cells;
        this.heights = new double[cells.length];
    }

    /** The best direction for a plane that has {@code lowerShare} of the cells' weight below it. */
    static Vec3 best(CellSample sample, int[] cells, double lowerShare) {
        CutDirection trial = new CutDirection(sample, sample.thin(cells, MAX_CELLS));
        Vec3 best = DIRECTIONS.get(0);
        double fewest = Double.POSITIVE_INFINITY;
        for (Vec3 direction : DIRECTIONS) {
            for (int sign = 1; sign >= (lowerShare == 0.5 ? 1 : -1); sign -= 2) {
                double crossings = trial.crossings(direction.times(sign), lowerShare);
                if (crossings < fewest) {
                    fewest = crossings;
                    best = direction.times(sign);
                }
            }
        }
        return best;
    }

    /** The number of sampled cells that the plane crosses, averaged over the slab. */
    private double crossings(Vec3 direction, double lowerShare) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < cells.length; i++) {
            double height = sample.centre(cells[i]).dot(direction);
            heights[i] = height;
            low = height < low ? height : low;
            high = height > high ? height : high;
        }
        if (!(low < high)) {
            return Double.POSITIVE_INFINITY;
        }
        double binsPerLength = (BINS - 1) / (high - low);
        double[] weights = new double[BINS];
        for (int i = 0; i < cells.length; i++) {
            weights[(int) ((heights[i] - low) * binsPerLength)] += sample.weights()[cells[i]];
        }
        double halfSlab = Math.min(THICKEST_SLAB, SLAB_CELLS / (double) cells.length) / 2;
        double from = low + quantile(weights, lowerShare - halfSlab) / binsPerLength;
        double to = low + quantile(weights, lowerShare + halfSlab) / binsPerLength;
        double thickness = 0;
        for (int i = 0; i < cells.length; i++) {
            if (Math.abs(2 * heights[i] - from - to) <= to - from) {
                thickness += sample.thickness(cells[i], direction);
            }
        }
        return thickness / (to - from);
    }

    /** The place in a histogram, in bins, below which a share of it lies. */
    private static double quantile(double[] bins, double share) {
        double left = share * Arrays.stream(bins).sum();
        int bin = 0;
        while (bin < bins.length - 1 && bins[bin] < left) {
            left -= bins[bin++];
        }
        return bin + left / bins[bin];
    }

    /** Points of a Fibonacci spiral, which covers the upper half of the sphere evenly. */
    private static Vec3 onSpiral(int index) {
        double z = (index + 0.5) / SPIRAL_DIRECTIONS;
        double angle = (index + 0.5) * Math.PI * (3 - Math.sqrt(5));
        double radius = Math.sqrt(1 - z * z);
        return new Vec3(radius * StrictMath.cos(angle), radius * StrictMath.sin(angle), z);
    }
}
