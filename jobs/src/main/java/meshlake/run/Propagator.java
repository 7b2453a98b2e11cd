package meshlake.run;

import java.util.Locale;
import java.util.function.ToDoubleFunction;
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
    boolean hasWork(DistributedMesh mesh) {
        return !plan.bodies().isEmpty()
                || burner.hasFronts(mesh)
                || (plan.speeds().isEmpty() && solvers.solvesFields());
    }

    Moved propagate(DistributedMesh before, RunState state) {
        DistributedMesh mesh = upkeep.aged(before, solvers.solvesFields() ? withOldPositions(before) : before);
        ToDoubleFunction<Stride> excess = burner.prepare(mesh, state);
        Flown flown;
        try (Solvers.Planner planner = solvers.planner(mesh, state.memory(), state.time())) {
            flown = plan.bodies().isEmpty()
                    ? new Flown(mesh, Stride.next(plan, state, planner, excess, Double.POSITIVE_INFINITY))
                    : fly(mesh, state, planner, excess);
        }
        Moved burnt = burner.burn(flown.mesh, state.after(flown.stride), flown.stride);
        return new Moved(upkeep.aged(mesh, burnt.mesh), burnt.state);
    }

    private Flown fly(DistributedMesh start, RunState state, Solvers.Planner planner, ToDoubleFunction<Stride> fronts) {
        DistributedMesh mesh = start;
        double longest = Double.POSITIVE_INFINITY;
        try (Traffic traffic = new Traffic(plan, mesh)) {
            for (int tries = 1; ; tries++) {
                Stride stride = Stride.next(
                        plan,
                        state,
                        planner,
                        next -> Math.max(fronts.applyAsDouble(next), traffic.excess(next)),
                        longest);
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
