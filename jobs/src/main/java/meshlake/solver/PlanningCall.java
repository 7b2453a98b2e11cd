package meshlake.solver;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import meshlake.api.Move;
import meshlake.api.SpeedFactor;
import meshlake.geometry.Vec3;
import meshlake.motion.RigidMotion;
import meshlake.motion.Rotation;

/** One call of a solver's plan, and how it has asked its patches to move. */
final class PlanningCall extends SolverCall implements Move {
    final Map<String, Double> speeds = new TreeMap<>();
    final Map<String, SpeedFactor> factors = new TreeMap<>();
    final Map<String, RigidMotion> motions = new TreeMap<>();
    double longest = Double.POSITIVE_INFINITY;
    private final double endTime;

    PlanningCall(SolverFields solverFields, double time, double endTime, Map<String, Double> state) {
        super(solverFields, time, state);
        this.endTime = endTime;
    }

    @Override
    public double endTime() {
        return endTime;
    }

    @Override
    public void limitDuration(double limit) {
        if (!(limit > 0)) {
            throw new IllegalArgumentException("It asked for a step of " + limit + ".");
        }
        longest = Math.min(longest, limit);
    }

    @Override
    public void setSpeed(String patch, double speed) {
        speeds.put(patch, requireSpeed(patch, speed));
        factors.remove(patch);
    }

    @Override
    public void setSpeed(String patch, double speed, SpeedFactor factor) {
        setSpeed(patch, speed);
        factors.put(patch, factor);
    }

    static double requireSpeed(String patch, double speed) {
        if (!(speed >= 0 && Double.isFinite(speed))) {
            throw new IllegalArgumentException("It gave the patch \"" + patch + "\" the speed " + speed + ".");
        }
        return speed;
    }

    @Override
    public void setMotion(String patch, double[] centre, double[] shift, double[] turn) {
        motions.put(patch, new RigidMotion(vector(centre), Rotation.about(vector(turn)), vector(shift)));
    }

    private static Vec3 vector(double[] xyz) {
        if (xyz.length != 3 || !Arrays.stream(xyz).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("It gave a body's motion as " + Arrays.toString(xyz) + ".");
        }
        return Vec3.at(xyz, 0);
    }
}
