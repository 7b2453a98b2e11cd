/**
 * The interface for solvers, and the only package that later releases keep compatible. Programs implement {@link
 * meshlake.api.Solver} and {@link meshlake.api.View.Task}; the other interfaces may gain methods.
 */
package meshlake.api;
