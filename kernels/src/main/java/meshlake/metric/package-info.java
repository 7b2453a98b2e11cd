/**
 * Metrics: tensors at nodes that say how long an edge should be in each direction. This package makes them from a
 * field's Hessian or from the cells themselves, grades and interpolates them, and measures a mesh in them.
 *
 * <p>Uses {@code mesh}, {@code geometry} and {@code quality}; no Spark and no I/O. Start at {@link meshlake.metric.MetricField}.
 */
package meshlake.metric;
