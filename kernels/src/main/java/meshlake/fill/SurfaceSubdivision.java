package meshlake.fill;

import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;
import meshlake.adapt.RemeshThresholds;
import meshlake.geometry.Vec3;
import meshlake.quality.TetShape;

/**
 * Divides a surface's long edges without changing its shape, and flips the edges within its flat faces to make them
 * Delaunay. The long, thin triangles of CAD programs become ones that Delaunay cells mostly have of their own accord.
 */
final class SurfaceSubdivision {
    /** In sizes: the top of the band of lengths that the remesher leaves alone. */
    private static final double LONGEST_EDGE =
            RemeshThresholds.DEFAULT.lengths().splitAbove();

    /** Two triangles that bend by less than this are one plane, seen through the rounding of an STL file. */
    private static final double FLAT_COSINE = TetShape.cosine(0.02);

    /** A flip must gain this much in the sum of two cotangents, so that the diagonals of a rectangle do not alternate. */
    private static final double MIN_GAIN = 1e-6;

    private final SurfaceTriangles surface;
    private final PointList points;
    private final LongArrayList suspects = new LongArrayList();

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

    /** Splits near the middle, at a place that lets both parts end up in whole steps of about the size. */
    private void split(int a, int b, double size) {
        if (surface.hasEdge(a, b)) {
            double steps = Math.max(2, Math.rint(points.distance(a, b) / size));
            int middle = points.add(points.at(a).towards(points.at(b), Math.floor(steps / 2) / steps));
            flipAround(surface.splitEdge(a, b, middle));
        }
    }

    private void flipAround(int[] triangles) {
        Arrays.stream(triangles).forEach(this::suspect);
        while (!suspects.isEmpty()) {
            long edge = suspects.removeLast();
            flipIfBetter(SurfaceTriangles.lowEnd(edge), SurfaceTriangles.highEnd(edge));
        }
    }

    private void suspect(int triangle) {
        for (int k = 0; k < 3; k++) {
            suspects.add(SurfaceTriangles.edge(surface.node(triangle, k), surface.node(triangle, k + 1)));
        }
    }

    private void flipIfBetter(int a, int b) {
        int[] pair = surface.around(a, b);
        if (pair.length != 2
                || surface.patch(pair[0]) != surface.patch(pair[1])
                || surface.sheets(pair[0]) != surface.sheets(pair[1])) {
            return;
        }
        int c = surface.apex(pair[0], a, b), d = surface.apex(pair[1], a, b);
        if (cotangent(a, c, b) + cotangent(a, d, b) < -MIN_GAIN
                && cotangent(c, a, d) + cotangent(c, b, d) > 0
                && PatchDetection.bendCosine(surface, a, b, pair[0], pair[1]) > FLAT_COSINE
                && !surface.hasEdge(c, d)) {
            surface.remove(pair[0]);
            surface.remove(pair[1]);
            suspect(surface.addPiece(a, d, c, pair[0]));
            suspect(surface.addPiece(b, c, d, pair[1]));
        }
    }

    /** Of the angle at the middle node. */
    private double cotangent(int from, int at, int to) {
        Vec3 u = points.at(from).minus(points.at(at));
        Vec3 v = points.at(to).minus(points.at(at));
        return u.dot(v) / u.cross(v).length();
    }
}
