package meshlake.run;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import meshlake.api.ConservativeSolver;
import meshlake.api.CoupledSolver;
import meshlake.api.InputException;
import meshlake.api.Solver;
import meshlake.cache.CacheScope;
import meshlake.lake.StageEvent;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;
import meshlake.motion.NodeShifts;
import meshlake.run.RunState.Phase;
import meshlake.smooth.RegionAngles;
import meshlake.solver.Solvers;
import meshlake.spark.DistributedMesh;
import meshlake.stage.TransferReport;
import meshlake.structure.StructureSolver;

/**
 * The loop of Guoy and others, "Parallel mesh adaptation for highly evolving geometries", Figure 2. Each stage is a
 * function of the mesh and the {@link RunState} alone, so a run can enter the loop at any checkpoint.
 */
final class TimeLoop {
    private final ResolvedCase plan;
    private final Solvers solvers;
    private final WaveMeasurer measurer;
    private final CacheScope scope;
    private final Propagator propagator;
    private final Completion completion;
    private final ReferenceShape reference;
    private final Adaptation adaptation;
    private final StepSizing sizing;
    private final CheckpointWriter checkpoints;
    private DistributedMesh mesh;
    private RunState state;

    /** The scope is the innermost one. After each stage, the loop releases all in it but the mesh and the state. */
    TimeLoop(
            CacheScope scope,
            Solvers solvers,
            Adaptation adaptation,
            CheckpointWriter checkpoints,
            InitialState initial) {
        this.plan = adaptation.plan();
        this.solvers = solvers;
        this.measurer = adaptation.measurer();
        this.scope = scope;
        this.propagator = new Propagator(solvers, adaptation);
        this.completion = new Completion(plan, solvers, measurer);
        this.reference = new ReferenceShape(plan);
        this.adaptation = adaptation;
        this.sizing = new StepSizing(plan, adaptation.notices());
        this.checkpoints = checkpoints;
        this.mesh = initial.mesh();
        this.state = initial.state();
    }

    /** Commits the first checkpoint of a lake, once the solvers have made their fields and those have passed the check. */
    void begin(Consumer<Mesh> checkFields) {
        Collection<Solver> newcomers = solvers.newcomers(state.solverStates()).values();
        if (isMoveUnderWay()
                && newcomers.stream()
                        .anyMatch(solver -> solver instanceof ConservativeSolver || solver instanceof CoupledSolver)) {
            throw new InputException(
                    "That checkpoint lies between a move and its solve, where a flow or a coupled solver cannot start.\nBranch from the next whose stage is \"solve\".");
        }
        // A solver of conservation laws is solved before the first move, and other newcomers may need that.
        if (plan.cutsAfterSolving() && !newcomers.isEmpty() && !isMoveUnderWay()) {
            state = state.then(Phase.PREPARE).with(state.solverStates().solvedUntil(state.time()));
        }
        if (solvers.solvesFields()) {
            Solvers.Solved solved = solvers.start(mesh, measurer.areas(state), state.solverStates(), state.time());
            mesh = solved.mesh();
            state = state.with(solved.solverStates());
        }
        checkFields.accept(mesh.template());
        plan.speedFields().onFront(mesh);
        accept("import", mesh, event -> event);
        checkpoints.flush();
    }

    /** Runs to the end time, or until nothing is left to move. */
    RunState run() {
        try {
            boolean moving = true;
            while (moving) {
                switch (state.next()) {
                    case PREPARE -> remeshIfNeeded(Phase.SOLVE);
                    case PROPAGATE -> moving = propagate();
                    case SMOOTH -> smooth();
                    case SOLVE -> solve();
                    case CUT -> cut();
                    case JUDGE -> remeshIfNeeded(Phase.BALANCE);
                    case BALANCE -> rebalanceIfNeeded();
                }
            }
            checkpoints.flush();
            return state;
        } catch (InputException stop) {
            checkpoints.flush();
            throw stop;
        } finally {
            checkpoints.abandon();
        }
    }

    private boolean isMoveUnderWay() {
        return mesh.template().field(Field.OLD_POSITIONS, Location.NODE).isPresent();
    }

    private boolean propagate() {
        checkpoints.report(mesh, state);
        if (plan.hasReached(state.time(), plan.time().end()) || !completion.hasWork(mesh, state)) {
            return false;
        }
        if (plan.source().leavesNodesAlone()) {
            state = state.solvingUntil(plan.nextStep(state), plan.endOfNextStep(state));
            return true;
        }
        if (solvers.areCoupled() || NodeShifts.isDisplaced(mesh.template())) {
            MeshAndState solved = new CoupledMove(solvers, adaptation).take(mesh, state);
            state = sizing.withTravel(solved.state(), mesh, solved.mesh())
                    .then(plan.cutsAfterSolving() ? Phase.CUT : Phase.JUDGE);
            accept("solve", solved.mesh(), event -> event);
            return true;
        }
        MeshAndState moved = propagator.propagate(mesh, state, Double.POSITIVE_INFINITY);
        state = moved.state();
        accept("propagate", moved.mesh(), event -> event);
        return true;
    }

    private void smooth() {
        state = state.then(Phase.SOLVE);
        if (mesh.cellCount() > 0) {
            accept("smooth", adaptation.smoothed(mesh), event -> event);
        }
    }

    private void solve() {
        boolean hasMoved = state.time() > state.solverStates().solvedUntil();
        state = state.then(!plan.cutsAfterSolving() ? Phase.JUDGE : hasMoved ? Phase.CUT : Phase.BALANCE);
        // A branch may have dropped the solvers that its parent kept the old positions for.
        if (solvers.solvesFields() || isMoveUnderWay()) {
            Solvers.Solved solved = solvers.solve(
                            mesh, measurer.areas(state), state.solverStates(), state.time(), RegionAngles.NONE)
                    .orStop(state.time());
            state = (hasMoved ? sizing.withTravel(state, mesh, solved.mesh()) : state).with(solved.solverStates());
            accept("solve", solved.mesh(), event -> event);
        }
    }

    private void cut() {
        state = state.then(Phase.JUDGE);
        propagator.cut(reference.of(mesh), state).ifPresent(cut -> {
            state = cut.state();
            accept("cut", prepared(cut.mesh()), event -> event);
        });
    }

    /** Displaces the new cells that a stage has made, and lets the solvers of conservation laws fit their fields to them. */
    private DistributedMesh prepared(DistributedMesh made) {
        DistributedMesh changed = reference.displaced(mesh, made, state.time());
        if (!plan.cutsAfterSolving()) {
            return changed;
        }
        Solvers.Solved prepared = solvers.prepare(changed, measurer.areas(state), state.solverStates(), state.time());
        state = state.with(prepared.solverStates());
        return prepared.mesh();
    }

    private void remeshIfNeeded(Phase next) {
        // The new sizes need no checkpoint of their own: a resumed run finds the same.
        mesh = adaptation.resized(mesh, state);
        Optional<TriggeredRemesh.Result> remeshed = plan.source().leavesMeshAlone()
                ? Optional.empty()
                : TriggeredRemesh.of(adaptation, reference.of(mesh), state);
        state = state.then(next).with(state.solverStates().withoutRequest());
        remeshed.ifPresent(done -> accept(
                "remesh",
                prepared(done.mesh()),
                event -> event.withRemesh(done.trigger(), done.cellsTouched()).withValues(drifts(done.report()))));
    }

    private void rebalanceIfNeeded() {
        state = state.then(Phase.PROPAGATE);
        adaptation.rebalanceIfNeeded(mesh).ifPresent(even -> accept("partition", even, event -> event));
    }

    private void accept(String stage, DistributedMesh result, UnaryOperator<StageEvent> details) {
        mesh = result;
        checkpoints.record(stage, mesh, state, details);
        scope.retainOnly(mesh, state);
    }

    /** By how much a remesh changed the total of each field, or of each of its components. */
    private static Map<String, Double> drifts(TransferReport report) {
        Map<String, Double> drifts = new LinkedHashMap<>();
        for (TransferReport.Total total : report.totals()) {
            boolean hasTotal = !total.name().startsWith(Field.INTERNAL_PREFIX)
                    && !total.name().equals(StructureSolver.STATE);
            for (int k = 0; hasTotal && k < total.before().length; k++) {
                drifts.put(
                        "drift_" + total.name() + (total.before().length > 1 ? "_" + k : ""),
                        total.after()[k] - total.before()[k]);
            }
        }
        return drifts;
    }
}
