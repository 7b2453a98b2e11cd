package meshlake.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import meshlake.adapt.PointSizes;
import meshlake.motion.NodeShifts;
import meshlake.solver.Solvers;
import meshlake.spark.DistributedMesh;
import meshlake.stage.FrontSizes;

/** The first stage of the loop: chooses the next substep, and takes the bodies and then the fronts through it. */
final class Propagator {
    /** The precision of the moment at which a solver finishes, as a share of the step. */
    private static final double FINISH_RESOLUTION = 0.02;

    private final ResolvedCase plan;
    private final Solvers solvers;
    private final Adaptation adaptation;
    private final WaveMeasurer measurer;
    private final FrontPropagation fronts;
    private final Completion completion;

    Propagator(Solvers solvers, Adaptation adaptation) {
        this.solvers = solvers;
        this.adaptation = adaptation;
        plan = adaptation.plan();
        measurer = adaptation.measurer();
        fronts = new FrontPropagation(plan, measurer, adaptation);
        completion = new Completion(plan, solvers, measurer);
    }

    /** The substep lasts no longer than given, which is infinite unless a displacement has crushed a cell. */
    MeshAndState propagate(DistributedMesh before, RunState given, double longest) {
        DistributedMesh mesh =
                adaptation.withBaselineQuality(before, solvers.solvesFields() ? withOldPositions(before) : before);
        WaveAdvance advance = WaveAdvance.from(plan, measurer, mesh, given);
        RunState state = advance.before();
        FrontSizes sizes = adaptation.frontSizes(mesh, state);
        PointSizes refined = adaptation.refinement(sizes, state);
        FrontSubstepLimit frontLimit = new FrontSubstepLimit(plan, advance, measurer, sizes, refined);
        Substep.Limit byDisplacement = Substep.Limit.onDuration(
                "a displacement would crush the cells around it", state.time(), any -> longest);
        BodyPropagation.Moved bodies;
        try (Solvers.Planner planner =
                solvers.planner(mesh, measurer.areas(state), state.solverStates(), state.time())) {
            bodies = new BodyPropagation(plan, adaptation)
                    .propagate(
                            mesh,
                            state,
                            bodyLimits -> nextSubstep(
                                    mesh,
                                    advance,
                                    planner,
                                    frontLimit,
                                    Stream.concat(bodyLimits.stream(), Stream.of(byDisplacement))
                                            .toList()));
        }
        MeshAndState moved = fronts.propagate(bodies.mesh(), advance, bodies.substep(), refined);
        return new MeshAndState(
                adaptation.withBaselineQuality(mesh, moved.mesh()), withChangeOfArea(state, moved.state()));
    }

    /** The cut that the last move has put off, if it needs one. */
    Optional<MeshAndState> cut(DistributedMesh mesh, RunState state) {
        if (!plan.hasMeshedFronts(mesh)) {
            return Optional.empty();
        }
        PointSizes refined = adaptation.refinement(adaptation.frontSizes(mesh, state), state);
        MeshAndState cut = fronts.cut(mesh, plan.frontStep(state, Map.of(), refined), state, refined);
        return cut.mesh().hasTopologyOf(mesh)
                ? Optional.empty()
                : Optional.of(new MeshAndState(
                        adaptation.withBaselineQuality(mesh, plan.conserved().restore(mesh, cut.mesh())), cut.state()));
    }

    private Substep nextSubstep(
            DistributedMesh mesh,
            WaveAdvance advance,
            Solvers.Planner planner,
            FrontSubstepLimit frontLimit,
            List<Substep.Limit> otherLimits) {
        RunState state = advance.before();
        List<Substep.Limit> limits = new ArrayList<>(otherLimits);
        limits.add(frontLimit.byCells());
        // The equations of a body's motion are integrated as a solver.
        String limiter = plan.bodies().isEmpty() ? "a solver" : "the turn of a body or a solver";
        limits.add(
                Substep.Limit.onDuration(limiter + " limits its duration", state.time(), Substep::longestForSolvers));
        Map<Double, Substep> tried = new HashMap<>();
        DoubleFunction<Substep> until =
                time -> tried.computeIfAbsent(time, same -> Substep.until(time, plan, state, planner));
        Substep substep = frontLimit.untilAreaEvent(
                Substep.next(plan, state, planner, limits, adaptation.notices()), until, adaptation.notices());
        long finished = completion.finished(mesh, state);
        Predicate<Substep> finishes = trial -> completion.finished(mesh, advance.after(trial)) > finished;
        return finishes.test(substep)
                ? Substep.firstThat(
                        finishes,
                        state.time(),
                        substep,
                        FINISH_RESOLUTION * plan.time().step(),
                        until)
                : substep;
    }

    /** A step in which the last solid goes ends at that moment, even if the run goes on. */
    private RunState withChangeOfArea(RunState before, RunState moved) {
        double from = measurer.measure(before).area();
        double to = measurer.measure(moved).area();
        RunState after = moved.with(moved.fronts().withAreaRate((to - from) / (moved.time() - before.time())));
        return from > 0 && to == 0 && plan.nextStep(after) == after.step() ? after.endingStep() : after;
    }

    static DistributedMesh withOldPositions(DistributedMesh mesh) {
        return mesh.withSameTopology(mesh.parts().map(NodeShifts::withOldPositions));
    }
}
