/**
 * Moves nodes without changing the connectivity: smoothing, untangling, and limiting a motion that would degrade cells.
 *
 * <p>Uses {@code mesh}, {@code geometry}, {@code metric} and {@code quality}; no Spark and no I/O. Start at {@link
 * meshlake.smooth.Smoother}. It and the remesher place single nodes with {@link meshlake.smooth.Distortion} and {@link
 * meshlake.smooth.AngleSearch}.
 */
package meshlake.smooth;
