/**
 * Moves meshes between Spark and the files or lakes that users name. It uses {@code format}, {@code lake},
 * {@code spark} and the partitioning in {@code stage}. Start at {@link meshlake.store.MeshSource} and
 * {@link meshlake.store.Checkpoints}.
 */
package meshlake.store;
