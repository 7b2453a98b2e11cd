/**
 * Tetrahedralizes a closed triangle surface: subdivision on its curved faces, Delaunay insertion, boundary recovery,
 * classification into bodies, and refinement. The cells are valid, and are left to the remesher to improve.
 *
 * <p>Start at {@link meshlake.fill.Tetrahedralizer}. The steps work on {@code SurfaceTriangles} and {@code Tetrahedra}.
 *
 * <p>May use {@code api}, {@code mesh}, {@code geometry}, {@code quality}, {@code surface}, {@code repair},
 * {@code choice} and {@code adapt}. No Spark and no I/O.
 */
package meshlake.fill;
