package meshlake.solver;

import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import meshlake.api.ConservativeSolver;
import meshlake.api.CoupledSolver;
import meshlake.api.Solver;
import meshlake.api.Step;

/** Calls the solvers for one move, in as many passes as the coupled ones ask for. */
final class SolverPasses {
    /** A solver that asks for more would never stop. */
    private static final int MAX_PASSES = 200;

    final SolverFields fields;
    final double startTime;
    final double time;
    final MeshDisplacement displacement;
    final SolverOutput output;
    int pass = 1;

    private final Map<String, Solver> all;
    private final SortedMap<String, SortedMap<String, Double>> states;
    private boolean remeshRequested;

    /** The map has all solvers of the case by their headings, also those that are not to be called. */
    SolverPasses(
            Map<String, Solver> all,
            SolverFields fields,
            SolverStates before,
            double time,
            MeshDisplacement displacement,
            SolverOutput output) {
        this.all = all;
        this.fields = fields;
        this.time = time;
        this.displacement = displacement;
        this.output = output;
        startTime = before.solvedUntil();
        states = new TreeMap<>(before.states());
    }

    /** If the solvers do not advance, those of conservation laws only fit their fields to the cells. */
    Solvers.Outcome run(Map<String, ? extends Solver> solvers, boolean advances) {
        Optional<Solvers.Outcome> end = predict(solvers);
        for (; end.isEmpty(); pass++) {
            end = solveOnce(solvers, advances);
        }
        return end.get();
    }

    Map<String, Double> reportOf(String name) {
        Solver solver = all.get(Solvers.heading(name));
        if (solver == null) {
            throw new IllegalArgumentException("The case has no [" + Solvers.heading(name) + "].");
        }
        return solver.report(new SolverCall(fields, time, stateOf(Solvers.heading(name))));
    }

    /** Empty if the passes can begin. */
    private Optional<Solvers.Outcome> predict(Map<String, ? extends Solver> solvers) {
        boolean isStale = fields.isShifted();
        for (Map.Entry<String, ? extends Solver> entry : solvers.entrySet()) {
            if (entry.getValue() instanceof CoupledSolver coupled) {
                SolvingCall call = call(entry.getKey(), coupled, coupled::predict);
                Optional<Solvers.Outcome> refusal = refusal(entry.getKey(), call);
                if (refusal.isPresent()) {
                    return refusal;
                }
                isStale &= !call.hasDisplaced;
            }
        }
        return isStale ? displacement.refit(fields).map(Solvers.Crushed::new) : Optional.empty();
    }

    /** Empty if a solver wants another pass. */
    private Optional<Solvers.Outcome> solveOnce(Map<String, ? extends Solver> solvers, boolean advances) {
        Map<String, SortedMap<String, Double>> before = new TreeMap<>(states);
        boolean wasRequested = remeshRequested;
        String conserving = null;
        fields.mark();
        for (Map.Entry<String, ? extends Solver> entry : solvers.entrySet()) {
            String heading = entry.getKey();
            Solver solver = entry.getValue();
            SolvingCall call = call(
                    heading,
                    solver,
                    !advances && solver instanceof ConservativeSolver law ? law::prepare : solver::solve);
            Optional<Solvers.Outcome> refusal = refusal(heading, call);
            if (refusal.isPresent()) {
                return refusal;
            }
            if (call.repeats) {
                require(heading, pass < MAX_PASSES, "It asked for more than " + MAX_PASSES + " passes.");
                fields.rewind();
                states.clear();
                states.putAll(before);
                states.put(heading, call.state());
                remeshRequested = wasRequested || call.remeshRequested;
                return Optional.empty();
            }
            require(
                    heading,
                    !call.hasDisplaced || conserving == null,
                    "It displaced the mesh after [" + conserving
                            + "] had solved on it. It must then call repeat, or come first in the order.");
            conserving = solver instanceof ConservativeSolver ? heading : conserving;
        }
        return Optional.of(
                new Solvers.Solved(fields.result(!advances), new SolverStates(states, time, remeshRequested)));
    }

    private SolvingCall call(String heading, Solver solver, Consumer<Step> method) {
        SolvingCall call = new SolvingCall(this, solver, stateOf(heading));
        fields.watch();
        SolverFailure.run(heading, time, () -> method.accept(call));
        states.put(heading, call.state());
        remeshRequested |= call.remeshRequested;
        return call;
    }

    private Optional<Solvers.Outcome> refusal(String heading, SolvingCall call) {
        if (call.crushed != null) {
            return Optional.of(new Solvers.Crushed(call.crushed));
        }
        return Optional.ofNullable(call.retaken).map(entries -> new Solvers.Retaken(heading, entries));
    }

    private void require(String heading, boolean holds, String otherwise) {
        SolverFailure.run(heading, time, () -> {
            if (!holds) {
                throw new IllegalArgumentException(otherwise);
            }
        });
    }

    private Map<String, Double> stateOf(String heading) {
        return states.getOrDefault(heading, new TreeMap<>());
    }
}
