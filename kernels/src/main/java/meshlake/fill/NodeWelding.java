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
 * Joins loose triangles into a closed surface. Equal nodes are joined first. Then nodes on open edges are joined at a
 * growing distance until no edge is open, so that fine detail elsewhere is never touched.
 */
final class NodeWelding {
    /** Shares of the surface's size: from the rounding of doubles to that of the six digits in a text STL file. */
    private static final double[] REACHES = {1e-14, 1e-11, 1e-8, 1e-7, 1e-6, 1e-5};

    private final TriangleSoup soup;

    /** Leads from each node to the lowest of those that it has been joined with. */
    private final int[] joined;

    private NodeWelding(TriangleSoup soup) {
        this.soup = soup;
        joined = FlatArrays.where(soup.nodeCount(), node -> true);
    }

    static SurfaceTriangles closedSurface(TriangleSoup soup) {
        NodeWelding welding = new NodeWelding(soup);
        int[] used = Arrays.stream(soup.corners()).sorted().distinct().toArray();
        double size = Box.around(FlatArrays.pick(soup.xyz(), 3, used)).extent().length();
        welding.join(used, 0);
        SurfaceTriangles facets = welding.facets();
        int[] open = openEdges(facets);
        for (int i = 0; i < REACHES.length && open.length > 0; i++) {
            welding.join(Arrays.stream(open).sorted().distinct().toArray(), REACHES[i] * size);
            facets = welding.facets();
            open = openEdges(facets);
        }
        if (open.length > 0) {
            throw new InputException(
                    "the surface is not closed: " + open.length / 2 + " edges are open, the first from "
                            + facets.points.at(open[0]) + " to " + facets.points.at(open[1])
                            + ". Mend the holes, or export it again as a solid.");
        }
        if (facets.indexLimit() == 0) {
            throw new InputException("every triangle of the surface has collapsed. Export it again.");
        }
        return facets;
    }

    private void join(int[] nodes, double reach) {
        BoxTree tree = new BoxTree(soup.xyz(), nodes, 1);
        for (int node : nodes) {
            Vec3 point = Vec3.at(soup.xyz(), node);
            if (reach == 0 && joined[node] != node) {
                continue;
            }
            tree.forEachNear(new Box(point, point).grown(reach), item -> {
                if (point.distance(Vec3.at(soup.xyz(), nodes[item])) <= reach) {
                    int a = lowest(node);
                    int b = lowest(nodes[item]);
                    joined[Math.max(a, b)] = Math.min(a, b);
                }
            });
        }
    }

    private int lowest(int node) {
        int at = node;
        while (joined[at] != at) {
            joined[at] = joined[joined[at]];
            at = joined[at];
        }
        return at;
    }

    /** Leaves out the triangles that have collapsed, and counts those that repeat. */
    private SurfaceTriangles facets() {
        SurfaceTriangles facets = new SurfaceTriangles(new PointList(soup.xyz()));
        for (int t = 0; t < soup.triangleCount(); t++) {
            int a = lowest(soup.node(t, 0)), b = lowest(soup.node(t, 1)), c = lowest(soup.node(t, 2));
            if (a == b || b == c || c == a) {
                continue;
            }
            int twin = facets.find(a, b, c);
            if (twin == SurfaceTriangles.NONE) {
                facets.add(a, b, c, soup.patches()[t], 1);
            } else {
                facets.addSheet(twin);
            }
        }
        return facets;
    }

    /** The two ends of each edge that has a single triangle. */
    private static int[] openEdges(SurfaceTriangles facets) {
        IntArrayList ends = new IntArrayList();
        for (int triangle : facets.all()) {
            for (int k = 0; k < 3; k++) {
                int a = facets.node(triangle, k), b = facets.node(triangle, k + 1);
                if (facets.around(a, b).length == 1) {
                    ends.add(a, b);
                }
            }
        }
        return ends.toArray();
    }
}
