package meshlake.surface;

import java.util.Arrays;
import meshlake.geometry.Vec3;
import meshlake.mesh.Incidence;
import meshlake.quality.TetShape;

/** Detects creases from the angle between face normals, and distinguishes them from coarsely meshed curvature. */
final class FeatureEdges {
    /** A larger angle is always a crease. Meshers put twelve or more faces around a circle, which gives 30° or less. */
    static final double SHARP_DEGREES = 40;

    /** A larger angle is a crease if it stands out from the edges nearby, as at a shallow chamfer. */
    private static final double SHALLOW_DEGREES = 10;

    /** The factor by which a shallow crease's angle must exceed that of every smooth edge nearby. */
    private static final double CONTRAST = 3;

    /** The cosine of an angle too small to hide any crease. */
    private static final double NEGLIGIBLE = TetShape.cosine(0.99 * SHALLOW_DEGREES / CONTRAST);

    private FeatureEdges() {}

    /** For each half-edge of an oriented surface, whether it is a ridge, a patch border or a junction. */
    static boolean[] of(HalfEdges edges) {
        Vec3[] normals = new Vec3[edges.surface().count()];
        Arrays.setAll(normals, face -> edges.surface().areaVector(face).unit());
        double[] angles = new double[edges.count()];
        for (int edge = 0; edge < angles.length; edge++) {
            double cosine = edges.isInsidePatch(edge) ? normals[edge / 3].dot(normals[edges.mates()[edge] / 3]) : -1;
            angles[edge] = cosine > NEGLIGIBLE ? 0 : TetShape.degrees(cosine);
        }
        boolean[] creases = new boolean[edges.count()];
        for (int edge = 0; edge < creases.length; edge++) {
            creases[edge] = angles[edge] > SHARP_DEGREES
                    || (angles[edge] > SHALLOW_DEGREES
                            && angles[edge]
                                    > CONTRAST * largestAngleOnLink(edges, angles, edges.from(edge), edges.to(edge))
                            && angles[edge]
                                    > CONTRAST * largestAngleOnLink(edges, angles, edges.to(edge), edges.from(edge)));
        }
        return creases;
    }

    /** The largest angle that is not sharp on the link of a node, ignoring the edges that touch the other node. */
    private static double largestAngleOnLink(HalfEdges edges, double[] angles, int node, int other) {
        Incidence corners = edges.corners();
        double largest = 0;
        for (int i = corners.start(node); i < corners.end(node); i++) {
            int link = HalfEdges.next(corners.place(i));
            if (edges.from(link) != other && edges.to(link) != other && angles[link] <= SHARP_DEGREES) {
                largest = Math.max(largest, angles[link]);
            }
        }
        return largest;
    }
}
