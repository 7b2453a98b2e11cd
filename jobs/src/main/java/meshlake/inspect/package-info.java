/**
 * Describes a mesh for {@code info}, and checks it for {@code verify}. It uses the model, {@code quality} and
 * {@code spark}. Start at {@link meshlake.inspect.MeshInfo} and {@link meshlake.inspect.Conformity}.
 */
package meshlake.inspect;
