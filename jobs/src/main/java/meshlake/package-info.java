/**
 * Meshlake as a library, for Java and Scala programs. Start at {@link meshlake.Meshlake}.
 *
 * <p>The public classes of this package and of {@code meshlake.api} stay compatible from release to release. They delegate
 * to {@code stage}, {@code run} and {@code store}, and only the command line depends on them. Options mean what the
 * command line's flags of the same names do, and messages call them by those flags.
 */
package meshlake;
