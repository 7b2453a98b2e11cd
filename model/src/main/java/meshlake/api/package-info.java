/**
 * The interface for solvers, which later releases keep compatible. Programs implement {@link meshlake.api.Solver} and
 * {@link meshlake.api.View.Task}; the other interfaces may gain methods. It depends on the JDK alone. Start at
 * {@link meshlake.api.Solver}.
 */
package meshlake.api;
