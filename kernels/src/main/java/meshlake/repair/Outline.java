package meshlake.repair;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;

/**
 * One body's face in a contact, as the directed edges that have it on their left in the chart.
 *
 * @param parent the first of its triangles in the file, which stands for them all
 */
record Outline(int parent, long[] edges) {
    /** Gives the nodes that take the place of an edge, from one end to the other. */
    interface Route {
        int[] path(int from, int to);
    }

    static Outline of(SurfaceTriangles surface, Chart chart, int[] face) {
        LongArrayList edges = new LongArrayList();
        int parent = face[0];
        for (int triangle : face) {
            int a = surface.node(triangle, 0), b = surface.node(triangle, 1), c = surface.node(triangle, 2);
            int[] corners = isOnLeft(surface.points, chart, a, b, c) ? new int[] {a, b, c, a} : new int[] {a, c, b, a};
            addPath(corners, edges);
            parent = surface.firstFacet(triangle) < surface.firstFacet(parent) ? triangle : parent;
        }
        return new Outline(parent, withoutOpposites(edges));
    }

    private static boolean isOnLeft(PointList points, Chart chart, int from, int to, int node) {
        return chart.step(points.at(from), points.at(to))
                        .cross(chart.step(points.at(from), points.at(node)))
                        .z()
                > 0;
    }

    Outline rerouted(Route route) {
        LongArrayList steps = new LongArrayList();
        Arrays.stream(edges).forEach(edge -> addPath(route.path(EdgeKeys.first(edge), EdgeKeys.second(edge)), steps));
        return new Outline(parent, withoutOpposites(steps));
    }

    private static void addPath(int[] path, LongArrayList edges) {
        for (int i = 1; i < path.length; i++) {
            edges.add(EdgeKeys.directed(path[i - 1], path[i]));
        }
    }

    private static long[] withoutOpposites(LongArrayList edges) {
        LongIntHashMap counts = new LongIntHashMap();
        long[] all = edges.toArray();
        Arrays.stream(all).forEach(edge -> counts.addTo(edge, 1));
        return Arrays.stream(all)
                .filter(edge -> counts.get(edge) > counts.get(EdgeKeys.reversed(edge)))
                .distinct()
                .toArray();
    }
}
