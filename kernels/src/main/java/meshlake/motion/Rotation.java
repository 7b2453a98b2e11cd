package meshlake.motion;

import java.io.Serializable;
import meshlake.geometry.Vec3;

/**
 * A quaternion, which is a rotation if it has unit length. Uses StrictMath, so that every machine gets the same bits.
 */
public record Rotation(double w, Vec3 v) implements Serializable {
    public static final Rotation NONE = new Rotation(1, Vec3.ZERO);

    /** The right-handed rotation about a vector, by its length in radians. */
    public static Rotation about(Vec3 turn) {
        double half = turn.length() / 2;
        return new Rotation(StrictMath.cos(half), turn.unit().times(StrictMath.sin(half)));
    }

    /** The rotation vector, of length at most π: the inverse of {@link #about}. */
    public Vec3 turn() {
        return v.unit().times(Math.copySign(2, w) * StrictMath.atan2(v.length(), Math.abs(w)));
    }

    /** This rotation followed by the next. */
    public Rotation then(Rotation next) {
        return new Rotation(
                next.w * w - next.v.dot(v), next.v.cross(v).plus(next.w, v).plus(w, next.v));
    }

    public Rotation inverse() {
        return new Rotation(w, v.times(-1));
    }

    public Vec3 apply(Vec3 vector) {
        Vec3 twice = v.cross(vector).times(2);
        return vector.plus(w, twice).plus(v.cross(twice));
    }

    public Rotation unit() {
        double length = Math.sqrt(w * w + v.dot(v));
        return new Rotation(w / length, v.times(1 / length));
    }

    /** The Euler angles in degrees: a roll about x, then a pitch about y, then a yaw about z. */
    public Vec3 rollPitchYaw() {
        Vec3 x = apply(new Vec3(1, 0, 0));
        double roll = StrictMath.atan2(
                apply(new Vec3(0, 1, 0)).z(), apply(new Vec3(0, 0, 1)).z());
        double pitch = StrictMath.atan2(-x.z(), StrictMath.hypot(x.x(), x.y()));
        return new Vec3(roll, pitch, StrictMath.atan2(x.y(), x.x())).times(Math.toDegrees(1));
    }

    Rotation plus(double scale, Rotation other) {
        return new Rotation(w + scale * other.w, v.plus(scale, other.v));
    }
}
