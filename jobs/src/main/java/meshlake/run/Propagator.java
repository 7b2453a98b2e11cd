package meshlake.run;

import java.util.ArrayList;
import java.util.List;
import meshlake.adapt.PointSizes;
import meshlake.mesh.Field;
import meshlake.solver.Solvers;
import meshlake.spark.DistributedMesh;
import meshlake.stage.FrontSizes;

/** The first stage of the loop: chooses the next substep, and takes the bodies and then the fronts through it. */
final class Propagator {
    private final ResolvedCase plan;
    private final Solvers solvers;
    private final Adaptation adaptation;
    private final WaveMeasurer measurer;
    private final FrontPropagation fronts;

    Propagator(Solvers solvers, Adaptation adaptation) {
        this.solvers = solvers;
        this.adaptation = adaptation;
        plan = adaptation.plan();
        measurer = adaptation.measurer();
        fronts = new FrontPropagation(plan, measurer, adaptation);
    }

    /** Whether the run has any reason to go on. Solvers are one only in a case that never had a front. */
    boolean hasWork(DistributedMesh mesh, RunState state) {
        return !plan.bodies().isEmpty()
                || fronts.hasFronts(mesh, state)
                || (plan.speeds().isEmpty() && solvers.solvesFields());
    }

    MeshAndState propagate(DistributedMesh before, RunState given) {
        DistributedMesh mesh =
                adaptation.withBaselineQuality(before, solvers.solvesFields() ? withOldPositions(before) : before);
        WaveAdvance advance = WaveAdvance.from(plan, mesh, given);
        RunState state = advance.before();
        FrontSizes sizes = adaptation.frontSizes(mesh, state);
        PointSizes refined = adaptation.refinement(sizes, state);
        FrontSubstepLimit frontLimit = new FrontSubstepLimit(plan, advance, measurer, sizes, refined);
        BodyPropagation.Moved bodies;
        try (Solvers.Planner planner =
                solvers.planner(mesh, measurer.areas(state), state.solverStates(), state.time())) {
            bodies = new BodyPropagation(plan, adaptation)
                    .propagate(mesh, state, bodyLimits -> nextSubstep(state, planner, frontLimit, bodyLimits));
        }
        MeshAndState moved = fronts.propagate(bodies.mesh(), advance, bodies.substep(), refined);
        return new MeshAndState(adaptation.withBaselineQuality(mesh, moved.mesh()), moved.state());
    }

    private Substep nextSubstep(
            RunState state, Solvers.Planner planner, FrontSubstepLimit frontLimit, List<Substep.Limit> bodyLimits) {
        List<Substep.Limit> limits = new ArrayList<>(bodyLimits);
        limits.add(frontLimit.byCells());
        limits.add(Substep.Limit.onDuration("a solver limits its duration", state.time(), Substep::longestForSolvers));
        return frontLimit.untilAreaEvent(
                Substep.next(plan, state, planner, limits, adaptation.notices()),
                time -> Substep.until(time, plan, state, planner),
                adaptation.notices());
    }

    private static DistributedMesh withOldPositions(DistributedMesh mesh) {
        return mesh.withSameTopology(mesh.parts()
                .map(partition -> partition.withField(new Field(
                        Field.OLD_POSITIONS,
                        Field.Location.NODE,
                        3,
                        false,
                        partition.nodes().xyz()))));
    }
}
