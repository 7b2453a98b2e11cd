package meshlake.coupling;

import java.util.Map;
import java.util.Set;
import meshlake.api.CoupledSolver;
import meshlake.api.Move;
import meshlake.api.Step;
import meshlake.api.View;

/** Another program that displaces patches, or asks for passes; docs/coupling.md gives its values. */
public record CoupledProgram(ExternalSolver program, Set<String> displacedPatches) implements CoupledSolver {
    private static final String DISPLACEMENT = "displacement";
    private static final String PASS = "pass";
    private static final String REPEAT = "repeat";
    private static final String RETAKE = "retake";

    @Override
    public void plan(Move move) {
        program.plan(move);
    }

    @Override
    public void solve(Step step) {
        Map<String, Double> state = step.state();
        state.put(PASS, (double) step.pass());
        program.solve(step);
        boolean repeats = ExternalSolver.takeFlag(state, REPEAT);
        if (ExternalSolver.takeFlag(state, RETAKE)) {
            step.retake(state);
            return;
        }
        if (!displacedPatches.isEmpty()) {
            step.displace(DISPLACEMENT);
        }
        if (repeats) {
            step.repeat();
        }
    }

    @Override
    public Map<String, Double> report(View view) {
        return program.report(view);
    }
}
