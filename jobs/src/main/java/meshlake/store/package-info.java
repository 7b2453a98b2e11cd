/**
 * Moves meshes between Spark and the files or lakes that users name, and has Gmsh convert CAD models. It uses
 * {@code format}, {@code lake}, {@code spark}, the partitioning in {@code stage}, and {@code performance} for thrust curves.
 * Start at {@link meshlake.store.MeshSource}, {@link meshlake.store.MeshTarget} and {@link meshlake.store.Checkpoints}.
 */
package meshlake.store;
