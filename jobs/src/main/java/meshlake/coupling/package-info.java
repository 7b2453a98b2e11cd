/**
 * Solvers that are other programs, run by the driver, with Arrow files in both directions. It uses {@code solver} and
 * {@code spark}. Start at {@link meshlake.coupling.ExternalSolver}.
 */
package meshlake.coupling;
