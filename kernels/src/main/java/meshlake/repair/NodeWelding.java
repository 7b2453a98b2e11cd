package meshlake.repair;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import meshlake.geometry.Box;
import meshlake.geometry.BoxTree;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.TriangleSoup;

/**
 * Welds loose triangles into a surface. Equal nodes are merged first. Then nodes on open edges are merged at a growing
 * tolerance until no edge is open, so that fine detail elsewhere is never changed.
 */
final class NodeWelding {
    /**
     * Fractions of the surface's diagonal: from the rounding of doubles to that of the six digits in a text STL file.
     */
    private static final double[] TOLERANCES = {1e-14, 1e-11, 1e-8, 1e-7, 1e-6, 1e-5};

    private final SurfaceTriangles surface;

    /** A union-find forest, in which each root is the lowest node of its set. */
    private final int[] parents;

    NodeWelding(SurfaceTriangles surface) {
        this.surface = surface;
        parents = FlatArrays.indices(surface.points.count());
    }

    /** As closed as welding can make it. */
    static SurfaceTriangles closedSurface(TriangleSoup soup, RepairLog log) {
        SurfaceTriangles surface = new SurfaceTriangles(new PointList(soup.xyz()));
        int[] first = firstEqualNodes(soup);
        for (int t = 0; t < soup.triangleCount(); t++) {
            int a = first[soup.node(t, 0)], b = first[soup.node(t, 1)], c = first[soup.node(t, 2)];
            if (a == b || b == c || c == a) {
                log.add(RepairLog.Kind.FLAT, 1, soup.point(t, 0));
            } else {
                surface.mergeFacet(a, b, c, soup.patches()[t], t);
            }
        }
        long[] open = OpenEdges.of(surface);
        double size = open.length == 0
                ? 0
                : Box.around(FlatArrays.pick(soup.xyz(), 3, soup.corners()))
                        .extent()
                        .length();
        for (int i = 0; i < TOLERANCES.length && open.length > 0; i++) {
            new NodeWelding(surface)
                    .joinNear(EdgeKeys.ends(open), TOLERANCES[i] * size)
                    .apply(log);
            open = OpenEdges.of(surface);
        }
        return surface;
    }

    private static int[] firstEqualNodes(TriangleSoup soup) {
        int[] first = FlatArrays.filled(soup.nodeCount(), SurfaceTriangles.NONE);
        Arrays.stream(soup.corners()).forEach(node -> first[node] = node);
        Map<Vec3, Integer> seen = new HashMap<>();
        for (int node = 0; node < first.length; node++) {
            if (first[node] == node) {
                // Adding zero makes -0 equal to 0.
                Integer earlier = seen.putIfAbsent(Vec3.at(soup.xyz(), node).plus(Vec3.ZERO), node);
                first[node] = earlier == null ? node : earlier;
            }
        }
        return first;
    }

    NodeWelding joinNear(int[] nodes, double tolerance) {
        BoxTree tree = new BoxTree(surface.points.xyz(), nodes, 1);
        for (int node : nodes) {
            Vec3 point = surface.points.at(node);
            tree.forEachNear(new Box(point, point).grown(tolerance), item -> {
                if (surface.points.distance(node, nodes[item]) <= tolerance) {
                    join(node, nodes[item]);
                }
            });
        }
        return this;
    }

    void join(int one, int other) {
        int a = root(one), b = root(other);
        parents[Math.max(a, b)] = Math.min(a, b);
    }

    /** The node that takes the place of the given one. */
    int root(int node) {
        int at = node;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }

    /** Gives the triangles their new nodes. Leaves out those that collapse, and counts those that repeat. */
    void apply(RepairLog log) {
        for (int triangle : surface.all()) {
            int u = surface.node(triangle, 0), v = surface.node(triangle, 1), w = surface.node(triangle, 2);
            int a = root(u), b = root(v), c = root(w);
            if (a == u && b == v && c == w) {
                continue;
            }
            surface.remove(triangle);
            log.addWeld(Math.max(
                    surface.points.distance(a, u),
                    Math.max(surface.points.distance(b, v), surface.points.distance(c, w))));
            if (a == b || b == c || c == a) {
                log.add(RepairLog.Kind.FLAT, 1, surface.centroid(triangle));
            } else {
                surface.mergeChild(a, b, c, triangle);
            }
        }
    }
}
