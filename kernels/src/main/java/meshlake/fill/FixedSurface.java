package meshlake.fill;

import java.util.Arrays;
import meshlake.adapt.RemeshFields;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;

/** What a remesher can make of a mesh whose patch triangles must stay as they are. */
public final class FixedSurface {
    /** A triangle lower than this share of its longest edge is a sliver; a needle of 6° is just one. */
    private static final double SLIVER = 0.1;

    /** A remesh reaches this many layers of cells beyond the nodes that it is given. */
    private static final int REACH = 3;

    private FixedSurface() {}

    /** The mean edge of the triangles, weighted by area, so that fine detail does not set the size of the bulk. */
    public static double typicalEdge(Mesh mesh) {
        double sum = 0;
        double total = 0;
        for (int face = 0; face < mesh.faces().count(); face++) {
            double area = mesh.areaVector(face).length();
            sum += area * Arrays.stream(edges(mesh, face)).sum() / 3;
            total += area;
        }
        return sum / total;
    }

    /** One on the nodes from which a remesh would not reach a sliver, whose cell no number of new nodes can mend. */
    public static double[] nodesClearOfSlivers(Mesh mesh) {
        double[] near = new double[mesh.nodes().count()];
        for (int face = 0; face < mesh.faces().count(); face++) {
            double longest = Arrays.stream(edges(mesh, face)).max().orElseThrow();
            for (int k = 0; k < 3 && 2 * mesh.areaVector(face).length() < SLIVER * longest * longest; k++) {
                near[mesh.faceNode(face, k)] = 1;
            }
        }
        for (int layer = 0; layer < REACH; layer++) {
            near = RemeshFields.spread(mesh, near);
        }
        return Arrays.stream(near).map(mark -> 1 - mark).toArray();
    }

    private static double[] edges(Mesh mesh, int face) {
        Vec3 a = mesh.nodes().point(mesh.faceNode(face, 0));
        Vec3 b = mesh.nodes().point(mesh.faceNode(face, 1));
        Vec3 c = mesh.nodes().point(mesh.faceNode(face, 2));
        return new double[] {a.distance(b), b.distance(c), c.distance(a)};
    }
}
