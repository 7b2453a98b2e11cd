package meshlake.surface;

import meshlake.geometry.Vec3;

/** How far the middle of an arc stands off its chord. */
final class Sagitta {
    private Sagitta() {}

    /**
     * Joins the estimates from an edge's two ends by their harmonic mean, as van Leer's limiter does: an edge stays
     * straight where either end is flat or they disagree, so a curved stretch raises no ripple in a flat one.
     */
    static Vec3 limited(Vec3 fromStart, Vec3 fromEnd, double longest) {
        if (fromStart.dot(fromEnd) <= 0) {
            return Vec3.ZERO;
        }
        double a = fromStart.length();
        double b = fromEnd.length();
        return fromStart.unit().plus(fromEnd.unit()).unit().times(Math.min(longest, 2 * a * b / (a + b)));
    }
}
