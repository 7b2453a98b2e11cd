package meshlake.solver;

import java.io.Serializable;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import meshlake.api.Location;
import meshlake.api.Partition;
import meshlake.api.PureTask;
import meshlake.api.View;
import meshlake.geometry.Vec3;

/** One call of one solver: what it may read, and its state. {@link PlanningCall} and {@link SolvingCall} add what it may ask for. */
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
}
