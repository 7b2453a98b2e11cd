package meshlake.motion;

import java.io.Serializable;
import meshlake.geometry.Vec3;

/** The velocities of a rigid motion: its spin, and the velocity of one point. */
public record Twist(Vec3 spin, Vec3 centre, Vec3 velocity) implements Serializable {
    Vec3 at(Vec3 point) {
        return velocity.plus(spin.cross(point.minus(centre)));
    }

    Twist plus(double scale, Twist other) {
        return new Twist(spin.plus(scale, other.spin), centre, velocity.plus(scale, other.at(centre)));
    }
}
