/**
 * Metrics: tensors at nodes that say how long an edge should be in each direction. This package makes them from a
 * field's Hessian or from the cells themselves, grades and interpolates them, and measures a mesh in them.
 *
 * <p>Start at {@link meshlake.metric.MetricField}.
 *
 * <p>May use {@code api}, {@code mesh}, {@code geometry} and {@code quality}. No Spark and no I/O.
 */
package meshlake.metric;
