/**
 * Makes a checked mesh or surface of what a reader found. Start at {@link meshlake.format.assembly.RawMesh}, which
 * every reader fills, and {@link meshlake.format.assembly.MeshAssembly}.
 *
 * <p>Of the other format packages, it may use {@code io}.
 */
package meshlake.format.assembly;
