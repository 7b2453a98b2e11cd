package meshlake.surface;

import java.util.Arrays;
import meshlake.geometry.Vec3;
import meshlake.mesh.Incidence;
import meshlake.quality.TetShape;

/** Tells the edges where a surface is not smooth from those where it is merely curved. */
final class FeatureEdges {
    /** Always a crease. Meshers put twelve or more faces round a circle, which bend by 30° or less. */
    static final double SHARP_DEGREES = 40;

    /** A crease only if it stands out from its surroundings, as a shallow chamfer does. */
    private static final double FAINT_DEGREES = 10;

    /** How many times more a faint crease bends than any smooth edge near it. */
    private static final double CONTRAST = 3;

    private FeatureEdges() {}

    /** For each half-edge of an oriented surface, whether it is a ridge, a patch border or a junction. */
    static boolean[] of(HalfEdges edges) {
        Vec3[] normals = new Vec3[edges.surface().count()];
        Arrays.setAll(normals, face -> edges.surface().areaVector(face).unit());
        double[] bends = new double[edges.count()];
        Arrays.setAll(
                bends,
                edge -> edges.isInsidePatch(edge)
                        ? TetShape.degrees(normals[edge / 3].dot(normals[edges.mates()[edge] / 3]))
                        : 180);
        boolean[] creases = new boolean[edges.count()];
        for (int edge = 0; edge < creases.length; edge++) {
            creases[edge] = bends[edge] > SHARP_DEGREES
                    || (bends[edge] > FAINT_DEGREES
                            && bends[edge] > CONTRAST * bendAround(edges, bends, edges.from(edge), edges.to(edge))
                            && bends[edge] > CONTRAST * bendAround(edges, bends, edges.to(edge), edges.from(edge)));
        }
        return creases;
    }

    /** The largest bend short of sharp on the rim of a node's fan, away from the edge to the other node. */
    private static double bendAround(HalfEdges edges, double[] bends, int node, int other) {
        Incidence corners = edges.corners();
        double largest = 0;
        for (int i = corners.start(node); i < corners.end(node); i++) {
            int rim = HalfEdges.next(corners.place(i));
            if (edges.from(rim) != other && edges.to(rim) != other && bends[rim] <= SHARP_DEGREES) {
                largest = Math.max(largest, bends[rim]);
            }
        }
        return largest;
    }
}
