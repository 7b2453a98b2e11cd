package meshlake.flow;

import java.util.Arrays;
import java.util.Locale;
import meshlake.flow.GridMotion.Moments;

/**
 * Heun's two-stage Runge-Kutta method, in steps as long as stability allows. Both stages use the faces' mean areas and sweeps over the
 * step, so a uniform flow stays uniform however the grid moves.
 */
final class ExplicitMarch {

    /** Steps between two updates of what changes slowly. */
    private static final int REFRESH_STEPS = 20;

    /** A failed step is first tried again at first order nearby. After this many tries it is halved too. */
    private static final int TRIES_AT_FULL_LENGTH = 2;

    private static final int MAX_TRIES = 16;

    private final FlowProblem problem;
    private final FlowGrid grid;
    private final GridMotion motion;
    private final FluxBalance balance;
    private final WallIntegrals walls;
    private final TimeZoom zoom;
    private final StableStep stable;
    private final double[] conserved;
    private final double[] next;
    private final double[] volumes;
    private final double[] nextVolumes;

    /** One for each cell whose state was not physical in this try. */
    private final double[] failed;

    private double share;
    private double refreshedShare;

    /** The inverse of the longest stable step, by the last evaluation. */
    private double fastestRate;

    ExplicitMarch(FlowProblem problem, FluxBalance balance, double[] conserved, WallIntegrals walls, boolean zooming) {
        this.problem = problem;
        this.balance = balance;
        this.conserved = conserved;
        this.walls = walls;
        grid = problem.grid();
        motion = problem.motion();
        zoom = new TimeZoom(problem, zooming);
        stable = new StableStep(grid, balance);
        next = new double[conserved.length];
        volumes = motion.volumes(0);
        nextVolumes = volumes.clone();
        failed = new double[grid.cells];
    }

    /** The balance must have been evaluated for the first state. It is left evaluated for the last. */
    MarchResult run() {

        long steps = 0;
        for (; share < 1; steps++) {
            if (steps % REFRESH_STEPS == 0) {
                refresh();
                grid.communicator.showProgress(
                        share, String.format(Locale.ROOT, "explicit step %d, residual %.1e", steps + 1, residual()));
            }
            step();
        }
        motion.setFaces(Moments.at(1), Moments.at(1));
        problem.burning().moveTo(1);
        balance.evaluate();
        refresh();
        return new MarchResult(steps, residual(), false, zoom.isOn());
    }

    private void refresh() {
        double elapsed = (share - refreshedShare) * problem.interval().duration();
        refreshedShare = share;
        problem.burning().refresh(balance, zoom.isOn() ? Double.POSITIVE_INFINITY : elapsed);
        problem.burning().commit();
        zoom.update(balance);
        balance.measureSpreads();
        stable.compare(volumes);
        fastestRate = grid.max(stable.fastestOwnRate(volumes))[0];
    }

    private double residual() {
        return CellEquations.steady(problem, balance).measure(conserved).norm();
    }

    private void step() {
        double longest = zoom.factor() / fastestRate / problem.interval().duration();
        // Equal steps to the end, so that the last one is not tiny.
        double length = (1 - share) / Math.ceil((1 - share) / longest);
        for (int tries = 1; ; tries++) {
            double end = length >= 1 - share ? 1 : share + length;
            WallIntegrals ofStep = new WallIntegrals(problem);
            boolean physical = tryStep(end, ofStep);
            double[] worst = grid.max(physical ? 0 : 1, stable.fastestOwnRate(volumes));
            if (worst[0] == 0 && end > share) {
                accept(end, ofStep, worst[1]);
                return;
            }
            if (tries == MAX_TRIES || !(end > share)) {
                throw FlowFailure.in(
                        grid,
                        cell -> failed[cell] > 0 || stable.rate(cell, volumes) == worst[1],
                        "The density or the pressure does not stay positive in %s, even at first order and in far shorter steps.");
            }
            balance.lowerOrderAround(failed);
            Arrays.fill(failed, 0);
            balance.load(conserved);
            length /= tries < TRIES_AT_FULL_LENGTH ? 1 : 2;
        }
    }

    private void accept(double end, WallIntegrals ofStep, double rate) {
        System.arraycopy(next, 0, conserved, 0, 5 * grid.ownCells);
        System.arraycopy(nextVolumes, 0, volumes, 0, volumes.length);
        walls.add(ofStep);
        balance.firstOrder.clear();
        share = end;
        fastestRate = rate;
    }

    private boolean tryStep(double end, WallIntegrals ofStep) {
        double duration = (end - share) * problem.interval().duration();
        if (motion.moves()) {
            Moments mean = Moments.over(share, end);
            motion.setFaces(mean, mean);
            motion.storeVolumes(end, nextVolumes);
            balance.follow(mean.first());
        }
        problem.burning().moveTo((share + end) / 2);
        double gasTime = duration / zoom.factor();
        double growth = StrictMath.exp(zoom.source() * gasTime);
        balance.evaluate();
        ofStep.add(balance, duration / 2);
        boolean physical = stage(gasTime, growth, 1);

        balance.evaluate();
        ofStep.add(balance, duration / 2);
        return stage(gasTime, growth, 0.5) && physical;
    }

    /** Takes a forward Euler step from the first state, and gives it a weight against the state of the stage before. The result is loaded. */
    private boolean stage(double gasTime, double growth, double weight) {
        IdealGas gas = problem.gas();
        double[] outflow = balance.outflow;
        double swept = 1 / zoom.factor();
        boolean physical = true;
        for (int cell = 0; cell < grid.ownCells; cell++) {
            // In the gas's time the faces sweep only a part of what they do by the clock.
            double inverse = weight / (volumes[cell] + swept * (nextVolumes[cell] - volumes[cell]));
            double kept = growth * volumes[cell] * inverse, flowed = gasTime * inverse;
            for (int k = 0; k < 5; k++) {
                int i = 5 * cell + k;
                next[i] = (1 - weight) * next[i] + kept * conserved[i] - flowed * outflow[i];
            }
            if (!gas.toPrimitive(next, 5 * cell, balance.primitive)) {
                // The old state keeps the fault from spreading, so that only its source is marked.
                System.arraycopy(conserved, 5 * cell, next, 5 * cell, 5);
                gas.toPrimitive(next, 5 * cell, balance.primitive);
                failed[cell] = 1;
                physical = false;
            }
        }
        return physical;
    }
}
