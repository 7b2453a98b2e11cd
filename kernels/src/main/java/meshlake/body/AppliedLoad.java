package meshlake.body;

import meshlake.geometry.Vec3;
import meshlake.motion.BodyLoad;

/**
 * A force and a torque that act on a body from one time to another.
 *
 * @param at the point of application, as the body stands at the start of the run
 * @param inBodyAxes whether the directions rotate with the body
 */
public record AppliedLoad(BodyLoad load, Vec3 at, boolean inBodyAxes, double start, double end) {}
