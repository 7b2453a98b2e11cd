package meshlake.smooth;

import java.io.Serializable;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.quality.AngleRange;
import meshlake.quality.DihedralQuality;
import meshlake.quality.TetShape;

/**
 * Holds back the nodes of cells that a planned motion would spoil. Each node goes a share of its way, and the shares
 * around a spoilt cell are cut until it is fit. Shares only fall and a share of zero is always fit, so partitions that
 * keep taking each other's lowest shares come to agree.
 *
 * @param fitGrade a cell is fit if it ends at this {@link DihedralQuality} or above
 * @param keptShare or if it keeps this share of the grade that it had
 * @param angles in {@link #shares}, a cell must also end within these, or within the extremes that the cells began with
 */
public record MotionLimiter(double fitGrade, double keptShare, AngleRange angles) implements Serializable {
    /** Shares go down in quarters. */
    private static final double NOTCH = 0.25;

    public MotionLimiter(double fitGrade, double keptShare) {
        this(fitGrade, keptShare, AngleRange.ALL);
    }

    public MotionLimiter within(AngleRange range) {
        return new MotionLimiter(fitGrade, keptShare, range);
    }

    /** Coordinates that are a share of the way; exactly one end or the other at zero and one. */
    public static double[] partWay(double[] from, double[] to, double[] shares) {
        double[] xyz = to.clone();
        for (int node = 0; node < shares.length; node++) {
            if (shares[node] < 1) {
                Vec3.at(from, node).towards(Vec3.at(to, node), shares[node]).store(xyz, node);
            }
        }
        return xyz;
    }

    /** Marks, with one, the nodes of the cells that are not fit at the new coordinates. */
    public double[] spoilt(Mesh mesh, double[] to) {
        double[] marks = new double[mesh.nodes().count()];
        int[] n = mesh.cells().nodes();
        DihedralQuality grade = new DihedralQuality();
        for (int at = 0; at < n.length; at += 4) {
            double ratio = TetShape.meanRatioCubed(to, n[at], n[at + 1], n[at + 2], n[at + 3]);
            if (!isFit(grade, mesh.nodes().xyz(), to, n, at, ratio)) {
                marks[n[at]] = marks[n[at + 1]] = marks[n[at + 2]] = marks[n[at + 3]] = 1;
            }
        }
        return marks;
    }

    /** Shares, none above the given ones, at which all the listed cells are fit. */
    public double[] shares(Mesh mesh, int[] cells, double[] from, double[] to, double[] given) {
        double[] shares = given.clone();
        int[] n = mesh.cells().nodes();
        DihedralQuality grade = new DihedralQuality();
        double[] cosines = new double[2];
        AngleRange range = angles;
        boolean widened = false;
        boolean[] lowered = new boolean[shares.length];
        for (int pass = 0, spoilt = 1; spoilt > 0; pass++) {
            double[] xyz = partWay(from, to, shares);
            boolean[] changed = lowered;
            lowered = new boolean[shares.length];
            spoilt = 0;
            for (int cell : cells) {
                int a = n[4 * cell], b = n[4 * cell + 1], c = n[4 * cell + 2], d = n[4 * cell + 3];
                if (pass > 0 && !(changed[a] || changed[b] || changed[c] || changed[d])) {
                    continue;
                }
                double ratio = TetShape.meanRatioCubed(xyz, a, b, c, d);
                boolean inRange = range.holds(xyz, n, 4 * cell, ratio, cosines);
                // The extremes cost a pass over the cells, and most motions never need them.
                if (!inRange && !widened) {
                    range = angles.including(from, n, cells);
                    widened = true;
                    inRange = range.holds(xyz, n, 4 * cell, ratio, cosines);
                }
                if (inRange && isFit(grade, from, xyz, n, 4 * cell, ratio)) {
                    continue;
                }
                spoilt++;
                lowered[a] = lowered[b] = lowered[c] = lowered[d] = true;
            }
            for (int node = 0; node < shares.length; node++) {
                shares[node] = lowered[node] ? Math.max(0, shares[node] - NOTCH) : shares[node];
            }
        }
        return shares;
    }

    private boolean isFit(DihedralQuality grade, double[] from, double[] to, int[] n, int at, double ratio) {
        int a = n[at], b = n[at + 1], c = n[at + 2], d = n[at + 3];
        if (ratio > DihedralQuality.SURELY_GOOD_RATIO) {
            return true;
        }
        double reached = grade.of(to, a, b, c, d);
        return reached >= fitGrade || reached >= keptShare * grade.of(from, a, b, c, d);
    }
}
