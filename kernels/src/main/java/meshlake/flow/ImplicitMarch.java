package meshlake.flow;

import java.util.Arrays;
import meshlake.flow.CellEquations.Imbalance;
import meshlake.flow.GridMotion.Moments;
import org.jspecify.annotations.Nullable;

/**
 * Dual time stepping with the two-stage, L-stable, diagonally implicit method of Alexander (1977). It needs no state from before the
 * step, which a remesh would have to carry. A step that does not converge is halved.
 */
final class ImplicitMarch {
    private static final double DIAGONAL = 1 - Math.sqrt(0.5);

    /** A stage has converged once its imbalance has fallen by this share, or to the second number. */
    private static final double REDUCTION = 1e-3;

    private static final double FLOOR = 1e-9;

    /** A stage that stalls is still accepted if its imbalance has fallen by this share. */
    private static final double LEAST_REDUCTION = 3e-2;

    private static final int MAX_ITERATIONS = 40;

    /** Above this Courant number a stage is almost a steady problem, which halving makes no easier. It gets more iterations instead. */
    private static final double STEADY_COURANT = 1000;

    private static final int MAX_STEADY_ITERATIONS = 200;

    private static final double FIRST_COURANT = 1000;
    private static final int MAX_HALVINGS = 10;

    private final FlowProblem problem;
    private final FlowGrid grid;
    private final GridMotion motion;
    private final FluxBalance balance;
    private final WallIntegrals walls;
    private final PseudoTimeIteration iteration;
    private final double[] conserved;
    private long steps;
    private double residual;
    private boolean stalled;

    ImplicitMarch(FlowProblem problem, FluxBalance balance, double[] conserved, WallIntegrals walls) {
        this.problem = problem;
        this.balance = balance;
        this.conserved = conserved;
        this.walls = walls;
        grid = problem.grid();
        motion = problem.motion();
        iteration = new PseudoTimeIteration(problem, balance);
    }

    /** The balance is left evaluated for the last state. */
    MarchResult run() {
        advance(0, 1, 0);
        return new MarchResult(steps, residual, stalled, false);
    }

    private void advance(double start, double end, int halvings) {
        double[] state = conserved.clone();
        WallIntegrals ofStep = new WallIntegrals(problem);
        CellEquations unsolved = tryStep(start, end, state, ofStep);
        if (unsolved == null) {
            System.arraycopy(state, 0, conserved, 0, state.length);
            walls.add(ofStep);
            problem.burning().commit();
        } else if (halvings == MAX_HALVINGS) {
            throw FlowFailure.in(
                    grid,
                    unsolved.isWorst(),
                    "The implicit step does not converge, even when it is a thousand times shorter. It is furthest off in %s.");
        } else {
            advance(start, (start + end) / 2, halvings + 1);
            advance((start + end) / 2, end, halvings + 1);
        }
    }

    /** Returns the equations of a stage that did not converge, if there was one. */
    private @Nullable CellEquations tryStep(double start, double end, double[] state, WallIntegrals ofStep) {
        double duration = (end - start) * problem.interval().duration();
        double stageTime = DIAGONAL * duration, middle = start + DIAGONAL * (end - start);
        double[] firstSource = amounts(start, state, 1 / stageTime);
        Moments firstSweeps = Moments.over(start, middle), whole = Moments.over(start, end);
        CellEquations first = stage(middle, firstSweeps, stageTime, firstSource);
        if (!solve(first, state, stageTime, start)) {
            return first;
        }
        ofStep.add(balance, duration - stageTime);
        // The first stage's fluxes are taken from its result, since what is left of its imbalance would be amplified.
        double weight = (1 - DIAGONAL) / DIAGONAL;
        double[] source = amounts(middle, state, weight / stageTime);
        Arrays.setAll(source, i -> source[i] + (1 - weight) * firstSource[i]);
        // The two stages' sweeps must add up to the whole step's.
        Moments sweeps = new Moments(
                whole.first() / DIAGONAL - weight * firstSweeps.first(),
                whole.second() / DIAGONAL - weight * firstSweeps.second());
        CellEquations second = stage(end, sweeps, stageTime, source);
        if (!solve(second, state, duration, middle)) {
            return second;
        }
        ofStep.add(balance, stageTime);
        return null;
    }

    private double[] amounts(double share, double[] state, double scale) {
        double[] volumes = motion.volumes(share);
        double[] amounts = new double[5 * grid.ownCells];
        Arrays.setAll(amounts, i -> scale * volumes[i / 5] * state[i]);
        return amounts;
    }

    private CellEquations stage(double share, Moments sweeps, double stageTime, double[] source) {
        motion.setFaces(Moments.at(share), sweeps);
        problem.burning().moveTo(share);
        balance.fitAt(share);
        double[] inertia = motion.volumes(share);
        Arrays.setAll(inertia, cell -> inertia[cell] / stageTime);
        return new CellEquations(problem, balance, inertia, source);
    }

    private boolean solve(CellEquations equations, double[] state, double elapsed, double share) {
        balance.load(state);
        balance.evaluate();
        double first = equations.measure(state).norm();
        double[] rates = grid.sum(
                Arrays.stream(balance.signal, 0, grid.ownCells).sum(),
                Arrays.stream(equations.inertia, 0, grid.ownCells).sum());
        boolean isAlmostSteady = rates[0] > STEADY_COURANT * rates[1];
        PseudoTimeIteration.Result result = iteration.solve(
                equations,
                state,
                new PseudoTimeIteration.Goal(
                        imbalance -> imbalance.norm() <= Math.max(FLOOR, REDUCTION * first),
                        imbalance -> 1,
                        isAlmostSteady ? MAX_STEADY_ITERATIONS : MAX_ITERATIONS,
                        FIRST_COURANT,
                        elapsed,
                        share));
        steps += result.steps();
        residual = result.imbalance().norm();
        restoreTotals(equations, result.imbalance(), state);
        boolean solved = result.converged() || residual <= Math.max(SteadyMarch.TOLERANCE, LEAST_REDUCTION * first);
        boolean settled = isAlmostSteady && residual < PseudoTimeIteration.SETTLED;
        stalled |= settled && !solved;
        return (solved || settled) && !grid.hasAny(cell -> !problem.gas().isPhysical(state, 5 * cell));
    }

    /** An iteration ends short of exact. Scaling makes the totals of mass and energy those that the boundary's fluxes leave. */
    private void restoreTotals(CellEquations equations, Imbalance imbalance, double[] state) {
        double[] own = new double[2];
        for (int cell = 0; cell < grid.ownCells; cell++) {
            own[0] += equations.inertia[cell] * state[5 * cell];
            own[1] += equations.inertia[cell] * state[5 * cell + 4];
        }
        double[] totals = grid.sum(own);
        for (int i = 0; i < 5 * grid.ownCells; i++) {
            state[i] -= state[i] * (i % 5 == 4 ? imbalance.energy() / totals[1] : imbalance.mass() / totals[0]);
        }
    }
}
