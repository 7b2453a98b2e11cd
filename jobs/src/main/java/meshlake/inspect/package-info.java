/**
 * Describes a mesh or a surface for {@code info}, and checks a mesh for {@code verify}. It uses the model,
 * {@code quality}, {@code metric}, {@code fill} and {@code spark}. Start at {@link meshlake.inspect.MeshInfo},
 * {@link meshlake.inspect.SurfaceInfo} and {@link meshlake.inspect.Conformity}.
 */
package meshlake.inspect;
