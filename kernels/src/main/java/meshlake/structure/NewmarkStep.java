package meshlake.structure;

import java.util.Arrays;
import meshlake.sparse.Minres;
import org.jspecify.annotations.Nullable;

/**
 * A dynamic solid after one step of Newmark's trapezoidal rule.
 *
 * @param solved its displacements and pressures, and the iterations that they took
 */
record NewmarkStep(Minres solved, double[] velocity) {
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
        int split = 3 * solid.grid().points.own();
        double[] state = new double[solid.grid().length()], velocity = new double[split];
        if (!isAtRest) {
            new CellPolynomials(solid.grid()).read(state, velocity);
            solid.supports().project(state);
            solid.supports().project(velocity);
        }
        if (system == null) {
            return new NewmarkStep(new Minres(state, 0, 0), velocity);
        }
        double[] right = new double[state.length], inner = new double[state.length], momentum = new double[split];
        system.operator.mixed(1, 0).apply(state, inner);
        system.operator.combining(0, 1).apply(velocity, momentum);
        Arrays.setAll(right, i -> i < split ? 2 * (forces[i] - inner[i]) + 4 * momentum[i] / duration : 0);
        Minres solved = system.solve(right);
        double[] change = solved.solution();
        Arrays.setAll(state, i -> state[i] + change[i]);
        Arrays.setAll(velocity, i -> 2 * change[i] / duration - velocity[i]);
        return new NewmarkStep(new Minres(state, solved.iterations(), solved.residual()), velocity);
    }

    /** The multiple of the mass that a step adds to the stiffness. */
    static double mass(double duration) {
        return 4 / (duration * duration);
    }
}
