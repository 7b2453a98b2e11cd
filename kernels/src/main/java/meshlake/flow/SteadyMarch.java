package meshlake.flow;

import java.util.Arrays;
import meshlake.flow.BoundaryCondition.Burning;
import meshlake.flow.BoundaryCondition.Farfield;
import meshlake.flow.BoundaryCondition.Inflow;
import meshlake.flow.CellEquations.Imbalance;
import meshlake.flow.GridMotion.Moments;

/** Converges the flow on the grid as that stands at the end of the interval, with its walls moving as they last did. */
record SteadyMarch(FlowProblem problem, FluxBalance balance) {
    static final double TOLERANCE = 1e-5;

    /** The cells' imbalances of mass may all have one sign, so their sum is limited too, as a share of the supply. */
    private static final double MASS_TOLERANCE = 1e-4;

    /** The flow's pattern has to follow each scaling, so it takes only a share of the way. */
    private static final double SCALED_SHARE = 0.7;

    private static final double LARGEST_SCALE = 2;
    private static final int MAX_ITERATIONS = 400;
    private static final double COLD_COURANT = 5;
    private static final double WARM_COURANT = 200;

    /** A warm state is one that was converged on a grid like this. The balance is left evaluated. */
    MarchResult run(double[] conserved, boolean isWarm) {
        problem.motion().setFaces(Moments.at(1), Moments.at(1));
        problem.burning().moveTo(1);
        balance.fitAt(1);
        balance.evaluate();
        if (isBurntOut()) {
            vent(conserved);
            return new MarchResult(0, 0, false, false);
        }
        PseudoTimeIteration.Result result = new PseudoTimeIteration(problem, balance)
                .solve(
                        CellEquations.steady(problem, balance),
                        conserved,
                        new PseudoTimeIteration.Goal(
                                this::isSteady,
                                this::chamberScale,
                                MAX_ITERATIONS,
                                isWarm ? WARM_COURANT : COLD_COURANT,
                                Double.POSITIVE_INFINITY,
                                0));
        problem.burning().commit();
        return new MarchResult(result.steps(), result.imbalance().norm(), !result.converged(), false);
    }

    private boolean isSteady(Imbalance imbalance) {
        if (!(imbalance.norm() <= TOLERANCE)) {
            return false;
        }
        double supply = ChamberBalance.of(problem, balance).supply();
        return supply <= 0 || Math.abs(imbalance.mass()) <= MASS_TOLERANCE * supply;
    }

    /**
     * The Euler equations hold for any multiple of the density and the pressure, and a choked nozzle passes that multiple of the gas. So
     * scaling fills a chamber at once, which is otherwise the slowest part of an iteration.
     */
    private double chamberScale(Imbalance imbalance) {
        FlowSettings settings = problem.settings();
        if (!settings.has(Burning.class) || settings.has(Inflow.class)) {
            return 1;
        }
        ChamberBalance chamber = ChamberBalance.of(problem, balance);
        double ratio = chamber.supply() / (chamber.supply() + imbalance.mass());
        return settings.isChoked(chamber.pressure()) && ratio > 0
                ? Math.max(
                        1 / LARGEST_SCALE,
                        Math.min(LARGEST_SCALE, StrictMath.pow(ratio, SCALED_SHARE / (1 - chamber.exponent()))))
                : 1;
    }

    private boolean isBurntOut() {
        FlowSettings settings = problem.settings();
        return settings.has(Burning.class)
                && !settings.has(Inflow.class)
                && !settings.has(Farfield.class)
                && ChamberBalance.of(problem, balance).supply() == 0;
    }

    /** With no supply the gas comes to rest at the pressure outside, which an iteration would only creep towards. */
    private void vent(double[] conserved) {
        double ambient = problem.settings().ambientPressure();
        double[] primitive = balance.primitive;
        for (int at = 0; at < 5 * problem.grid().ownCells; at += 5) {
            primitive[at] *= StrictMath.pow(
                    ambient / primitive[at + 4], 1 / problem.gas().gamma());
            Arrays.fill(primitive, at + 1, at + 4, 0);
            primitive[at + 4] = ambient;
            problem.gas().toConserved(primitive, at, conserved);
        }
        balance.evaluate();
    }
}
