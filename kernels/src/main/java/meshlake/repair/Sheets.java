package meshlake.repair;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import meshlake.quality.TetShape;

/** Groups triangles into sheets: sets that are connected across edges which have exactly two triangles. */
final class Sheets {
    /** Facets that bend by less than this may stand for a curve, as those of a circle of ten sides do. */
    static final double CURVED_COSINE = TetShape.cosine(39);

    /** Whether a sheet goes on across the edge {@code ab}, from one triangle to another. */
    interface Joint {
        boolean holds(int a, int b, int from, int to);
    }

    private final SurfaceTriangles surface;
    private final int[] neighbours;

    /** The triangles that a flood has yet to reach; none between floods. */
    private final boolean[] left;

    /** Of the surface as it is now. */
    Sheets(SurfaceTriangles surface) {
        this.surface = surface;
        neighbours = surface.neighbours();
        left = new boolean[surface.indexLimit()];
    }

    static boolean isSmooth(SurfaceTriangles surface, int a, int b, int one, int other) {
        return surface.bendCosine(a, b, one, other) > CURVED_COSINE;
    }

    /** Across the edge at {@code 3 * triangle + k}. */
    static boolean isSmooth(SurfaceTriangles surface, int place, int neighbour) {
        int triangle = place / 3;
        return isSmooth(surface, surface.node(triangle, place), surface.node(triangle, place + 1), triangle, neighbour);
    }

    List<int[]> all() {
        return among(surface.all(), (a, b, from, to) -> true);
    }

    /** The sheets that the given triangles form, in the order of their first triangles. */
    List<int[]> among(int[] triangles, Joint joint) {
        return flood(triangles, joint, false);
    }

    /** As {@link #among}, but also across the edges where three or more triangles meet. */
    List<int[]> acrossJunctions(int[] triangles, Joint joint) {
        return flood(triangles, joint, true);
    }

    private List<int[]> flood(int[] triangles, Joint joint, boolean junctions) {
        Arrays.stream(triangles).forEach(triangle -> left[triangle] = true);
        List<int[]> sheets = new ArrayList<>();
        for (int seed : triangles) {
            if (left[seed]) {
                sheets.add(grow(seed, joint, junctions));
            }
        }
        return sheets;
    }

    private int[] grow(int seed, Joint joint, boolean junctions) {
        IntArrayList sheet = IntArrayList.from(seed);
        left[seed] = false;
        for (int head = 0; head < sheet.size(); head++) {
            int triangle = sheet.get(head);
            for (int k = 0; k < 3; k++) {
                int a = surface.node(triangle, k), b = surface.node(triangle, k + 1);
                int across = neighbours[3 * triangle + k];
                for (int other :
                        junctions && across == SurfaceTriangles.SEVERAL ? surface.around(a, b) : new int[] {across}) {
                    if (other >= 0 && left[other] && joint.holds(a, b, triangle, other)) {
                        left[other] = false;
                        sheet.add(other);
                    }
                }
            }
        }
        return sheet.toArray();
    }
}
