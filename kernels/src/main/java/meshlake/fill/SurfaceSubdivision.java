package meshlake.fill;

import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;
import meshlake.adapt.RemeshThresholds;
import meshlake.geometry.Vec3;
import meshlake.quality.TetShape;

/**
 * Splits a surface's long edges without changing its shape, and flips the edges within its flat faces to make them
 * Delaunay. This turns the long, thin triangles of CAD programs into ones that mostly need no boundary recovery.
 */
final class SurfaceSubdivision {
    /** Relative to the size: the longest edge that the remesher does not split. */
    private static final double LONGEST_EDGE =
            RemeshThresholds.DEFAULT.lengths().splitAbove();

    /** Two triangles that bend by less than this are coplanar, up to the rounding of an STL file. */
    private static final double FLAT_COSINE = TetShape.cosine(0.02);

    /** A flip must gain this much in the sum of two cotangents, so that the diagonals of a rectangle do not alternate. */
    private static final double MIN_GAIN = 1e-6;

    private final SurfaceTriangles surface;
    private final PointList points;
    private final LongArrayList edgesToCheck = new LongArrayList();

    private SurfaceSubdivision(SurfaceTriangles surface) {
        this.surface = surface;
        this.points = surface.points;
    }

    static void divide(SurfaceTriangles surface, double size) {
        SurfaceSubdivision division = new SurfaceSubdivision(surface);
        division.flipAround(surface.all());
        long[] edges = division.edges();
        double longest =
                Arrays.stream(edges).mapToDouble(division::length).max().orElse(0);
        // Longest first, in bands, so that flips can shorten an edge before its turn comes.
        while (longest > LONGEST_EDGE * size) {
            double limit = Math.max(LONGEST_EDGE * size, longest / LONGEST_EDGE);
            for (long edge : edges) {
                if (division.length(edge) > limit) {
                    division.split(SurfaceTriangles.lowEnd(edge), SurfaceTriangles.highEnd(edge), size);
                }
            }
            edges = division.edges();
            longest = Arrays.stream(edges).mapToDouble(division::length).max().orElse(0);
        }
    }

    private long[] edges() {
        LongArrayList edges = new LongArrayList();
        for (int triangle : surface.all()) {
            for (int k = 0; k < 3; k++) {
                int a = surface.node(triangle, k), b = surface.node(triangle, k + 1);
                if (surface.around(a, b)[0] == triangle) {
                    edges.add(SurfaceTriangles.edge(a, b));
                }
            }
        }
        return edges.sort().toArray();
    }

    private double length(long edge) {
        return points.distance(SurfaceTriangles.lowEnd(edge), SurfaceTriangles.highEnd(edge));
    }

    /** Splits near the middle, so that each half is a whole number of steps of about the size. */
    private void split(int a, int b, double size) {
        if (surface.hasEdge(a, b)) {
            double steps = Math.max(2, Math.rint(points.distance(a, b) / size));
            int middle = points.add(points.at(a).towards(points.at(b), Math.floor(steps / 2) / steps));
            flipAround(surface.splitEdge(a, b, middle));
        }
    }

    private void flipAround(int[] triangles) {
        Arrays.stream(triangles).forEach(this::queueEdges);
        while (!edgesToCheck.isEmpty()) {
            long edge = edgesToCheck.removeLast();
            flipIfBetter(SurfaceTriangles.lowEnd(edge), SurfaceTriangles.highEnd(edge));
        }
    }

    private void queueEdges(int triangle) {
        for (int k = 0; k < 3; k++) {
            edgesToCheck.add(SurfaceTriangles.edge(surface.node(triangle, k), surface.node(triangle, k + 1)));
        }
    }

    private void flipIfBetter(int a, int b) {
        int[] pair = surface.around(a, b);
        if (pair.length != 2
                || surface.patch(pair[0]) != surface.patch(pair[1])
                || surface.multiplicity(pair[0]) != surface.multiplicity(pair[1])) {
            return;
        }
        int c = surface.apex(pair[0], a, b), d = surface.apex(pair[1], a, b);
        if (cotangent(a, c, b) + cotangent(a, d, b) < -MIN_GAIN
                && cotangent(c, a, d) + cotangent(c, b, d) > 0
                && PatchDetection.bendCosine(surface, a, b, pair[0], pair[1]) > FLAT_COSINE
                && !surface.hasEdge(c, d)) {
            surface.remove(pair[0]);
            surface.remove(pair[1]);
            queueEdges(surface.addChild(a, d, c, pair[0]));
            queueEdges(surface.addChild(b, c, d, pair[1]));
        }
    }

    /** Of the angle at the middle node. */
    private double cotangent(int from, int at, int to) {
        Vec3 u = points.at(from).minus(points.at(at));
        Vec3 v = points.at(to).minus(points.at(at));
        return u.dot(v) / u.cross(v).length();
    }
}
