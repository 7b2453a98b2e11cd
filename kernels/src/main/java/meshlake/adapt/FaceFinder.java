package meshlake.adapt;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import meshlake.geometry.Box;
import meshlake.geometry.BoxTree;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Surface;
import meshlake.metric.MetricField;

/**
 * Finds the faces of one partition on which the remesh of a submesh depends. A request is a list of balls, each as its centre
 * and its radius.
 */
public final class FaceFinder implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int BALL = 4;

    /** A face's normals and creases depend on so many rings of neighbours. */
    private static final int RINGS = 2;

    private final NumberedFaces faces;
    private final BoxTree tree;

    public FaceFinder(Mesh partition) {
        faces = NumberedFaces.of(partition);
        tree = new BoxTree(faces.surface().nodes().xyz(), faces.surface().triangles(), 3);
    }

    /**
     * What a submesh must ask of each partition, given the box round each. The balls lie round its faces' nodes. With a
     * tolerance they lie round all nodes, since a curved face then limits the sizes near it.
     */
    public static SortedMap<Integer, double[]> requests(Mesh submesh, boolean hasTolerance, List<Box> partitions) {
        double[] balls = balls(submesh, hasTolerance);
        int count = balls.length / BALL;
        Box all = Box.EMPTY;
        for (int ball = 0; ball < count; ball++) {
            all = all.union(box(balls, ball));
        }
        SortedMap<Integer, double[]> requests = new TreeMap<>();
        for (int index = 0; index < partitions.size(); index++) {
            Box partition = partitions.get(index);
            int[] meeting = FlatArrays.where(
                    all.meets(partition) ? count : 0, ball -> box(balls, ball).meets(partition));
            if (meeting.length > 0) {
                requests.put(index, FlatArrays.pick(balls, BALL, meeting));
            }
        }
        return requests;
    }

    /** The faces that meet any of the balls, with their neighbours. */
    public NumberedFaces find(double[] balls) {
        Surface surface = faces.surface();
        boolean[] found = new boolean[surface.count()];
        for (int ball = 0; ball < balls.length / BALL && found.length > 0; ball++) {
            tree.forEachNear(box(balls, ball), face -> found[face] = true);
        }
        int[] corners = surface.triangles();
        boolean[] reached = new boolean[surface.nodes().count()];
        for (int ring = 0; ring < RINGS; ring++) {
            for (int place = 0; place < corners.length; place++) {
                reached[corners[place]] |= found[place / 3];
            }
            for (int place = 0; place < corners.length; place++) {
                found[place / 3] |= reached[corners[place]];
            }
        }
        return faces.select(face -> found[face]);
    }

    private static double[] balls(Mesh submesh, boolean hasTolerance) {
        double[] sizes = MetricField.isOn(submesh)
                ? MetricField.principalSizes(MetricField.logarithms(submesh), 0)
                : RemeshFields.sizes(submesh);
        double[] radii = new double[sizes.length];
        if (hasTolerance) {
            Arrays.setAll(radii, node -> sizes[node] / SizeLimits.GRADING);
        }
        for (int place = 0; place < 3 * submesh.faces().count(); place++) {
            int from = submesh.faceNode(place / 3, place % 3), to = submesh.faceNode(place / 3, (place + 1) % 3);
            double length = submesh.nodes().point(from).distance(submesh.nodes().point(to));
            radii[from] = Math.max(radii[from], Math.max(length, sizes[from]));
            radii[to] = Math.max(radii[to], length);
        }
        int[] nodes = FlatArrays.where(radii.length, node -> radii[node] > 0);
        double[] balls = new double[BALL * nodes.length];
        for (int ball = 0; ball < nodes.length; ball++) {
            System.arraycopy(submesh.nodes().xyz(), 3 * nodes[ball], balls, BALL * ball, 3);
            balls[BALL * ball + 3] = radii[nodes[ball]];
        }
        return balls;
    }

    private static Box box(double[] balls, int ball) {
        Vec3 centre = new Vec3(balls[BALL * ball], balls[BALL * ball + 1], balls[BALL * ball + 2]);
        return new Box(centre, centre).grown(balls[BALL * ball + 3]);
    }
}
