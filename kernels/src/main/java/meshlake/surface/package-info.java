/**
 * Reconstructs the smooth geometry and the sharp features of a triangulated surface, and answers closest-point queries
 * on it.
 *
 * <p>Start with {@link meshlake.surface.ReferenceSurface}. A <i>crease</i> is a ridge, a patch border or a non-manifold
 * edge, and a <i>sheet</i> is a smooth piece of surface bounded by creases. {@link meshlake.surface.HausdorffDistance}
 * checks a remeshed surface against the old one. {@link meshlake.surface.CurvedFacets} reconstructs a surface
 * from the long, thin facets of a CAD export.
 *
 * <p>May use {@code mesh}, {@code geometry}, {@code quality} and {@code smooth}. No Spark and no I/O.
 */
package meshlake.surface;
