package meshlake.structure;

import java.util.Arrays;
import meshlake.sparse.Minres;
import org.jspecify.annotations.Nullable;

/**
 * A dynamic solid after one step of Newmark's trapezoidal rule.
 *
 * @param state its displacements and pressures
 */
record NewmarkStep(double[] state, double[] velocity, int iterations) {
    /** Cells that differ at a point by less than this share of the largest displacement have not changed since they were stored. */
    private static final double ROUND_OFF = 1e-9;

    /**
     * Solves for the change of the state. The pressure changes with the change of volume, and not with the volume itself, so the small error of
     * a remesh is not multiplied by the bulk modulus.
     *
     * @param system with this step's {@link #mass}; null for a step of no length
     * @param forces the mean over the step
     * @param isAtRest whether it starts undeformed, and not from the stored state
     */
    static NewmarkStep of(
            SupportedSolid solid, @Nullable ElasticSystem system, double[] forces, double duration, boolean isAtRest) {
        SolidGrid grid = solid.grid();
        int split = 3 * grid.points.own();
        double[] state = new double[grid.length()], velocity = new double[split];
        if (!isAtRest) {
            CellPolynomials stored = CellPolynomials.stored(grid);
            System.arraycopy(displacements(solid, system, stored), 0, state, 0, split);
            System.arraycopy(stored.meanPressures(), 0, state, split, grid.pressures.own());
            System.arraycopy(stored.mean(stored.velocities(grid.xyz)), 0, velocity, 0, split);
            solid.supports().project(velocity);
        }
        if (system == null) {
            return new NewmarkStep(state, velocity, 0);
        }
        double[] right = new double[state.length], internal = new double[state.length], momentum = new double[split];
        system.operator.mixed(1, 0).apply(state, internal);
        system.operator.combining(0, 1).apply(velocity, momentum);
        Arrays.setAll(right, i -> i < split ? 2 * (forces[i] - internal[i]) + 4 * momentum[i] / duration : 0);
        Minres solved = system.solve(right);
        double[] change = solved.solution();
        Arrays.setAll(state, i -> state[i] + change[i]);
        Arrays.setAll(velocity, i -> 2 * change[i] / duration - velocity[i]);
        return new NewmarkStep(state, velocity, solved.iterations());
    }

    /** The multiple of the mass that a step adds to the stiffness. */
    static double mass(double duration) {
        return 4 / (duration * duration);
    }

    /** A plain mean over cells that differ would strain the thin ones greatly, and nothing would damp that. So it is corrected to the least energy. */
    private static double[] displacements(
            SupportedSolid solid, @Nullable ElasticSystem system, CellPolynomials stored) {
        SolidGrid grid = solid.grid();
        double[] ofCells = stored.displacements(grid.xyz), mean = stored.mean(ofCells);
        solid.supports().project(mean);
        double[] all = grid.points.withGhosts(3, mean);
        Arrays.setAll(ofCells, i -> ofCells[i] - all[3 * grid.cellPoints[i / 3] + i % 3]);
        double[] largest = grid.communicator.allReduce(new double[] {largest(ofCells), largest(mean)}, Math::max);
        if (system != null && largest[0] > ROUND_OFF * largest[1]) {
            double[] correction = system.project(ofCells);
            Arrays.setAll(mean, i -> mean[i] + correction[i]);
        }
        return mean;
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }
}
