package meshlake.repair;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import meshlake.geometry.Vec3;

/**
 * Fills small holes with triangles on their own nodes, by the dynamic programme of Barequet and Sharir (1995). It takes
 * the least area, with a penalty on triangles that continue none of their neighbours, so that a sharp edge through a
 * hole is kept. If any hole is large, none is filled.
 */
final class HoleFilling {
    /** The largest hole, as a share of the area of the shell that it is in. */
    private static final double MAX_SHARE = 0.005;

    /** The same for a hole of three or four edges. One facet of a CAD export can be that large. */
    private static final double MAX_FACET_SHARE = 0.05;

    /** The time grows with the cube of this. */
    private static final int MAX_EDGES = 200;

    /** The cost of a triangle at a right angle to its neighbours, in its own areas. */
    private static final double BEND_PENALTY = 8;

    /** Each triangle also costs this share of its squared edges, which decides between fills of a flat hole. */
    private static final double SHAPE_PENALTY = 1e-4;

    private record Fill(int parent, int[] corners, double area) {}

    private final SurfaceTriangles surface;
    private final PointList points;
    private final double tolerance;

    private HoleFilling(SurfaceTriangles surface, double tolerance) {
        this.surface = surface;
        this.points = surface.points;
        this.tolerance = tolerance;
    }

    static void fillSmall(SurfaceTriangles surface, double tolerance, RepairLog log) {
        long[] open = OpenEdges.of(surface);
        if (open.length == 0) {
            return;
        }
        HoleFilling filling = new HoleFilling(surface, tolerance);
        double[] shellAreas = new double[surface.indexLimit()];
        for (int[] shell : new Sheets(surface).acrossJunctions(surface.all(), (a, b, from, to) -> true)) {
            double area = surface.area(shell);
            Arrays.stream(shell).forEach(triangle -> shellAreas[triangle] = area);
        }
        List<Fill> fills = new ArrayList<>();
        for (int[] loop : filling.loops(open)) {
            if (loop.length > MAX_EDGES) {
                return;
            }
            Fill fill = filling.triangulate(loop);
            if (!(fill.area <= (loop.length <= 4 ? MAX_FACET_SHARE : MAX_SHARE) * shellAreas[fill.parent])) {
                return;
            }
            fills.add(fill);
        }
        for (Fill fill : fills) {
            for (int at = 0; at < fill.corners.length; at += 3) {
                surface.mergeChild(fill.corners[at], fill.corners[at + 1], fill.corners[at + 2], fill.parent);
            }
            log.add(RepairLog.Kind.HOLE, 1, surface.points.at(fill.corners[0]));
        }
    }

    /** Walks along the gaps, and takes off a loop whenever the walk meets itself. */
    private List<int[]> loops(long[] open) {
        EdgeGraph gaps = new EdgeGraph(OpenEdges.withOdd(surface));
        List<int[]> loops = new ArrayList<>();
        for (long edge : open) {
            IntArrayList walk = IntArrayList.from(EdgeKeys.first(edge));
            int next = EdgeKeys.second(edge);
            while (gaps.has(walk.get(walk.size() - 1), next)) {
                int at = next;
                gaps.remove(walk.get(walk.size() - 1), at);
                int earlier = walk.indexOf(at);
                if (earlier >= 0) {
                    loops.add(Arrays.copyOfRange(walk.buffer, earlier, walk.size()));
                    walk.elementsCount = earlier;
                }
                walk.add(at);
                next = Arrays.stream(gaps.neighbours(at))
                        .boxed()
                        .filter(node -> walk.size() > 1)
                        .min(Comparator.comparing((Integer node) -> !OpenEdges.isOpen(surface, at, node))
                                .thenComparingDouble(node -> points.distance(node, walk.get(0))))
                        .orElse(SurfaceTriangles.NONE);
            }
        }
        return loops;
    }

    private Fill triangulate(int[] loop) {
        int n = loop.length;
        double[][] costs = new double[n][n];
        int[][] apexes = new int[n][n];
        for (int span = 2; span < n; span++) {
            for (int i = 0, j = span; j < n; i++, j++) {
                costs[i][j] = Double.POSITIVE_INFINITY;
                apexes[i][j] = i + 1;
                for (int k = i + 1; k < j; k++) {
                    double cost = costs[i][k] + costs[k][j] + cost(loop, i, k, j);
                    if (cost < costs[i][j]) {
                        costs[i][j] = cost;
                        apexes[i][j] = k;
                    }
                }
            }
        }
        IntArrayList corners = new IntArrayList();
        double area = collect(loop, apexes, 0, n - 1, corners);
        return new Fill(parent(loop, corners), corners.toArray(), Double.isFinite(costs[0][n - 1]) ? area : Double.NaN);
    }

    private double collect(int[] loop, int[][] apexes, int i, int j, IntArrayList corners) {
        if (j - i < 2) {
            return 0;
        }
        int k = apexes[i][j];
        corners.add(loop[i], loop[k], loop[j]);
        return points.areaVector(loop[i], loop[k], loop[j]).length()
                + collect(loop, apexes, i, k, corners)
                + collect(loop, apexes, k, j, corners);
    }

    private double cost(int[] loop, int i, int k, int j) {
        int[] at = {i, k, j};
        Vec3 normal = points.areaVector(loop[i], loop[k], loop[j]);
        double bend = Double.POSITIVE_INFINITY, longest = 0;
        for (int side = 0; side < 3; side++) {
            int a = loop[at[side]], b = loop[at[(side + 1) % 3]];
            longest = Math.max(longest, points.distance(a, b));
            if ((at[side] + 1) % loop.length == at[(side + 1) % 3]) {
                bend = Math.min(bend, bend(a, b, normal));
            }
        }
        return 2 * normal.length() <= tolerance * longest
                ? Double.POSITIVE_INFINITY
                : normal.length() * (1 + (Double.isFinite(bend) ? BEND_PENALTY * bend : 0))
                        + SHAPE_PENALTY * longest * longest;
    }

    /** Zero if a triangle with this normal on the edge {@code ab} continues the one that is there; one at a right angle. */
    private double bend(int a, int b, Vec3 normal) {
        return 1
                - points.areaVector(b, a, surface.apex(surface.around(a, b)[0], a, b))
                        .unit()
                        .dot(normal.unit());
    }

    /** The neighbour that the fill continues best, which gives it its patch. */
    private int parent(int[] loop, IntArrayList corners) {
        int parent = surface.around(loop[0], loop[1])[0];
        double least = Double.POSITIVE_INFINITY;
        for (int place = 0; place < corners.size(); place++) {
            int first = place - place % 3;
            int a = corners.get(place),
                    b = corners.get(first + (place + 1) % 3),
                    c = corners.get(first + (place + 2) % 3);
            if (OpenEdges.isOpen(surface, a, b) && bend(a, b, points.areaVector(a, b, c)) < least) {
                least = bend(a, b, points.areaVector(a, b, c));
                parent = surface.around(a, b)[0];
            }
        }
        return parent;
    }
}
