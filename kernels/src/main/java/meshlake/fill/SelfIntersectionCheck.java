package meshlake.fill;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import meshlake.api.InputException;
import meshlake.geometry.Box;
import meshlake.geometry.BoxTree;
import meshlake.geometry.Vec3;

/** Refuses a surface that runs through itself. If two triangles meet, an edge of one touches the other. */
final class SelfIntersectionCheck {
    /** A triangle lower than this share of its edges has an area that is mere rounding. */
    private static final double FLAT = 1e-13;

    private SelfIntersectionCheck() {}

    static void refuse(SurfaceTriangles facets) {
        int[] triangles = facets.all();
        Arrays.stream(triangles).forEach(triangle -> requireArea(facets, triangle));
        int[] corners = new int[3 * triangles.length];
        Arrays.setAll(corners, place -> facets.node(triangles[place / 3], place));
        BoxTree tree = new BoxTree(facets.points.xyz(), corners, 3);
        Intersections crossings = new Intersections(facets.points);
        IntArrayList touched = new IntArrayList();
        for (int place = 0; place < corners.length; place++) {
            int a = corners[place], b = facets.node(triangles[place / 3], place + 1);
            if (facets.around(a, b)[0] != triangles[place / 3]) {
                continue;
            }
            Box box = Box.EMPTY.including(facets.points.at(a)).including(facets.points.at(b));
            tree.forEachNear(box, t -> {
                int u = corners[3 * t], v = corners[3 * t + 1], w = corners[3 * t + 2];
                if (meets(box, facets.points, u, v, w) && crossings.touches(a, b, u, v, w)) {
                    touched.add(triangles[t]);
                }
            });
            if (!touched.isEmpty()) {
                Vec3 normal = facets.areaVector(touched.get(0));
                Vec3 from = facets.points.at(a), to = facets.points.at(b);
                double share = normal.dot(facets.centroid(touched.get(0)).minus(from)) / normal.dot(to.minus(from));
                throw new InputException("the surface intersects itself near "
                        + from.towards(to, share >= 0 && share <= 1 ? share : 0.5)
                        + ". Unite overlapping bodies, or export it again with a finer tolerance.");
            }
        }
    }

    private static void requireArea(SurfaceTriangles facets, int triangle) {
        double reach = facets.points.distance(facets.node(triangle, 0), facets.node(triangle, 1))
                + facets.points.distance(facets.node(triangle, 0), facets.node(triangle, 2));
        if (!(facets.areaVector(triangle).length() > FLAT * reach * reach)) {
            throw new InputException("the surface intersects itself at " + facets.centroid(triangle)
                    + ", where a triangle has no area and its edges overlap. Remove degenerate triangles, or export"
                    + " it again with more digits.");
        }
    }

    private static boolean meets(Box box, PointList points, int u, int v, int w) {
        return box.meets(
                Box.EMPTY.including(points.at(u)).including(points.at(v)).including(points.at(w)));
    }
}
