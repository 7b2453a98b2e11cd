/**
 * The immutable tetrahedral mesh, with its regions, patches and fields, in flat arrays.
 *
 * <p>Start with {@link meshlake.mesh.Mesh}, which is a whole mesh or one partition. {@link meshlake.mesh.Tet} defines
 * the numbering of sides and edges, and {@link meshlake.mesh.Meshes} selects and merges meshes.
 *
 * <p>May use {@code geometry}. No Spark and no I/O.
 */
package meshlake.mesh;
