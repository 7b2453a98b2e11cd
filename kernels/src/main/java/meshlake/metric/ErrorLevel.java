package meshlake.metric;

import java.util.function.DoubleUnaryOperator;

/** Finds the level of error at which an {@link OptimalMetric} asks for a number of cells. */
public final class ErrorLevel {
    /** Without limits on the sizes, the logarithm of the cells falls at this rate with the level. */
    private static final double SLOPE = 3.0 / 7;

    /** In the logarithm of the cells. */
    private static final double NEAR_ENOUGH = 0.02;

    private static final int MAX_TRIALS = 16;

    /** A guess at the error, as a share of a field's range. */
    private static final double USUAL_ERROR = 1e-3;

    private ErrorLevel() {}

    public static double guess(double cells, double volume) {
        return StrictMath.log(USUAL_ERROR * USUAL_ERROR * volume / cells);
    }

    /**
     * The last level tried. Steps grow until they pass the answer, and then false position closes in. Where the limits alone
     * ask for more cells, it is a level at which they ask for all.
     */
    public static double forCells(double cells, double start, DoubleUnaryOperator cellsAt) {
        double level = start, excess = StrictMath.log(cellsAt.applyAsDouble(level) / cells);
        double otherSide = Double.NaN, otherExcess = Double.NaN, boost = 1;
        for (int trial = 1; trial < MAX_TRIALS && Math.abs(excess) > NEAR_ENOUGH; trial++) {
            double next = Double.isNaN(otherSide)
                    ? level + boost * excess / SLOPE
                    : level + (otherSide - level) * excess / (excess - otherExcess);
            double nextExcess = StrictMath.log(cellsAt.applyAsDouble(next) / cells);
            if (nextExcess == excess && excess > 0) {
                return next;
            }
            if (nextExcess * excess < 0) {
                otherSide = level;
                otherExcess = excess;
            } else {
                otherExcess /= 2;
                boost *= 2;
            }
            level = next;
            excess = nextExcess;
        }
        return level;
    }
}
