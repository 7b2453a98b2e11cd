package meshlake.motion;

import meshlake.geometry.Vec3;

/**
 * The position and velocity of a rigid body, in the mesh's axes.
 *
 * @param attitude its rotation since the start
 * @param spin its angular velocity, in radians per unit time
 */
public record BodyState(Vec3 centre, Rotation attitude, Vec3 velocity, Vec3 spin) {
    /** The motion that takes the body from here to a later state. */
    public RigidMotion until(BodyState later) {
        return new RigidMotion(centre, attitude.inverse().then(later.attitude), later.centre.minus(centre));
    }

    public Twist twist() {
        return new Twist(spin, centre, velocity);
    }

    BodyState plus(double scale, BodyState rate) {
        return new BodyState(
                centre.plus(scale, rate.centre),
                attitude.plus(scale, rate.attitude),
                velocity.plus(scale, rate.velocity),
                spin.plus(scale, rate.spin));
    }
}
