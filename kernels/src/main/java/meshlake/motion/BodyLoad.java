package meshlake.motion;

import java.io.Serializable;
import meshlake.geometry.Vec3;

/** A force, and a torque about a body's centre. */
public record BodyLoad(Vec3 force, Vec3 torque) implements Serializable {
    public static final BodyLoad NONE = new BodyLoad(Vec3.ZERO, Vec3.ZERO);

    /**
     * The exact load of a pressure that is linear on a triangle.
     *
     * @param arms the corners relative to the body's centre, anticlockwise seen from the fluid
     */
    public static BodyLoad ofPressure(Vec3[] arms, double[] pressures) {
        Vec3 inward = Vec3.areaVector(arms[0], arms[2], arms[1]);
        double sum = pressures[0] + pressures[1] + pressures[2];
        Vec3 moment = Vec3.ZERO;
        for (int k = 0; k < 3; k++) {
            moment = moment.plus((sum + pressures[k]) / 12, arms[k]);
        }
        return new BodyLoad(inward.times(sum / 3), moment.cross(inward));
    }

    public BodyLoad plus(double scale, BodyLoad other) {
        return new BodyLoad(force.plus(scale, other.force), torque.plus(scale, other.torque));
    }
}
