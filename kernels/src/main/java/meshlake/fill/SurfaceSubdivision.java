package meshlake.fill;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongObjectHashMap;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongPredicate;
import meshlake.adapt.RemeshThresholds;
import meshlake.geometry.Vec3;
import meshlake.quality.TetShape;
import meshlake.repair.EdgeKeys;
import meshlake.repair.PointList;
import meshlake.repair.SurfaceTriangles;
import meshlake.surface.CurvedFacets;

/**
 * Splits a surface's long edges, with the new nodes on its {@link CurvedFacets}, and flips the edges within its sheets
 * to make them Delaunay. This turns the long, thin triangles of CAD programs into ones that mostly need no boundary
 * recovery.
 *
 * <p>Curved creases are split first, since an arc may bulge into a face where a new node would be in its way.
 */
final class SurfaceSubdivision {
    /** Relative to the size: the longest edge that the remesher does not split. */
    private static final double LONGEST_EDGE =
            RemeshThresholds.DEFAULT.lengths().splitAbove();

    /** A flip must gain this much in the sum of two cotangents, so that the diagonals of a rectangle do not alternate. */
    private static final double MIN_GAIN = 1e-6;

    /**
     * Of the arc that a flipped edge may span. The remesher reconstructs the surface from these triangles, and longer
     * arcs would lose its shape. Without a limit, those on a rod would even cut through it.
     */
    private static final double ARC_COSINE = TetShape.cosine(5);

    /** Each half of a triangle on a crease keeps this fraction of its area at least. */
    private static final double LEAST_HALF = 0.01;

    final SurfaceTriangles surface;
    final CurvedFacets shape;

    private final PointList points;
    private final LongHashSet creases = new LongHashSet();
    private final LongObjectHashMap<Vec3> creaseSagittas = new LongObjectHashMap<>();
    private final LongArrayList edgesToCheck = new LongArrayList();

    /** For each triangle, a facet under it, and the edge length wanted there. */
    private final IntArrayList facets = new IntArrayList();

    private final DoubleArrayList sizes = new DoubleArrayList();

    /** The facets of the shape are the surface's triangles, in order and on the same nodes. */
    SurfaceSubdivision(SurfaceTriangles surface, CurvedFacets shape) {
        this.surface = surface;
        this.shape = shape;
        points = surface.points;
        facets.resize(surface.indexLimit());
        sizes.resize(surface.indexLimit());
        int[] triangles = surface.all();
        for (int edge = 0; edge < 3 * triangles.length; edge++) {
            facets.set(triangles[edge / 3], edge / 3);
            long key = EdgeKeys.of(
                    shape.facets().node(edge / 3, edge % 3), shape.facets().node(edge / 3, (edge + 1) % 3));
            if (shape.isCrease(edge) && creases.add(key) && !shape.sagitta(edge).equals(Vec3.ZERO)) {
                creaseSagittas.put(key, shape.sagitta(edge));
            }
        }
        flipAround(Arrays.stream(triangles)
                .filter(t -> shape.isFlat(facetUnder(t)))
                .toArray());
    }

    int facetUnder(int triangle) {
        return facets.get(triangle);
    }

    /** Divides the triangles to the size that each asks for, and returns whether any was too large. */
    boolean divide(IntToDoubleFunction sizeOfTriangle) {
        int before = surface.indexLimit();
        Arrays.stream(surface.all()).forEach(triangle -> sizes.set(triangle, sizeOfTriangle.applyAsDouble(triangle)));
        for (int nodes = -1; nodes < points.count(); ) {
            nodes = points.count();
            splitLongest(creaseSagittas.keys().toArray(), edge -> true);
        }
        // What is left of the arcs cannot be followed, so the chords are split.
        for (long edge : creaseSagittas.keys().toArray()) {
            if (relativeLength(edge) > LONGEST_EDGE) {
                creaseSagittas.remove(edge);
            }
        }
        for (int nodes = -1; nodes < points.count(); ) {
            nodes = points.count();
            long[] edges = edges();
            // Longest first, in bands, so that flips can shorten an edge before its turn comes.
            double limit =
                    Arrays.stream(edges).mapToDouble(this::relativeLength).max().orElse(0) / LONGEST_EDGE;
            splitLongest(edges, edge -> relativeLength(edge) > limit);
        }
        return surface.indexLimit() > before;
    }

    private long[] edges() {
        LongArrayList edges = new LongArrayList();
        for (int triangle : surface.all()) {
            for (int k = 0; k < 3; k++) {
                int a = surface.node(triangle, k), b = surface.node(triangle, k + 1);
                if (surface.around(a, b)[0] == triangle) {
                    edges.add(EdgeKeys.of(a, b));
                }
            }
        }
        return edges.toArray();
    }

    private void splitLongest(long[] edges, LongPredicate isDue) {
        Arrays.sort(edges);
        for (long edge : edges) {
            if (relativeLength(edge) > LONGEST_EDGE && isDue.test(edge)) {
                split(EdgeKeys.first(edge), EdgeKeys.second(edge), relativeLength(edge));
            }
        }
    }

    /** Zero for an edge that has gone. */
    private double relativeLength(long edge) {
        int a = EdgeKeys.first(edge), b = EdgeKeys.second(edge);
        double size = Double.POSITIVE_INFINITY;
        for (int triangle : surface.around(a, b)) {
            size = Math.min(size, sizes.get(triangle));
        }
        return points.distance(a, b) / size;
    }

    /** Splits near the middle, so that each half is a whole number of steps of about the size. */
    private void split(int a, int b, double relativeLength) {
        double steps = Math.max(2, Math.rint(relativeLength));
        double share = Math.floor(steps / 2) / steps;
        long edge = EdgeKeys.of(a, b);
        int[] around = surface.around(a, b);
        Vec3 sagitta = creaseSagittas.get(edge);
        Vec3 point = points.at(a).towards(points.at(b), share);
        if (sagitta != null) {
            point = point.plus(4 * share * (1 - share), sagitta);
            if (foldsAny(around, a, b, point)) {
                return;
            }
        } else if (!creases.contains(edge)) {
            point = shape.project(point, facetUnder(around[0])).point();
        }
        int middle = points.add(point);
        if (creases.remove(edge)) {
            creases.addAll(EdgeKeys.of(a, middle), EdgeKeys.of(middle, b));
        }
        if (sagitta != null) {
            creaseSagittas.remove(edge);
            creaseSagittas.put(EdgeKeys.of(a, middle), sagitta.times(share * share));
            creaseSagittas.put(EdgeKeys.of(middle, b), sagitta.times((1 - share) * (1 - share)));
        }
        int[] halves = surface.splitEdge(a, b, middle);
        for (int half = 0; half < halves.length; half++) {
            inherit(halves[half], around[half / 2]);
        }
        flipAround(halves);
    }

    private boolean foldsAny(int[] triangles, int a, int b, Vec3 point) {
        for (int triangle : triangles) {
            Vec3 normal = shape.project(point, facetUnder(triangle)).direction();
            Vec3 apex = points.at(surface.apex(triangle, a, b));
            double first = Vec3.areaVector(points.at(a), point, apex).dot(normal);
            double second = Vec3.areaVector(point, points.at(b), apex).dot(normal);
            double whole = Vec3.areaVector(points.at(a), points.at(b), apex).dot(normal);
            if (!(Math.min(first / whole, second / whole) > LEAST_HALF)) {
                return true;
            }
        }
        return false;
    }

    private void inherit(int triangle, int parent) {
        facets.add(shape.facetNear(surface.centroid(triangle), facetUnder(parent)));
        sizes.add(sizes.get(parent));
    }

    private void flipAround(int[] triangles) {
        Arrays.stream(triangles).forEach(this::queueEdges);
        while (!edgesToCheck.isEmpty()) {
            long edge = edgesToCheck.removeLast();
            if (!creases.contains(edge)) {
                flipIfBetter(EdgeKeys.first(edge), EdgeKeys.second(edge));
            }
        }
    }

    private void queueEdges(int triangle) {
        for (int k = 0; k < 3; k++) {
            edgesToCheck.add(EdgeKeys.of(surface.node(triangle, k), surface.node(triangle, k + 1)));
        }
    }

    private void flipIfBetter(int a, int b) {
        int[] pair = surface.around(a, b);
        if (pair.length != 2) {
            return;
        }
        int c = surface.apex(pair[0], a, b), d = surface.apex(pair[1], a, b);
        if (cotangent(a, c, b) + cotangent(a, d, b) < -MIN_GAIN
                && cotangent(c, a, d) + cotangent(c, b, d) > 0
                && !surface.hasEdge(c, d)
                && staysOnSheet(a, b, c, d, facetUnder(pair[0]))) {
            surface.remove(pair[0]);
            surface.remove(pair[1]);
            int first = surface.addChild(a, d, c, pair[0]), second = surface.addChild(b, c, d, pair[1]);
            inherit(first, pair[0]);
            inherit(second, pair[1]);
            queueEdges(first);
            queueEdges(second);
        }
    }

    /** Whether the edge cd spans a short arc, and its triangles are tilted by little; or by less than those of ab. */
    private boolean staysOnSheet(int a, int b, int c, int d, int facet) {
        if (shape.isFlat(facet)) {
            return true;
        }
        Vec3 atC = normal(c, facet), atD = normal(d, facet);
        if (atC.dot(atD) < ARC_COSINE && atC.dot(atD) < normal(a, facet).dot(normal(b, facet))) {
            return false;
        }
        Vec3 abc = points.areaVector(a, b, c), bad = points.areaVector(b, a, d);
        Vec3 up = atC.plus(atD).unit().times(Math.signum(abc.plus(bad).dot(atC)));
        double after = Math.min(
                points.areaVector(a, d, c).unit().dot(up),
                points.areaVector(b, c, d).unit().dot(up));
        return after
                > Math.min(ARC_COSINE, Math.min(abc.unit().dot(up), bad.unit().dot(up)));
    }

    private Vec3 normal(int node, int facet) {
        return shape.project(points.at(node), facet).direction();
    }

    /** Of the angle at the middle node. */
    private double cotangent(int from, int at, int to) {
        Vec3 u = points.at(from).minus(points.at(at));
        Vec3 v = points.at(to).minus(points.at(at));
        return u.dot(v) / u.cross(v).length();
    }
}
