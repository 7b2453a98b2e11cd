package meshlake.quality;

import java.io.Serializable;

/** A closed range of dihedral angles, held as the cosines of its smallest and its largest. */
public record AngleRange(double maxCosine, double minCosine) implements Serializable {
    public static final AngleRange ALL = new AngleRange(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    /** No cell whose cubed mean ratio is above {@link DihedralQuality#SURELY_GOOD_RATIO} has an angle outside this. */
    private static final AngleRange OF_GOOD_CELLS = ofDegrees(25, 138);

    public static AngleRange ofDegrees(double smallest, double largest) {
        return new AngleRange(TetShape.cosine(smallest), TetShape.cosine(largest));
    }

    /**
     * Whether all the angles of a cell are in the range.
     *
     * @param at where the cell begins in the connectivity
     * @param ratio its cubed mean ratio, which decides most cells without computing angles
     * @param cosines scratch space for two numbers
     */
    public boolean holds(ShapeMeasure measure, double[] xyz, int[] n, int at, double ratio, double[] cosines) {
        if (maxCosine >= 1 && minCosine <= -1) {
            return true;
        }
        if (ratio > DihedralQuality.SURELY_GOOD_RATIO && holdsGoodCells(maxCosine, minCosine)) {
            return true;
        }
        measure.dihedralCosines(xyz, n[at], n[at + 1], n[at + 2], n[at + 3], cosines);
        return cosines[0] <= maxCosine && cosines[1] >= minCosine;
    }

    /** Whether a range is so wide that the angles of a surely good cell need not be computed. */
    static boolean holdsGoodCells(double maxCosine, double minCosine) {
        return maxCosine >= OF_GOOD_CELLS.maxCosine && minCosine <= OF_GOOD_CELLS.minCosine;
    }

    /** The smallest range that also holds the listed cells. */
    public AngleRange including(ShapeMeasure measure, double[] xyz, int[] n, int[] cells) {
        AngleRange range = this;
        double[] cosines = new double[2];
        for (int cell : cells) {
            int at = 4 * cell;
            if (!range.holds(
                    measure,
                    xyz,
                    n,
                    at,
                    measure.meanRatioCubed(xyz, n[at], n[at + 1], n[at + 2], n[at + 3]),
                    cosines)) {
                range = new AngleRange(Math.max(range.maxCosine, cosines[0]), Math.min(range.minCosine, cosines[1]));
            }
        }
        return range;
    }
}
