package meshlake.surface;

import java.io.Serializable;
import java.util.Map;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Incidence;
import meshlake.quality.TetShape;

/**
 * The normal at each corner of a surface. The corners at a node that no crease separates form a sector, and share one
 * normal.
 *
 * <p>Faces are weighted as in Max, "Weights for computing vertex normals from facet normals" (1999), which is exact on
 * a sphere. A sector that ends at a crease has faces on one side only, which biases its normal. That is corrected by a
 * property of spheres and cylinders: the sum of the normals at a chord's ends is perpendicular to the chord.
 */
final class CornerNormals implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double TIP = TetShape.cosine(FeatureEdges.SHARP_DEGREES);
    private static final int CORRECTIONS = 3;

    /**
     * The weight of the current normal, where each chord has weight one. It keeps the fit regular if the chords are
     * parallel.
     */
    private static final double REGULARISATION = 0.1;

    private final int[] sectors;
    private final double[] normals;
    private final boolean[] tips;

    /** The faces in {@code untilted} count with the normals given there, and their sectors are corrected too. */
    CornerNormals(HalfEdges edges, boolean[] creases, Map<Integer, Vec3> untilted) {
        sectors = edges.sectors(edge -> !creases[edge]);
        normals = new double[3 * sectors.length];
        tips = new boolean[sectors.length];
        boolean[] open = new boolean[sectors.length];
        for (int corner = 0; corner < sectors.length; corner++) {
            Vec3 ahead = edges.vector(corner);
            Vec3 back = edges.vector(HalfEdges.previous(corner));
            Vec3 area = back.cross(ahead), normal = untilted.get(corner / 3);
            at(corner)
                    .plus(1 / (ahead.dot(ahead) * back.dot(back)), normal == null ? area : normal.times(area.length()))
                    .store(normals, sectors[corner]);
            open[sectors[corner]] |= creases[corner] || normal != null;
        }
        for (int sector : FlatArrays.where(sectors.length, corner -> sectors[corner] == corner)) {
            at(sector).unit().store(normals, sector);
        }
        for (int corner = 0; corner < sectors.length; corner++) {
            tips[sectors[corner]] |= !(untilted.getOrDefault(
                                    corner / 3,
                                    edges.surface().areaVector(corner / 3).unit())
                            .dot(at(corner))
                    > TIP);
        }
        int[] oneSided = FlatArrays.where(sectors.length, sector -> open[sector] && !tips[sector]);
        for (int pass = 0; pass < CORRECTIONS; pass++) {
            for (int sector : oneSided) {
                corrected(edges, sector).store(normals, sector);
            }
        }
    }

    Vec3 at(int corner) {
        return Vec3.at(normals, sectors[corner]);
    }

    /** Whether the corner's sector is the tip of a cone, which has no normal. */
    boolean isTip(int corner) {
        return tips[sectors[corner]];
    }

    /** Tilts a sector's normal so that it satisfies the chord property in the least-squares sense. */
    private Vec3 corrected(HalfEdges edges, int sector) {
        Vec3 normal = at(sector);
        Vec3 u = edges.vector(sector).across(normal).unit();
        PlanarLeastSquares tilt = new PlanarLeastSquares(u, normal.cross(u), REGULARISATION);
        Incidence corners = edges.corners();
        for (int i = corners.start(edges.from(sector)); i < corners.end(edges.from(sector)); i++) {
            int corner = corners.place(i);
            for (int side = 0; side < 2 && sectors[corner] == sector; side++) {
                int far = side == 0 ? HalfEdges.next(corner) : HalfEdges.previous(corner);
                Vec3 chord = isTip(far)
                        ? Vec3.ZERO
                        : edges.vector(side == 0 ? corner : far).unit();
                tilt.add(chord, -normal.plus(at(far)).dot(chord), 1);
            }
        }
        Vec3 tilted = tilt.addedTo(normal).unit();
        return tilted.dot(normal) > TIP ? tilted : normal;
    }
}
