package meshlake.smooth;

import meshlake.geometry.Vec3;
import meshlake.quality.DihedralQuality;

/** Raises the worst {@link DihedralQuality} of a star by a pattern search, which does not mind that a minimum has kinks. */
public final class AngleSearch {
    /** The first and last strides, as shares of the local edge. */
    private static final double FIRST_STRIDE = 0.12;

    private static final double LAST_STRIDE = 0.004;
    private static final int MAX_MOVES = 24;

    private AngleSearch() {}

    /** The best position found; the search ends early once the grade is {@code enough}. */
    public static Vec3 climb(NodeBall star, Vec3 start, AllowedDirections freedom, double edge, double enough) {
        int patterns = freedom.axes().size() == 3 ? 27 : freedom.axes().size() == 2 ? 9 : 3;
        Vec3 best = start;
        double grade = star.worstGrade(start, 0);
        double stride = FIRST_STRIDE * edge;
        for (int moves = 0; moves < MAX_MOVES && grade < enough && stride > LAST_STRIDE * edge; moves++) {
            Vec3 from = best;
            boolean rose = false;
            for (int pattern = 1; pattern < patterns; pattern++) {
                Vec3 trial = from.plus(stride * sign(pattern), freedom.axis(0))
                        .plus(stride * sign(pattern / 3), freedom.axis(1))
                        .plus(stride * sign(pattern / 9), freedom.axis(2));
                double reached = star.worstGrade(trial, grade);
                if (reached > grade) {
                    best = trial;
                    grade = reached;
                    rose = true;
                }
            }
            stride *= rose ? 1 : 0.4;
        }
        return best;
    }

    /** The digits 0, 1 and 2 stand for 0, 1 and -1. */
    private static int sign(int digits) {
        return (digits + 1) % 3 - 1;
    }
}
