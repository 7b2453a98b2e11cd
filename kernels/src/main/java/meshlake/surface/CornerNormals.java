package meshlake.surface;

import java.io.Serializable;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Incidence;
import meshlake.quality.TetShape;

/**
 * The normal at each corner of a surface, shared by the smooth fan of faces around its node.
 *
 * <p>Faces are weighted as in Max, "Weights for computing vertex normals from facet normals" (1999), which is exact
 * on a sphere. A fan that a crease cuts off sees one side only, and leans. Its normal is corrected by the rule that
 * on a sphere or a cylinder the normals at the ends of a chord sum to a vector across it.
 */
final class CornerNormals implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double TIP = TetShape.cosine(FeatureEdges.SHARP_DEGREES);
    private static final int CORRECTIONS = 3;

    /** The weight of the normal as it stands, against one for each chord; it decides where the chords are parallel. */
    private static final double INERTIA = 0.1;

    private final int[] fans;
    private final double[] normals;
    private final boolean[] tips;

    CornerNormals(HalfEdges edges, boolean[] creases) {
        fans = edges.fans(edge -> !creases[edge]);
        normals = new double[3 * fans.length];
        tips = new boolean[fans.length];
        boolean[] open = new boolean[fans.length];
        for (int corner = 0; corner < fans.length; corner++) {
            Vec3 ahead = edges.vector(corner);
            Vec3 back = edges.vector(HalfEdges.previous(corner));
            at(corner)
                    .plus(1 / (ahead.dot(ahead) * back.dot(back)), back.cross(ahead))
                    .store(normals, fans[corner]);
            open[fans[corner]] |= creases[corner];
        }
        for (int fan : FlatArrays.where(fans.length, corner -> fans[corner] == corner)) {
            at(fan).unit().store(normals, fan);
        }
        for (int corner = 0; corner < fans.length; corner++) {
            tips[fans[corner]] |=
                    !(edges.surface().areaVector(corner / 3).unit().dot(at(corner)) > TIP);
        }
        int[] leaning = FlatArrays.where(fans.length, fan -> open[fan] && !tips[fan]);
        for (int pass = 0; pass < CORRECTIONS; pass++) {
            for (int fan : leaning) {
                corrected(edges, fan).store(normals, fan);
            }
        }
    }

    Vec3 at(int corner) {
        return Vec3.at(normals, fans[corner]);
    }

    /** Whether the corner's fan is the point of a cone, where no normal means anything. */
    boolean isTip(int corner) {
        return tips[fans[corner]];
    }

    /** Least squares for the two components of a tilt. */
    private Vec3 corrected(HalfEdges edges, int fan) {
        Vec3 normal = at(fan);
        Vec3 u = edges.vector(fan).across(normal).unit();
        Vec3 v = normal.cross(u);
        double uu = INERTIA, uv = 0, vv = INERTIA, ur = 0, vr = 0;
        Incidence corners = edges.corners();
        for (int i = corners.start(edges.from(fan)); i < corners.end(edges.from(fan)); i++) {
            int corner = corners.place(i);
            for (int side = 0; side < 2 && fans[corner] == fan; side++) {
                int far = side == 0 ? HalfEdges.next(corner) : HalfEdges.previous(corner);
                Vec3 chord = isTip(far)
                        ? Vec3.ZERO
                        : edges.vector(side == 0 ? corner : far).unit();
                double residual = normal.plus(at(far)).dot(chord);
                double cu = chord.dot(u), cv = chord.dot(v);
                uu += cu * cu;
                uv += cu * cv;
                vv += cv * cv;
                ur += cu * residual;
                vr += cv * residual;
            }
        }
        double determinant = uu * vv - uv * uv;
        Vec3 tilted = normal.plus((uv * vr - vv * ur) / determinant, u)
                .plus((uv * ur - uu * vr) / determinant, v)
                .unit();
        return tilted.dot(normal) > TIP ? tilted : normal;
    }
}
