package meshlake.fill;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import meshlake.mesh.FlatArrays;

/**
 * Classifies cells as solid or void. The surface divides the cells into connected components. One is solid if the least
 * number of triangles crossed to reach it from outside is odd, where a repeated triangle counts each time. This handles
 * cavities, bodies within them and bodies that touch, and does not depend on the winding.
 */
final class RegionClassifier {
    private static final int UNSEEN = -1;

    /** A surface triangle between two components. */
    private record Link(int from, int to, int multiplicity) {}

    private RegionClassifier() {}

    /** Numbers the bodies from 1 in the order of their first triangles, removes all other cells, and returns the count. */
    static int carve(Tetrahedra cells, SurfaceTriangles surface) {
        int[] components = FlatArrays.filled(cells.indexLimit(), UNSEEN);
        List<Link> links = new ArrayList<>();
        int count = 0;
        int outside = 0;
        for (int cell : cells.all()) {
            if (components[cell] == UNSEEN) {
                outside = flood(cells, surface, cell, count, components) ? count : outside;
                count++;
            }
        }
        for (int triangle : surface.all()) {
            int slot = cells.slotOf(surface.node(triangle, 0), surface.node(triangle, 1), surface.node(triangle, 2));
            int near = components[slot >> 2], far = components[cells.twin(slot) >> 2];
            links.add(new Link(near, far, surface.multiplicity(triangle)));
            links.add(new Link(far, near, surface.multiplicity(triangle)));
        }
        List<Link> distinct = links.stream().distinct().toList();
        int[] depths = depths(count, outside, distinct);
        int[] bodies = new int[count];
        int bodyCount = 0;
        for (Link link : distinct) {
            if (depths[link.to] % 2 == 1 && bodies[link.to] == Tetrahedra.VOID) {
                bodies[link.to] = ++bodyCount;
            }
        }
        for (int cell : cells.all()) {
            cells.setBody(cell, bodies[components[cell]]);
        }
        cells.removeVoid();
        return bodyCount;
    }

    /** Labels one component, and returns whether it reaches the bounding box. */
    private static boolean flood(Tetrahedra cells, SurfaceTriangles surface, int seed, int number, int[] components) {
        boolean outside = false;
        IntArrayList stack = IntArrayList.from(seed);
        components[seed] = number;
        while (!stack.isEmpty()) {
            int cell = stack.removeLast();
            for (int slot = 4 * cell; slot < 4 * cell + 4; slot++) {
                int twin = cells.twin(slot);
                outside |= twin == Tetrahedra.NONE;
                if (twin != Tetrahedra.NONE
                        && components[twin >> 2] == UNSEEN
                        && surface.find(cells.sideNode(slot, 0), cells.sideNode(slot, 1), cells.sideNode(slot, 2))
                                == SurfaceTriangles.NONE) {
                    components[twin >> 2] = number;
                    stack.add(twin >> 2);
                }
            }
        }
        return outside;
    }

    /**
     * The least number of crossings to each component. The first counts as one, even where a file repeats every
     * triangle.
     */
    private static int[] depths(int count, int outside, List<Link> links) {
        int[] depths = new int[count];
        Arrays.fill(depths, Integer.MAX_VALUE / 2);
        depths[outside] = 0;
        for (boolean changed = true; changed; ) {
            changed = false;
            for (Link link : links) {
                int depth = link.from == outside ? 1 : depths[link.from] + link.multiplicity;
                changed |= depth < depths[link.to];
                depths[link.to] = Math.min(depths[link.to], depth);
            }
        }
        return depths;
    }
}
