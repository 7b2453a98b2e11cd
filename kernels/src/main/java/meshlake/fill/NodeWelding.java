package meshlake.fill;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import meshlake.api.InputException;
import meshlake.geometry.Box;
import meshlake.geometry.BoxTree;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.TriangleSoup;

/**
 * Welds loose triangles into a closed surface. Equal nodes are merged first. Then nodes on open edges are merged at a
 * growing tolerance until no edge is open, so that fine detail elsewhere is never changed.
 */
final class NodeWelding {
    /**
     * Fractions of the surface's diagonal: from the rounding of doubles to that of the six digits in a text STL file.
     */
    private static final double[] TOLERANCES = {1e-14, 1e-11, 1e-8, 1e-7, 1e-6, 1e-5};

    private final TriangleSoup soup;

    /** A union-find forest, in which each root is the lowest node of its set. */
    private final int[] parents;

    private NodeWelding(TriangleSoup soup) {
        this.soup = soup;
        parents = FlatArrays.where(soup.nodeCount(), node -> true);
    }

    static SurfaceTriangles closedSurface(TriangleSoup soup) {
        NodeWelding welding = new NodeWelding(soup);
        int[] used = Arrays.stream(soup.corners()).sorted().distinct().toArray();
        double size = Box.around(FlatArrays.pick(soup.xyz(), 3, used)).extent().length();
        welding.join(used, 0);
        SurfaceTriangles surface = welding.surface();
        int[] open = openEdges(surface);
        for (int i = 0; i < TOLERANCES.length && open.length > 0; i++) {
            welding.join(Arrays.stream(open).sorted().distinct().toArray(), TOLERANCES[i] * size);
            surface = welding.surface();
            open = openEdges(surface);
        }
        if (open.length > 0) {
            throw new InputException(
                    "the surface is not closed: " + open.length / 2 + " edges are open, the first from "
                            + surface.points.at(open[0]) + " to " + surface.points.at(open[1])
                            + ". Mend the holes, or export it again as a solid.");
        }
        if (surface.indexLimit() == 0) {
            throw new InputException("every triangle of the surface has collapsed. Export it again.");
        }
        return surface;
    }

    private void join(int[] nodes, double tolerance) {
        BoxTree tree = new BoxTree(soup.xyz(), nodes, 1);
        for (int node : nodes) {
            Vec3 point = Vec3.at(soup.xyz(), node);
            if (tolerance == 0 && parents[node] != node) {
                continue;
            }
            tree.forEachNear(new Box(point, point).grown(tolerance), item -> {
                if (point.distance(Vec3.at(soup.xyz(), nodes[item])) <= tolerance) {
                    int a = root(node);
                    int b = root(nodes[item]);
                    parents[Math.max(a, b)] = Math.min(a, b);
                }
            });
        }
    }

    private int root(int node) {
        int at = node;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }

    /** Leaves out the triangles that have collapsed, and counts those that repeat. */
    private SurfaceTriangles surface() {
        SurfaceTriangles surface = new SurfaceTriangles(new PointList(soup.xyz()));
        for (int t = 0; t < soup.triangleCount(); t++) {
            int a = root(soup.node(t, 0)), b = root(soup.node(t, 1)), c = root(soup.node(t, 2));
            if (a == b || b == c || c == a) {
                continue;
            }
            int twin = surface.find(a, b, c);
            if (twin == SurfaceTriangles.NONE) {
                surface.add(a, b, c, soup.patches()[t], 1);
            } else {
                surface.incrementMultiplicity(twin);
            }
        }
        return surface;
    }

    /** The two ends of each edge that has a single triangle. */
    private static int[] openEdges(SurfaceTriangles surface) {
        IntArrayList ends = new IntArrayList();
        for (int triangle : surface.all()) {
            for (int k = 0; k < 3; k++) {
                int a = surface.node(triangle, k), b = surface.node(triangle, k + 1);
                if (surface.around(a, b).length == 1) {
                    ends.add(a, b);
                }
            }
        }
        return ends.toArray();
    }
}
