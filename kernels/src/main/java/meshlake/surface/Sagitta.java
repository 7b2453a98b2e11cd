package meshlake.surface;

import meshlake.geometry.Vec3;

/** The vector from the midpoint of a chord to the midpoint of its arc. */
final class Sagitta {
    private Sagitta() {}

    /**
     * Combines the estimates from an edge's two ends by their harmonic mean, as van Leer's limiter does. The edge stays
     * straight if either estimate is zero or they point in opposite directions, so a curved area causes no ripples in a
     * flat one beside it.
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
