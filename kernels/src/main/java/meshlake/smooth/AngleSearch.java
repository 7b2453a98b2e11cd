package meshlake.smooth;

import meshlake.geometry.Vec3;
import meshlake.quality.DihedralQuality;

/**
 * Maximises the worst {@link DihedralQuality} in a node's ball over the node's position. That minimum is not smooth, so
 * the method is a pattern search, which needs no derivatives.
 */
public final class AngleSearch {
    /** The first and last step lengths, as fractions of the local edge length. */
    private static final double FIRST_STEP = 0.12;

    private static final double LAST_STEP = 0.004;
    private static final int MAX_MOVES = 24;

    private AngleSearch() {}

    /**
     * The best position found, which may be the start. The search ends early once the quality reaches {@code
     * goodEnough}.
     */
    public static Vec3 maximise(
            NodeBall ball, Vec3 start, AllowedDirections directions, double edge, double goodEnough) {
        int patterns = directions.axes().size() == 3 ? 27 : directions.axes().size() == 2 ? 9 : 3;
        Vec3 best = start;
        double quality = ball.worstQuality(start, 0);
        double step = FIRST_STEP * edge;
        for (int moves = 0; moves < MAX_MOVES && quality < goodEnough && step > LAST_STEP * edge; moves++) {
            Vec3 from = best;
            boolean improved = false;
            for (int pattern = 1; pattern < patterns; pattern++) {
                Vec3 trial = from.plus(step * sign(pattern), directions.axis(0))
                        .plus(step * sign(pattern / 3), directions.axis(1))
                        .plus(step * sign(pattern / 9), directions.axis(2));
                double reached = ball.worstQuality(trial, quality);
                if (reached > quality) {
                    best = trial;
                    quality = reached;
                    improved = true;
                }
            }
            step *= improved ? 1 : 0.4;
        }
        return best;
    }

    /** The digits 0, 1 and 2 stand for 0, 1 and -1. */
    private static int sign(int digits) {
        return (digits + 1) % 3 - 1;
    }
}
