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

    public RigidMotion inverse() {
        return new RigidMotion(centre.plus(shift), rotation.inverse(), shift.times(-1));
    }

    /** The part of the way along the screw that this motion is. It slides over any surface that the whole does. */
    RigidMotion share(double share) {
        Vec3 turn = rotation.turn();
        double half = turn.length() / 2;
        return new RigidMotion(
                centre,
                Rotation.about(turn.times(share)),
                shiftOf(share, half == 0 ? share : StrictMath.sin(share * half) / StrictMath.sin(half), share));
    }

    /** The steady velocities that make this motion in a unit of time. */
    Twist twist() {
        Vec3 turn = rotation.turn();
        double half = turn.length() / 2;
        return new Twist(turn, centre, shiftOf(1, half == 0 ? 1 : half / StrictMath.sin(half), 0));
    }

    /** Scales the shift along the axis and across it. The chord of a share of an arc is also turned against the whole chord. */
    private Vec3 shiftOf(double along, double across, double share) {
        Vec3 turn = rotation.turn(), chord = shift.across(turn.unit());
        return shift.minus(chord)
                .times(along)
                .plus(across, Rotation.about(turn.times((share - 1) / 2)).apply(chord));
    }

    public RigidMotion then(RigidMotion next) {
        return new RigidMotion(centre, rotation.then(next.rotation).unit(), shift.plus(next.of(centre.plus(shift))));
    }
}
