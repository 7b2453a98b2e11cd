package meshlake.repair;

import com.carrotsearch.hppc.IntDoubleHashMap;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongHashSet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import meshlake.api.InputException;
import meshlake.geometry.Box;
import meshlake.geometry.ClosestPoints;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;

/**
 * Gives the faces of one contact a common triangulation. It is made anew from their outlines, so the old diagonals leave
 * no nodes where they cross. Each face then takes the triangles within its outline, and those of two faces count twice.
 */
final class Overlay {
    /** A node within a face is left out if it is nearer to another or to an outline than this share of its old edges. */
    private static final double CLEARANCE = 0.3;

    /** On a cylinder a triangle strays from the surface only by its width round the axis, so length is made cheap. */
    private static final double AXIAL_WEIGHT = 1.0 / 16;

    private final SurfaceTriangles surface;
    private final PointList points;
    private final Chart chart;
    private final int[] innerNodes;
    private final IntDoubleHashMap shortestEdges = new IntDoubleHashMap();
    private List<Outline> outlines;

    Overlay(SurfaceTriangles surface, Sheets sheets, Contact contact) {
        this.surface = surface;
        points = surface.points;
        chart = contact.chart();
        outlines = sheets.among(contact.triangles(), this::isSameFace).stream()
                .map(face -> Outline.of(surface, chart, face))
                .toList();
        int[] corners = surface.corners(contact.triangles());
        for (int place = 0; place < corners.length; place++) {
            int node = corners[place], first = place - place % 3;
            double shortest = Math.min(
                    points.distance(node, corners[first + (place + 1) % 3]),
                    points.distance(node, corners[first + (place + 2) % 3]));
            shortestEdges.put(node, Math.min(shortest, shortestEdges.getOrDefault(node, shortest)));
        }
        int[] onOutlines = EdgeKeys.ends(edges());
        innerNodes = Arrays.stream(corners)
                .distinct()
                .filter(node -> Arrays.binarySearch(onOutlines, node) < 0)
                .toArray();
    }

    Chart chart() {
        return chart;
    }

    /** The edges of all outlines, each once and without direction. */
    long[] edges() {
        return outlines.stream()
                .flatMapToLong(outline -> Arrays.stream(outline.edges()))
                .map(edge -> EdgeKeys.of(EdgeKeys.first(edge), EdgeKeys.second(edge)))
                .distinct()
                .toArray();
    }

    void reroute(Outline.Route route) {
        outlines = outlines.stream().map(outline -> outline.rerouted(route)).toList();
    }

    /** Adds the new triangles to the surface. The outlines must by now meet only in nodes. */
    void triangulate() {
        long[] edges = edges();
        int[] fixed = EdgeKeys.ends(edges);
        int[] nodes = IntStream.concat(Arrays.stream(fixed), Arrays.stream(innerNodes))
                .toArray();
        ChartTriangulation mesh = onGrid(nodes);
        for (int node : InsertionOrder.of(FlatArrays.pick(points.xyz(), 3, fixed))) {
            require(mesh.insert(node), nodes[node]);
        }
        for (long edge : edges) {
            int from = EdgeKeys.first(edge), to = EdgeKeys.second(edge);
            require(mesh.constrain(Arrays.binarySearch(fixed, from), Arrays.binarySearch(fixed, to)), from);
        }
        for (int inner : InsertionOrder.of(FlatArrays.pick(points.xyz(), 3, innerNodes))) {
            if (isClear(mesh, nodes, fixed.length + inner)) {
                mesh.insert(fixed.length + inner);
            }
        }
        for (Outline outline : outlines) {
            long[] border = Arrays.stream(outline.edges())
                    .map(edge -> EdgeKeys.directed(
                            Arrays.binarySearch(fixed, EdgeKeys.first(edge)),
                            Arrays.binarySearch(fixed, EdgeKeys.second(edge))))
                    .toArray();
            fill(mesh, nodes, border, outline.parent());
        }
    }

    private boolean isSameFace(int a, int b, int one, int other) {
        return surface.patch(one) == surface.patch(other)
                && surface.multiplicity(one) == surface.multiplicity(other)
                && surface.bendCosine(a, b, one, other) > 0;
    }

    private ChartTriangulation onGrid(int[] nodes) {
        List<Vec3> places = Arrays.stream(nodes)
                .mapToObj(node -> chart.place(points.at(node)))
                .toList();
        Box box = places.stream().reduce(Box.EMPTY, Box::including, Box::union);
        Vec3 middle = box.min().towards(box.max(), 0.5);
        boolean flat = Double.isInfinite(chart.period());
        double yScale = 2.0
                * ChartTriangulation.EXTENT
                / (flat ? box.extent().length() : box.extent().y());
        double xScale = flat ? yScale : 0x1p32 / chart.period();
        return new ChartTriangulation(
                places.stream()
                        .mapToInt(place -> (int) Math.round(xScale * (place.x() - middle.x())))
                        .toArray(),
                places.stream()
                        .mapToInt(place -> (int) Math.round(yScale * (place.y() - middle.y())))
                        .toArray(),
                flat ? 1 : AXIAL_WEIGHT);
    }

    private boolean isClear(ChartTriangulation mesh, int[] nodes, int node) {
        int[] around = mesh.locate(node);
        Vec3 point = points.at(nodes[node]);
        double clearance = CLEARANCE * shortestEdges.get(nodes[node]);
        for (int k = 0; k < 3; k++) {
            int a = around[k], b = mesh.isConstraint(a, around[(k + 1) % 3]) ? around[(k + 1) % 3] : a;
            if (mesh.isFrame(a)) {
                return false;
            }
            Vec3 from = chart.step(point, points.at(nodes[a])), to = chart.step(point, points.at(nodes[b]));
            if (ClosestPoints.squaredDistanceToSegment(Vec3.ZERO, from, to) < clearance * clearance) {
                return false;
            }
        }
        return true;
    }

    /** Floods the triangles on the left of a border. */
    private void fill(ChartTriangulation mesh, int[] nodes, long[] border, int parent) {
        LongHashSet walls = LongHashSet.from(border);
        LongHashSet seen = new LongHashSet();
        LongArrayList stack = LongArrayList.from(border);
        while (!stack.isEmpty()) {
            long entry = stack.removeLast();
            if (seen.contains(entry)) {
                continue;
            }
            int a = EdgeKeys.first(entry), b = EdgeKeys.second(entry), c = mesh.apex(a, b);
            require(!mesh.isFrame(c), nodes[a]);
            surface.mergeChild(nodes[a], nodes[b], nodes[c], parent);
            for (long edge : new long[] {entry, EdgeKeys.directed(b, c), EdgeKeys.directed(c, a)}) {
                seen.add(edge);
                if (!walls.contains(edge)) {
                    stack.add(EdgeKeys.reversed(edge));
                }
            }
        }
    }

    private void require(boolean done, int node) {
        if (!done) {
            throw new InputException("the surface intersects itself near " + points.at(node)
                    + ", where faces lie on each other but their edges cannot be matched. Imprint the bodies on each"
                    + " other (share their topology) before the export, or export with more digits.");
        }
    }
}
