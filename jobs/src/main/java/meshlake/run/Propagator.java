package meshlake.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.InputException;
import meshlake.solver.Solvers;
import meshlake.spark.DistributedMesh;
import meshlake.stage.BodyMotion;
import meshlake.stage.Trouble;

/** The first stage of the loop: finds the next stride, and takes the bodies and then the fronts through it. */
final class Propagator {
    /** A move that spoils cells is halved, and after this many halvings those cells are remeshed first. */
    private static final int HALVINGS = 2;

    private static final int MOST_TRIES = 12;

    private final Plan plan;
    private final Solvers solvers;
    private final Upkeep upkeep;
    private final Burner burner;

    record Moved(DistributedMesh mesh, RunState state) {}

    private record Flown(DistributedMesh mesh, Stride stride) {}

    Propagator(Solvers solvers, Upkeep upkeep, Burner burner) {
        this.plan = upkeep.plan();
        this.solvers = solvers;
        this.upkeep = upkeep;
        this.burner = burner;
    }

    /** Whether the run has any reason to go on. Solvers are one only in a case that never had a front. */
    boolean hasWork(DistributedMesh mesh, RunState state) {
        return !plan.bodies().isEmpty()
                || burner.hasFronts(mesh, state)
                || (plan.speeds().isEmpty() && solvers.solvesFields());
    }

    Moved propagate(DistributedMesh before, RunState state) {
        DistributedMesh mesh = upkeep.aged(before, solvers.solvesFields() ? withOldPositions(before) : before);
        Burner.Prepared fronts = burner.prepare(mesh, state);
        Flown flown;
        try (Solvers.Planner planner =
                solvers.planner(mesh, upkeep.wavefront().areas(fronts.state()), state.memory(), state.time())) {
            flown = plan.bodies().isEmpty()
                    ? new Flown(mesh, nextStride(state, planner, fronts, List.of()))
                    : fly(mesh, state, planner, fronts);
        }
        Moved burnt = fronts.burn(flown.mesh, flown.stride);
        return new Moved(upkeep.aged(mesh, burnt.mesh), burnt.state);
    }

    private Stride nextStride(
            RunState state, Solvers.Planner planner, Burner.Prepared fronts, List<Stride.Limit> more) {
        List<Stride.Limit> limits = new ArrayList<>(more);
        limits.add(
                new Stride.Limit("a front may cross only a third of its smallest cells in one move", fronts::excess));
        limits.add(Stride.Limit.onDuration("a solver limits its duration", state.time(), Stride::longestForSolvers));
        Stride longest = Stride.next(plan, state, planner, limits, upkeep.notices());
        fronts.expect(longest);
        Stride stride = new AreaEvents(
                        state.time(),
                        fronts.areaNow(),
                        time -> Stride.until(time, plan, state, planner),
                        fronts::areaAfter)
                .limit(longest, fronts.shareOfWay(longest));
        if (stride.time() < longest.time() && fronts.areaAfter(stride) > 0) {
            upkeep.notices()
                    .once(
                            "jump",
                            "Step %d is divided at time %.6g, where the burning area jumps.",
                            stride.step(),
                            stride.time());
        }
        return stride;
    }

    private Flown fly(DistributedMesh start, RunState state, Solvers.Planner planner, Burner.Prepared fronts) {
        DistributedMesh mesh = start;
        double longest = Double.POSITIVE_INFINITY;
        try (Traffic traffic = new Traffic(plan, mesh)) {
            for (int tries = 1; ; tries++) {
                double allowed = longest;
                Stride stride = nextStride(
                        state,
                        planner,
                        fronts,
                        List.of(
                                new Stride.Limit(
                                        "a body may cross only a fifth of the room around it in one move",
                                        traffic::excess),
                                Stride.Limit.onDuration(
                                        "a body would crush the cells around it", state.time(), any -> allowed)));
                traffic.requireClear(stride, state.time());
                BodyMotion.Attempt attempt = traffic.attempt(mesh, stride);
                if (attempt.spoilt().isEmpty()) {
                    return new Flown(burner.speedFields().leftInPlace(mesh, attempt.mesh()), stride);
                }
                attempt.mesh().release();
                Trouble trouble = attempt.spoilt().get();
                if (tries == MOST_TRIES) {
                    throw new InputException(String.format(
                            Locale.ROOT,
                            "After time %.6g a body crushes the cells near %s, however short its step; the last checkpoint is good.%n"
                                    + "If it is not about to hit something there, give it smaller triangles.",
                            state.time(),
                            trouble.place()));
                }
                if (tries % (HALVINGS + 1) == 0) {
                    mesh = upkeep.remeshAround(mesh, trouble.marks(), state);
                } else {
                    longest = (stride.time() - state.time()) / 2;
                }
            }
        }
    }

    private static DistributedMesh withOldPositions(DistributedMesh mesh) {
        return mesh.withSameTopology(mesh.parts()
                .map(part -> part.withField(new Field(
                        Field.OLD_POSITIONS,
                        Location.NODE,
                        3,
                        false,
                        part.nodes().xyz()))));
    }
}
