package meshlake.front;

import meshlake.geometry.Vec3;
import meshlake.surface.ClosestPoints;
import meshlake.surface.ReferenceSurface;

/** A straight path of the wave, from the origin to where it has got. */
record Ray(Vec3 start, Vec3 direction, double travel, Kind kind) {
    /** A ray that runs along a wall or a ridge may cross it by this share of an edge, or this angle. */
    static final double ROUNDING = 1e-7;

    /** How a ray leaves the origin. */
    enum Kind {
        FACE,
        /** It may leave through the wall that it starts on. */
        FAN,
        /** It has turned behind its own faces, so it is inside only if it runs along some other boundary. */
        REAR_OF_FAN
    }

    /** From a place in one of the origin's faces. */
    static Ray from(Wave wave, int face, Vec3 weights) {
        ReferenceSurface curved = wave.origin.curved;
        Vec3 normal = ClosestPoints.blend(
                weights, curved.normal(3 * face), curved.normal(3 * face + 1), curved.normal(3 * face + 2));
        return new Ray(
                curved.pointOnFace(face, weights),
                wave.ray(face, normal.unit()),
                wave.travel(face, weights),
                Kind.FACE);
    }

    Vec3 end() {
        return start.plus(travel, direction);
    }

    /** A ray of its fan: turned by an angle towards a unit vector across it. */
    Ray turned(double angle, Vec3 towards) {
        return new Ray(
                start,
                direction.times(StrictMath.cos(angle)).plus(StrictMath.sin(angle), towards),
                travel,
                angle > Math.PI / 2 + ROUNDING ? Kind.REAR_OF_FAN : Kind.FAN);
    }
}
