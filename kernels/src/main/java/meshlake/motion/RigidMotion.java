package meshlake.motion;

import java.io.Serializable;
import meshlake.geometry.Vec3;

/** A rotation about a centre, followed by a translation. */
public record RigidMotion(Vec3 centre, Rotation rotation, Vec3 shift) implements Serializable {
    public static final RigidMotion NONE = new RigidMotion(Vec3.ZERO, Rotation.NONE, Vec3.ZERO);

    /** The displacement of a point. */
    public Vec3 of(Vec3 point) {
        Vec3 arm = point.minus(centre);
        return rotation.apply(arm).minus(arm).plus(shift);
    }

    public Vec3 apply(Vec3 point) {
        return point.plus(of(point));
    }

    public RigidMotion then(RigidMotion next) {
        return new RigidMotion(centre, rotation.then(next.rotation).unit(), shift.plus(next.of(centre.plus(shift))));
    }
}
