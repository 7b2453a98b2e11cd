package meshlake.fill;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import meshlake.mesh.FlatArrays;
import meshlake.repair.BodyNumbering;
import meshlake.repair.Compartments;
import meshlake.repair.SurfaceTriangles;

/** Classifies cells as solid or void, by the {@link Compartments} that the surface divides them into. */
final class RegionClassifier {
    private static final int UNSEEN = -1;

    private RegionClassifier() {}

    /** Numbers the bodies from 1 in the file's order, removes all other cells, and returns the count. */
    static int carve(Tetrahedra cells, SurfaceTriangles surface) {
        int[] components = FlatArrays.filled(cells.indexLimit(), UNSEEN);
        int count = 0;
        int outside = 0;
        for (int cell : cells.all()) {
            if (components[cell] == UNSEEN) {
                outside = flood(cells, surface, cell, count, components) ? count : outside;
                count++;
            }
        }
        int[] sides = new int[2 * surface.indexLimit()];
        for (int triangle : surface.all()) {
            int slot = cells.slotOf(surface.node(triangle, 0), surface.node(triangle, 1), surface.node(triangle, 2));
            sides[2 * triangle] = components[slot >> 2];
            sides[2 * triangle + 1] = components[cells.twin(slot) >> 2];
        }
        int[] bodies = BodyNumbering.of(surface, new Compartments(surface, sides, count, outside));
        for (int cell : cells.all()) {
            cells.setBody(cell, bodies[components[cell]]);
        }
        cells.removeVoid();
        return Arrays.stream(bodies).max().orElseThrow();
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
                        && cells.triangleAt(slot, surface) == SurfaceTriangles.NONE) {
                    components[twin >> 2] = number;
                    stack.add(twin >> 2);
                }
            }
        }
        return outside;
    }
}
