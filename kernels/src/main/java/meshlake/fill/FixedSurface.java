package meshlake.fill;

import java.util.Arrays;
import meshlake.adapt.RemeshFields;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;

/** Chooses the size, and the nodes to improve, for a mesh whose patch triangles must not change. */
public final class FixedSurface {
    /** A triangle whose height is below this fraction of its longest edge is a sliver. That is a needle of about 6°. */
    private static final double SLIVER = 0.1;

    /** A remesh can change this many layers of cells around its pending nodes. */
    private static final int REMESHED_LAYERS = 3;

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

    /**
     * One at the nodes far enough from any sliver triangle that a remesh leaves its cell alone. No refinement can
     * repair such a cell.
     */
    public static double[] nodesClearOfSlivers(Mesh mesh) {
        double[] near = new double[mesh.nodes().count()];
        for (int face = 0; face < mesh.faces().count(); face++) {
            double longest = Arrays.stream(edges(mesh, face)).max().orElseThrow();
            for (int k = 0; k < 3 && 2 * mesh.areaVector(face).length() < SLIVER * longest * longest; k++) {
                near[mesh.faceNode(face, k)] = 1;
            }
        }
        for (int layer = 0; layer < REMESHED_LAYERS; layer++) {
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
