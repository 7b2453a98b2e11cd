package meshlake.repair;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import meshlake.geometry.Vec3;
import meshlake.quality.TetShape;

/**
 * Closes T-junctions by leading each edge through the nodes that hang on it, and so removes facets without area too: a
 * needle's short edge is collapsed, and a cap is a T-junction that has been plugged. No node is added or moved.
 */
final class CrackClosing {
    /** A facet is flat only if it is this much thinner than long. Otherwise it is merely small. */
    private static final double MAX_ASPECT = 0.02;

    /** At a node on an arc, the chords to the arc's ends bend by half its angle. */
    private static final double CRACK_COSINE = TetShape.cosine(23);

    /** A split can bring the next node within reach, but not for long. */
    private static final int MAX_ROUNDS = 4;

    private final SurfaceTriangles surface;
    private final PointList points;
    private final double tolerance;
    private final RepairLog log;

    CrackClosing(SurfaceTriangles surface, double tolerance, RepairLog log) {
        this.surface = surface;
        this.points = surface.points;
        this.tolerance = tolerance;
        this.log = log;
    }

    void removeFlatFacets() {
        int[] flat = flatFacets();
        if (flat.length > 0) {
            NodeWelding welding = new NodeWelding(surface);
            edgesOf(flat)
                    .filter(edge -> length(edge) <= tolerance)
                    .forEach(edge -> welding.join(EdgeKeys.first(edge), EdgeKeys.second(edge)));
            welding.apply(log);
            flat = flatFacets();
        }
        for (int round = 0; round < MAX_ROUNDS && flat.length > 0; round++) {
            for (int triangle : flat) {
                surface.remove(triangle);
                log.add(RepairLog.Kind.FLAT, 1, surface.centroid(triangle));
            }
            long[] gaps = edgesOf(flat)
                    .filter(edge -> surface.hasEdge(EdgeKeys.first(edge), EdgeKeys.second(edge)))
                    .toArray();
            onChords(gaps).apply(surface);
            flat = flatFacets();
        }
    }

    void closeCracks() {
        for (int round = 0; round < MAX_ROUNDS; round++) {
            long[] gaps = OpenEdges.withOdd(surface);
            if (gaps.length == 0) {
                return;
            }
            EdgeSplits splits = new HangingNodes(points, curvesAt(gaps), tolerance).on(gaps, this::isOpen);
            if (!apply(splits.isEmpty() ? alongSlits() : splits)) {
                return;
            }
        }
    }

    /** Joins bodies that touch only in a corner or along part of a sharp edge, where no edge is open. */
    void joinAlongSharpEdges() {
        if (new Sheets(surface).all().size() > 1) {
            new NodeWelding(surface)
                    .joinNear(EdgeKeys.ends(sharpEdges()), tolerance)
                    .apply(log);
            apply(onChords(sharpEdges()));
        }
    }

    void joinAlongAllEdges() {
        apply(onChords(edgesOf(surface.all()).toArray()));
    }

    private boolean apply(EdgeSplits splits) {
        splits.apply(surface);
        Arrays.stream(splits.nodes()).forEach(node -> log.add(RepairLog.Kind.CRACK, 1, points.at(node)));
        return !splits.isEmpty();
    }

    private EdgeSplits onChords(long[] edges) {
        return new HangingNodes(points, new EdgeGraph(new long[0]), tolerance).on(edges, edge -> false);
    }

    /** Where an open edge and a nearly straight path of open edges join the same two nodes, whatever the curve. */
    private EdgeSplits alongSlits() {
        long[] open = OpenEdges.of(surface);
        EdgeGraph graph = new EdgeGraph(open);
        EdgeSplits splits = new EdgeSplits(points);
        for (long edge : open) {
            int a = EdgeKeys.first(edge), b = EdgeKeys.second(edge);
            int[] path = pathBeside(graph, a, b);
            if (path.length > 0 && !isMissingFacet(a, b, path[0])) {
                Arrays.stream(path).forEach(node -> splits.add(edge, node));
            }
        }
        return splits;
    }

    /** The nodes between {@code a} and {@code b}, or none if there is no such path. */
    private int[] pathBeside(EdgeGraph graph, int a, int b) {
        IntArrayList path = new IntArrayList();
        for (int at = a; at == a || !graph.has(at, b); ) {
            int from = at;
            at = Arrays.stream(graph.neighbours(from))
                    .filter(next -> next != b
                            && points.distance(next, b) < points.distance(from, b)
                            && direction(a, next).dot(direction(next, b)) > CRACK_COSINE)
                    .findFirst()
                    .orElse(SurfaceTriangles.NONE);
            if (at == SurfaceTriangles.NONE) {
                return new int[0];
            }
            path.add(at);
        }
        return path.toArray();
    }

    /** Whether the slit lies in the face beside its path, so that to close it would bend the face at its other side. */
    private boolean isMissingFacet(int a, int b, int node) {
        Vec3 beside = points.areaVector(a, node, surface.apex(surface.around(a, node)[0], a, node));
        return points.areaVector(node, a, b).unit().dot(beside.unit()) > CRACK_COSINE;
    }

    /** The gaps, and the sharp edges that start at their nodes. */
    private EdgeGraph curvesAt(long[] gaps) {
        IntHashSet nodes = IntHashSet.from(EdgeKeys.ends(gaps));
        LongStream sharp = Arrays.stream(sharpEdges())
                .filter(edge -> nodes.contains(EdgeKeys.first(edge)) || nodes.contains(EdgeKeys.second(edge)));
        return new EdgeGraph(
                LongStream.concat(Arrays.stream(gaps), sharp).distinct().toArray());
    }

    /** With those that have not exactly two triangles. */
    private long[] sharpEdges() {
        int[] neighbours = surface.neighbours();
        return IntStream.range(0, neighbours.length)
                .filter(place -> surface.isPresent(place / 3) && neighbours[place] < place / 3)
                .filter(place -> neighbours[place] < 0 || !Sheets.isSmooth(surface, place, neighbours[place]))
                .mapToLong(surface::edgeAt)
                .distinct()
                .toArray();
    }

    private boolean isOpen(long edge) {
        return OpenEdges.isOpen(surface, EdgeKeys.first(edge), EdgeKeys.second(edge));
    }

    private int[] flatFacets() {
        return Arrays.stream(surface.all())
                .filter(t -> surface.width(t) <= Math.min(tolerance, MAX_ASPECT * surface.length(t)))
                .toArray();
    }

    private LongStream edgesOf(int[] triangles) {
        return IntStream.range(0, 3 * triangles.length)
                .mapToLong(place -> surface.edgeAt(3 * triangles[place / 3] + place % 3))
                .sorted()
                .distinct();
    }

    private double length(long edge) {
        return points.distance(EdgeKeys.first(edge), EdgeKeys.second(edge));
    }

    private Vec3 direction(int from, int to) {
        return points.at(to).minus(points.at(from)).unit();
    }
}
