package meshlake.solver;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import meshlake.api.CoupledSolver;
import meshlake.api.Location;
import meshlake.api.Solver;
import meshlake.api.Step;
import meshlake.api.Worker;
import meshlake.geometry.Vec3;
import org.jspecify.annotations.Nullable;

/** One call of a solver in a pass, and what it has asked of the loop. */
final class SolvingCall extends SolverCall implements Step {
    boolean remeshRequested;
    boolean hasDisplaced;
    boolean repeats;

    @Nullable
    Map<String, Double> retaken;

    /** Where its displacement would have crushed a cell. */
    @Nullable
    Vec3 crushed;

    private final SolverPasses passes;
    private final Solver solver;

    SolvingCall(SolverPasses passes, Solver solver, Map<String, Double> state) {
        super(passes.fields, passes.time, state);
        this.passes = passes;
        this.solver = solver;
    }

    @Override
    public double startTime() {
        return passes.startTime;
    }

    @Override
    public void setField(String name, Location location, int components, Task<double[]> values) {
        solverFields().set(name, location, components, values);
    }

    @Override
    public <R extends Serializable> List<R> run(Worker<R> worker) {
        return solverFields()
                .run(
                        worker,
                        progress -> passes.output.progress(
                                startTime() + progress.share() * (time() - startTime()), progress.status()));
    }

    @Override
    public void removeField(String name, Location location) {
        solverFields().remove(name, location);
    }

    @Override
    public Map<String, Double> columnsOf(String other) {
        return passes.reportOf(other);
    }

    @Override
    public int pass() {
        return passes.pass;
    }

    @Override
    public void displace(String field) {
        CoupledSolver coupled = coupled("displace");
        if (coupled.displacedPatches().isEmpty() && coupled.displacedRegions().isEmpty()) {
            throw new IllegalArgumentException(
                    "It called displace, but names no displacedPatches or displacedRegions.");
        }
        hasDisplaced = true;
        crushed = passes.displacement.apply(solverFields(), field, coupled).orElse(null);
    }

    @Override
    public void repeat() {
        coupled("repeat");
        repeats = true;
    }

    @Override
    public void retake(Map<String, Double> entries) {
        coupled("retake");
        retaken = Map.copyOf(entries);
    }

    @Override
    public void requestRemesh() {
        remeshRequested = true;
    }

    @Override
    public void notice(String kind, String message) {
        passes.output.notice(kind, message);
    }

    private CoupledSolver coupled(String method) {
        if (solver instanceof CoupledSolver coupled) {
            return coupled;
        }
        throw new IllegalArgumentException("It called " + method + ", which only a meshlake.api.CoupledSolver may.");
    }
}
