package meshlake.solver;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import meshlake.api.Location;
import meshlake.api.Move;
import meshlake.api.Partition;
import meshlake.api.PureTask;
import meshlake.api.SpeedFactor;
import meshlake.api.View;
import meshlake.geometry.Vec3;
import meshlake.motion.RigidMotion;
import meshlake.motion.Rotation;

/** One call of one solver: what it may read, and what it has set. The subclasses are for planning and for solving. */
public class SolverCall implements View {
    private final SolverFields solverFields;
    private final double time;
    private final SortedMap<String, Double> state;

    private record PatchArea(String patch) implements PureTask<Double> {
        @Override
        public Double on(Partition partition) {
            double[] xyz = partition.positions();
            return IntStream.range(0, partition.count(Location.FACE))
                    .filter(face -> partition.owns(Location.FACE, face)
                            && partition.patch(face).equals(patch))
                    .mapToDouble(face -> Vec3.areaVector(
                                    Vec3.at(xyz, partition.faceNode(face, 0)),
                                    Vec3.at(xyz, partition.faceNode(face, 1)),
                                    Vec3.at(xyz, partition.faceNode(face, 2)))
                            .length())
                    .sum();
        }
    }

    SolverCall(SolverFields solverFields, double time, Map<String, Double> state) {
        this.solverFields = solverFields;
        this.time = time;
        this.state = new TreeMap<>(state);
    }

    /** For a solver that needs more than the interface gives. */
    public SolverFields solverFields() {
        return solverFields;
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public SortedMap<String, Double> state() {
        return state;
    }

    @Override
    public double area(String patch) {
        int tag = solverFields
                .mesh()
                .template()
                .labels()
                .patchTag(patch)
                .orElseThrow(() -> new IllegalArgumentException("The mesh has no patch \"" + patch + "\"."));
        return solverFields.isShifted()
                ? reduce(new PatchArea(patch), Double::sum)
                : solverFields.mesh().area(tag);
    }

    @Override
    public double burningArea(String patch) {
        Double area = solverFields.burningAreas().get(patch);
        return area == null ? area(patch) : area;
    }

    @Override
    public <R extends Serializable> R reduce(Task<R> task, BinaryOperator<R> combine) {
        return solverFields.collect(task).stream().reduce(combine).orElseThrow();
    }

    static final class Planning extends SolverCall implements Move {
        final Map<String, Double> speeds = new TreeMap<>();
        final Map<String, SpeedFactor> factors = new TreeMap<>();
        final Map<String, RigidMotion> motions = new TreeMap<>();
        double longest = Double.POSITIVE_INFINITY;
        private final double endTime;

        Planning(SolverFields solverFields, double time, double endTime, Map<String, Double> state) {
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
}
