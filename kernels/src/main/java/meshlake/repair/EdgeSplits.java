package meshlake.repair;

import java.util.Comparator;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;

/** The nodes through which some edges are to be led. The nodes do not move, and need not be on the edges. */
final class EdgeSplits {
    private final PointList points;
    private final SortedMap<Long, NavigableSet<Integer>> nodes = new TreeMap<>();

    EdgeSplits(PointList points) {
        this.points = points;
    }

    void add(long edge, int node) {
        Vec3 start = points.at(EdgeKeys.first(edge));
        Vec3 along = points.at(EdgeKeys.second(edge)).minus(start);
        Comparator<Integer> order =
                Comparator.comparingDouble(n -> points.at(n).minus(start).dot(along));
        nodes.computeIfAbsent(edge, unused -> new TreeSet<>(order)).add(node);
    }

    boolean isEmpty() {
        return nodes.isEmpty();
    }

    /** Each node once. */
    int[] nodes() {
        return nodes.values().stream()
                .flatMap(NavigableSet::stream)
                .mapToInt(n -> n)
                .distinct()
                .toArray();
    }

    /** The nodes from one end of an edge to the other, with both ends. */
    int[] path(int from, int to) {
        NavigableSet<Integer> between = nodes.get(EdgeKeys.of(from, to));
        if (between == null) {
            return new int[] {from, to};
        }
        int[] inner = between.stream().mapToInt(n -> n).toArray();
        int[] path = FlatArrays.filled(inner.length + 2, to);
        path[0] = from;
        IntStream.range(0, inner.length).forEach(i -> path[i + 1] = inner[from < to ? i : inner.length - 1 - i]);
        return path;
    }

    void apply(SurfaceTriangles surface) {
        for (long edge : nodes.keySet()) {
            int end = EdgeKeys.second(edge);
            int[] path = path(EdgeKeys.first(edge), end);
            for (int i = 1; i + 1 < path.length; i++) {
                for (int triangle : surface.around(path[i - 1], end)) {
                    split(surface, triangle, path[i - 1], end, path[i]);
                }
            }
        }
    }

    /** A node off the edge may be beyond a thin triangle. It is then passed on to the next one in the same face. */
    private void split(SurfaceTriangles surface, int triangle, int a, int b, int node) {
        if (!surface.isPresent(triangle)) {
            return;
        }
        int apex = surface.apex(triangle, a, b);
        surface.remove(triangle);
        for (int end : apex == node ? new int[0] : new int[] {a, b}) {
            Vec3 normal = points.areaVector(end, a ^ b ^ end, apex);
            int[] beyond = surface.around(end, apex);
            if (points.areaVector(end, node, apex).dot(normal) <= 0
                    && beyond.length == 1
                    && surface.patch(beyond[0]) == surface.patch(triangle)
                    && Sheets.isSmooth(surface, end, apex, triangle, beyond[0])) {
                split(surface, beyond[0], end, apex, node);
            } else {
                surface.mergeChild(end, node, apex, triangle);
            }
        }
    }
}
