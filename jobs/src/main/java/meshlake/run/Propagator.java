package meshlake.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import meshlake.api.InputException;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.solver.Solvers;
import meshlake.spark.DistributedMesh;
import meshlake.stage.BodyMotion;
import meshlake.stage.FlaggedNodes;

/** The first stage of the loop: finds the next substep, and takes the bodies and then the fronts through it. */
final class Propagator {
    /** A move that spoils cells is halved, and after this many halvings those cells are remeshed first. */
    private static final int HALVINGS = 2;

    private static final int MAX_TRIES = 12;

    private final ResolvedCase plan;
    private final Solvers solvers;
    private final Adaptation adaptation;
    private final FrontPropagation frontPropagation;

    record Moved(DistributedMesh mesh, RunState state) {}

    private record Flown(DistributedMesh mesh, Substep substep) {}

    Propagator(Solvers solvers, Adaptation adaptation, FrontPropagation frontPropagation) {
        this.plan = adaptation.plan();
        this.solvers = solvers;
        this.adaptation = adaptation;
        this.frontPropagation = frontPropagation;
    }

    /** Whether the run has any reason to go on. Solvers are one only in a case that never had a front. */
    boolean hasWork(DistributedMesh mesh, RunState state) {
        return !plan.bodies().isEmpty()
                || frontPropagation.hasFronts(mesh, state)
                || (plan.speeds().isEmpty() && solvers.solvesFields());
    }

    Moved propagate(DistributedMesh before, RunState state) {
        DistributedMesh mesh = adaptation.aged(before, solvers.solvesFields() ? withOldPositions(before) : before);
        FrontPropagation.Prepared fronts = frontPropagation.prepare(mesh, state);
        Flown flown;
        try (Solvers.Planner planner = solvers.planner(
                mesh, adaptation.wavefront().areas(fronts.state()), state.solverStates(), state.time())) {
            flown = plan.bodies().isEmpty()
                    ? new Flown(mesh, nextSubstep(state, planner, fronts, List.of()))
                    : fly(mesh, state, planner, fronts);
        }
        Moved burnt = fronts.burn(flown.mesh, flown.substep);
        return new Moved(adaptation.aged(mesh, burnt.mesh), burnt.state);
    }

    private Substep nextSubstep(
            RunState state, Solvers.Planner planner, FrontPropagation.Prepared fronts, List<Substep.Limit> more) {
        List<Substep.Limit> limits = new ArrayList<>(more);
        limits.add(
                new Substep.Limit("a front may cross only a third of its smallest cells in one move", fronts::excess));
        limits.add(Substep.Limit.onDuration("a solver limits its duration", state.time(), Substep::longestForSolvers));
        Substep longest = Substep.next(plan, state, planner, limits, adaptation.notices());
        fronts.expect(longest);
        Substep substep = new AreaEvents(
                        state.time(),
                        fronts.areaNow(),
                        time -> Substep.until(time, plan, state, planner),
                        fronts::areaAfter)
                .limit(longest, fronts.shareOfWay(longest));
        if (substep.time() < longest.time() && fronts.areaAfter(substep) > 0) {
            adaptation
                    .notices()
                    .once(
                            "jump",
                            "Step %d is divided at time %.6g, where the burning area jumps.",
                            substep.step(),
                            substep.time());
        }
        return substep;
    }

    private Flown fly(
            DistributedMesh start, RunState state, Solvers.Planner planner, FrontPropagation.Prepared fronts) {
        DistributedMesh mesh = start;
        double longest = Double.POSITIVE_INFINITY;
        try (ClearanceCheck clearance = new ClearanceCheck(plan, mesh)) {
            for (int tries = 1; ; tries++) {
                double allowed = longest;
                Substep substep = nextSubstep(
                        state,
                        planner,
                        fronts,
                        List.of(
                                new Substep.Limit(
                                        "a body may cross only a fifth of the room around it in one move",
                                        clearance::excess),
                                Substep.Limit.onDuration(
                                        "a body would crush the cells around it", state.time(), any -> allowed)));
                clearance.requireClear(substep, state.time());
                BodyMotion.Attempt attempt = clearance.attempt(mesh, substep);
                if (attempt.spoilt().isEmpty()) {
                    return new Flown(frontPropagation.speedFields().leftInPlace(mesh, attempt.mesh()), substep);
                }
                attempt.mesh().release();
                FlaggedNodes trouble = attempt.spoilt().get();
                if (tries == MAX_TRIES) {
                    throw new InputException(String.format(
                            Locale.ROOT,
                            "After time %.6g a body crushes the cells near %s, however short its step; the last checkpoint is good.%n"
                                    + "If it is not about to hit something there, give it smaller triangles.",
                            state.time(),
                            trouble.place()));
                }
                if (tries % (HALVINGS + 1) == 0) {
                    mesh = adaptation.remeshAround(mesh, trouble.marks(), state);
                } else {
                    longest = (substep.time() - state.time()) / 2;
                }
            }
        }
    }

    private static DistributedMesh withOldPositions(DistributedMesh mesh) {
        return mesh.withSameTopology(mesh.parts()
                .map(partition -> partition.withField(new Field(
                        Field.OLD_POSITIONS,
                        Location.NODE,
                        3,
                        false,
                        partition.nodes().xyz()))));
    }
}
