package meshlake.smooth;

import java.io.Serializable;
import java.util.Set;
import meshlake.quality.AngleRange;
import meshlake.quality.ShapeMeasure;

/** The dihedral angles that the cells of some regions must keep while their nodes move. */
public record RegionAngles(Set<Integer> regions, AngleRange range) implements Serializable {
    public static final RegionAngles NONE = new RegionAngles(Set.of(), AngleRange.ALL);

    /** A cell that began outside the range may come this much nearer to flat, as a share of its cosines' distance from one. */
    private static final double SLACK = 0.05;

    /**
     * Whether a cell may move from some coordinates to others.
     *
     * @param at where the cell begins in the connectivity
     * @param ratio its cubed mean ratio at the end
     */
    boolean allows(ShapeMeasure measure, int region, double[] from, double[] to, int[] n, int at, double ratio) {
        if (!regions.contains(region)) {
            return true;
        }
        double[] cosines = new double[2];
        if (range.holds(measure, to, n, at, ratio, cosines)) {
            return true;
        }
        double sharpest = cosines[0], bluntest = cosines[1];
        measure.dihedralCosines(from, n[at], n[at + 1], n[at + 2], n[at + 3], cosines);
        return sharpest <= limit(range.maxCosine(), cosines[0]) && -bluntest <= limit(-range.minCosine(), -cosines[1]);
    }

    private static double limit(double ofRange, double before) {
        return before <= ofRange ? ofRange : before + SLACK * (1 - before);
    }
}
