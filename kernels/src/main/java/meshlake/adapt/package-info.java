/**
 * Adaptation of one submesh, to a size or to a metric, by local operators: edge splits, collapses, swaps and node moves. Also the size
 * fields that drive it, the criteria that trigger it, and the discretisation of a level set.
 *
 * <p>A submesh is a partition, a zone of one, or the cells along partition borders. Its border with the rest of the
 * mesh is frozen. A sheet is a smooth part of a patch, between ridges. The size is the target edge length.
 *
 * <p>Uses {@code mesh}, {@code geometry}, {@code metric}, {@code quality}, {@code smooth} and {@code surface}; no Spark and no I/O.
 * Start at {@link meshlake.adapt.Remesher} and {@link meshlake.adapt.RemeshThresholds}. The operators work on an {@code
 * EditableMesh}.
 */
package meshlake.adapt;
