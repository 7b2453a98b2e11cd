package meshlake.solver;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import meshlake.api.ConservativeSolver;
import meshlake.api.CoupledSolver;
import meshlake.api.InputException;
import meshlake.api.Solver;
import meshlake.api.SpeedFactor;
import meshlake.geometry.Vec3;
import meshlake.motion.RigidMotion;
import meshlake.smooth.RegionAngles;
import meshlake.spark.DistributedMesh;

/** All the solvers of a case, the bodies' own among them. They are called in the case's order, bodies last. */
public final class Solvers {
    private final Map<String, Solver> byHeading;
    private final Map<String, String> drivers;
    private final Set<String> bodies;
    private final Set<String> rigid = new TreeSet<>();
    private final boolean solvesFields;
    private final SolverOutput output;

    /**
     * How the patches that solvers drive will move.
     *
     * @param factors on the speeds that vary over their patches
     * @param longest the duration that the solvers allow
     */
    public record Planned(
            Map<String, Double> speeds,
            Map<String, SpeedFactor> factors,
            Map<String, RigidMotion> motions,
            double longest,
            SolverStates solverStates) {}

    /** How the solvers have answered a move. */
    public sealed interface Outcome {
        /** For a move that cannot be taken again. */
        default Solved orStop(double time) {
            if (this instanceof Crushed crushed) {
                throw MeshDisplacement.crushed(time, crushed.place);
            }
            if (this instanceof Retaken retaken) {
                throw new InputException(String.format(
                        Locale.ROOT,
                        "[%s] asks for the move to time %.6g to be taken again, and that cannot be, or not once more.%nEvery checkpoint so far is good.",
                        retaken.solver,
                        time));
            }
            return (Solved) this;
        }
    }

    public record Solved(DistributedMesh mesh, SolverStates solverStates) implements Outcome {}

    /** A displacement has crushed a cell. */
    public record Crushed(Vec3 place) implements Outcome {}

    /** The solver of that heading wants to plan again, with these entries in its state. */
    public record Retaken(String solver, Map<String, Double> entries) implements Outcome {}

    /**
     * Takes the solvers in the order in which they are to be called.
     *
     * @param byHeading each under the heading of its table in the case
     * @param drivers the heading of the solver that moves each patch
     * @param bodies the patches of each rigid body, under that which has its table
     */
    public Solvers(
            Map<String, Solver> byHeading,
            Map<String, String> drivers,
            Map<String, List<String>> bodies,
            boolean solvesFields,
            SolverOutput output) {
        this.output = output;
        this.byHeading = byHeading;
        this.drivers = drivers;
        this.bodies = bodies.keySet();
        bodies.values().forEach(rigid::addAll);
        this.solvesFields = solvesFields;
    }

    public static String heading(String solver) {
        return "solver." + solver;
    }

    /** Whether the loop needs its stage of solving. */
    public boolean solvesFields() {
        return solvesFields;
    }

    /** By heading. */
    public Map<String, ConservativeSolver> conservative() {
        Map<String, ConservativeSolver> found = new LinkedHashMap<>();
        byHeading.forEach((heading, solver) -> {
            if (solver instanceof ConservativeSolver conservative) {
                found.put(heading, conservative);
            }
        });
        return found;
    }

    /** Whether any may displace the mesh, or refuse a move. */
    public boolean areCoupled() {
        return byHeading.values().stream().anyMatch(CoupledSolver.class::isInstance);
    }

    /** Those that have not run yet, by heading. */
    public Map<String, Solver> newcomers(SolverStates solverStates) {
        Map<String, Solver> newcomers = new LinkedHashMap<>(byHeading);
        newcomers.keySet().removeAll(solverStates.states().keySet());
        return newcomers;
    }

    /** Plans substeps from one mesh and state, as often as it takes to find one that is short enough. */
    public Planner planner(
            DistributedMesh mesh, Map<String, Double> burningAreas, SolverStates solverStates, double time) {
        return new Planner(new SolverFields(mesh, burningAreas), solverStates, time);
    }

    /** Calls the solvers that have not run yet with a step of no length. In a branch, those are the ones that its parent lacked. */
    public Solved start(
            DistributedMesh mesh, Map<String, Double> burningAreas, SolverStates solverStates, double time) {
        return withoutAdvancing(newcomers(solverStates), new SolverFields(mesh, burningAreas), solverStates, time);
    }

    /** Has the solvers of conservation laws fit their fields to new cells. */
    public Solved prepare(
            DistributedMesh mesh, Map<String, Double> burningAreas, SolverStates solverStates, double time) {
        return withoutAdvancing(conservative(), new SolverFields(mesh, burningAreas), solverStates, time);
    }

    private Solved withoutAdvancing(
            Map<String, ? extends Solver> solvers, SolverFields fields, SolverStates before, double time) {
        try (fields) {
            Solved started = new SolverPasses(
                            byHeading, fields, before.solvedUntil(time), time, displacement(RegionAngles.NONE), output)
                    .run(solvers, false)
                    .orStop(time);
            return new Solved(
                    started.mesh,
                    new SolverStates(
                            started.solverStates.states(),
                            before.solvedUntil(),
                            before.remeshRequested() || started.solverStates.remeshRequested()));
        }
    }

    /**
     * Advances the fields to the time, and forgets the old positions.
     *
     * @param guarded the angles that a displacement must keep
     */
    public Outcome solve(
            DistributedMesh mesh,
            Map<String, Double> burningAreas,
            SolverStates solverStates,
            double time,
            RegionAngles guarded) {
        try (SolverFields fields = new SolverFields(mesh, burningAreas)) {
            return new SolverPasses(byHeading, fields, solverStates, time, displacement(guarded), output)
                    .run(byHeading, true);
        }
    }

    private MeshDisplacement displacement(RegionAngles guarded) {
        return new MeshDisplacement(rigid, guarded);
    }

    /** The solvers' columns of the history. */
    public Map<String, Double> report(
            DistributedMesh mesh, Map<String, Double> burningAreas, SolverStates solverStates, double time) {
        Map<String, Double> columns = new LinkedHashMap<>();
        try (SolverFields solverFields = new SolverFields(mesh, burningAreas)) {
            byHeading.forEach((heading, solver) -> SolverFailure.run(heading, time, () -> {
                Map<String, Double> own = solver.report(new SolverCall(solverFields, time, solverStates.of(heading)));
                // The order of a plain map's keys can differ from one process to the next.
                (own instanceof LinkedHashMap ? own : new TreeMap<>(own))
                        .forEach((name, value) ->
                                columns.put(columns.containsKey(name) ? heading + "." + name : name, value));
            }));
        }
        return columns;
    }

    /** By heading. */
    public Map<String, Solver.Status> statuses(
            DistributedMesh mesh, Map<String, Double> burningAreas, SolverStates solverStates, double time) {
        Map<String, Solver.Status> statuses = new TreeMap<>();
        try (SolverFields solverFields = new SolverFields(mesh, burningAreas)) {
            byHeading.forEach((heading, solver) -> SolverFailure.run(
                    heading,
                    time,
                    () -> statuses.put(
                            heading, solver.status(new SolverCall(solverFields, time, solverStates.of(heading))))));
        }
        return statuses;
    }

    public final class Planner implements AutoCloseable {
        private final SolverFields solverFields;
        private final SolverStates solverStates;
        private final double time;

        private Planner(SolverFields solverFields, SolverStates solverStates, double time) {
            this.solverFields = solverFields;
            this.solverStates = solverStates;
            this.time = time;
        }

        public Planned until(double endTime) {
            SortedMap<String, SortedMap<String, Double>> states = new TreeMap<>(solverStates.states());
            Map<String, Double> speeds = new TreeMap<>();
            Map<String, SpeedFactor> factors = new TreeMap<>();
            Map<String, RigidMotion> motions = new TreeMap<>();
            double longest = Double.POSITIVE_INFINITY;
            for (Map.Entry<String, Solver> solver : byHeading.entrySet()) {
                PlanningCall move = new PlanningCall(solverFields, time, endTime, solverStates.of(solver.getKey()));
                SolverFailure.run(solver.getKey(), time, () -> {
                    solver.getValue().plan(move);
                    requireOwnPatches(solver.getKey(), move);
                });
                states.put(solver.getKey(), move.state());
                speeds.putAll(move.speeds);
                move.factors.forEach((patch, factor) -> factors.put(patch, checked(solver.getKey(), patch, factor)));
                motions.putAll(move.motions);
                longest = Math.min(longest, move.longest);
            }
            return new Planned(speeds, factors, motions, longest, new SolverStates(states, time, false));
        }

        @Override
        public void close() {
            solverFields.close();
        }

        /** A factor is called after its solver has returned, and its faults are still that solver's. */
        private SpeedFactor checked(String solver, String patch, SpeedFactor factor) {
            return (position, direction) -> {
                double[] value = new double[1];
                SolverFailure.run(
                        solver,
                        time,
                        () -> value[0] = PlanningCall.requireSpeed(patch, factor.at(position, direction)));
                return value[0];
            };
        }

        private void requireOwnPatches(String solver, PlanningCall move) {
            Set<String> moved = new TreeSet<>(move.speeds.keySet());
            moved.addAll(move.motions.keySet());
            Set<String> own = new TreeSet<>(drivers.keySet());
            own.removeIf(patch -> !solver.equals(drivers.get(patch)));
            if (!bodies.containsAll(move.motions.keySet()) || !Collections.disjoint(bodies, move.speeds.keySet())) {
                throw new IllegalArgumentException(
                        "A front needs setSpeed and a body setMotion, which only a solver in Java has.");
            }
            if (!moved.equals(own)) {
                throw new IllegalArgumentException(
                        "It moved the patches " + moved + ", but the case gives it " + own + ".");
            }
        }
    }
}
