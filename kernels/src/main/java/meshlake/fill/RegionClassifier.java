package meshlake.fill;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import meshlake.mesh.FlatArrays;

/**
 * Tells solid from space. The surface parts the cells into compartments, and one is solid if the fewest sheets that
 * must be crossed to reach it from outside are odd. So cavities, bodies within them and bodies that touch all come out
 * right, and the winding of the triangles never matters.
 */
final class RegionClassifier {
    private static final int UNSEEN = -1;

    /** A triangle between two compartments. */
    private record Door(int from, int to, int sheets) {}

    private RegionClassifier() {}

    /** Numbers the bodies from 1 in the order of their first triangles, removes all other cells, and returns the count. */
    static int carve(Tetrahedra cells, SurfaceTriangles surface) {
        int[] compartments = FlatArrays.filled(cells.indexLimit(), UNSEEN);
        List<Door> doors = new ArrayList<>();
        int count = 0;
        int outside = 0;
        for (int cell : cells.all()) {
            if (compartments[cell] == UNSEEN) {
                outside = flood(cells, surface, cell, count, compartments) ? count : outside;
                count++;
            }
        }
        for (int triangle : surface.all()) {
            int slot = cells.slotOf(surface.node(triangle, 0), surface.node(triangle, 1), surface.node(triangle, 2));
            int near = compartments[slot >> 2], far = compartments[cells.twin(slot) >> 2];
            doors.add(new Door(near, far, surface.sheets(triangle)));
            doors.add(new Door(far, near, surface.sheets(triangle)));
        }
        List<Door> distinct = doors.stream().distinct().toList();
        int[] depths = depths(count, outside, distinct);
        int[] bodies = new int[count];
        int bodyCount = 0;
        for (Door door : distinct) {
            if (depths[door.to] % 2 == 1 && bodies[door.to] == Tetrahedra.SPACE) {
                bodies[door.to] = ++bodyCount;
            }
        }
        for (int cell : cells.all()) {
            cells.setBody(cell, bodies[compartments[cell]]);
        }
        cells.removeSpace();
        return bodyCount;
    }

    /** Returns whether the compartment reaches the box around everything. */
    private static boolean flood(Tetrahedra cells, SurfaceTriangles surface, int seed, int number, int[] compartments) {
        boolean outside = false;
        IntArrayList stack = IntArrayList.from(seed);
        compartments[seed] = number;
        while (!stack.isEmpty()) {
            int cell = stack.removeLast();
            for (int slot = 4 * cell; slot < 4 * cell + 4; slot++) {
                int twin = cells.twin(slot);
                outside |= twin == Tetrahedra.NONE;
                if (twin != Tetrahedra.NONE
                        && compartments[twin >> 2] == UNSEEN
                        && surface.find(cells.sideNode(slot, 0), cells.sideNode(slot, 1), cells.sideNode(slot, 2))
                                == SurfaceTriangles.NONE) {
                    compartments[twin >> 2] = number;
                    stack.add(twin >> 2);
                }
            }
        }
        return outside;
    }

    /** The outermost sheet always has solid behind it, even where a file repeats every triangle. */
    private static int[] depths(int count, int outside, List<Door> doors) {
        int[] depths = new int[count];
        Arrays.fill(depths, Integer.MAX_VALUE / 2);
        depths[outside] = 0;
        for (boolean changed = true; changed; ) {
            changed = false;
            for (Door door : doors) {
                int depth = door.from == outside ? 1 : depths[door.from] + door.sheets;
                changed |= depth < depths[door.to];
                depths[door.to] = Math.min(depths[door.to], depth);
            }
        }
        return depths;
    }
}
