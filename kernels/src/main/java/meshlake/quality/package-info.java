/**
 * Measures of the shape of a tetrahedron, and statistics of a mesh that add up over its partitions.
 *
 * <p>Uses {@code mesh} and {@code geometry} alone. Start at {@link meshlake.quality.TetShape} for the mean ratio and
 * the angles, {@link meshlake.quality.DihedralQuality} for what the optimisers maximise, and {@link
 * meshlake.quality.MeshMeasures} for what is reported.
 */
package meshlake.quality;
