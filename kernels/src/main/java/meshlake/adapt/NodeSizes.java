package meshlake.adapt;

import java.util.Arrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Tet;
import meshlake.quality.Shape;

/** Derives, grades and weighs the edge lengths that the nodes of a part ask for. */
public final class NodeSizes {
    /** The remesher's cells have on average this share of the cube of their size; a regular one has 0.118. */
    private static final double CELL_VOLUME = 0.105;

    private NodeSizes() {}

    /** Two sums for each node, which add up over parts: the volume of its cells, and their number. */
    public static double[] surroundings(Mesh part) {
        double[] sums = new double[2 * part.nodes().count()];
        for (int cell = 0; cell < part.cells().count(); cell++) {
            double volume = Math.abs(part.volume(cell));
            for (int k = 0; k < 4; k++) {
                sums[2 * part.cells().node(cell, k)] += volume;
                sums[2 * part.cells().node(cell, k) + 1]++;
            }
        }
        return sums;
    }

    /** The sizes at which a remesh keeps the number of cells around each node. */
    public static double[] own(double[] surroundings) {
        double[] sizes = new double[surroundings.length / 2];
        Arrays.setAll(sizes, node -> Math.cbrt(surroundings[2 * node] / surroundings[2 * node + 1] / CELL_VOLUME));
        return sizes;
    }

    /** The largest sizes, none above the given ones, that grow no faster than {@link SizeLimits#GRADING}. */
    public static double[] graded(Mesh part, double[] given) {
        double[] sizes = given.clone();
        int cells = part.cells().count();
        for (int pass = 0, lowered = 1; lowered > 0; pass++) {
            lowered = 0;
            for (int i = 0; i < cells; i++) {
                // Turning round after each pass carries a small size across the part in few of them.
                int cell = pass % 2 == 0 ? i : cells - 1 - i;
                for (int edge = 0; edge < 6; edge++) {
                    lowered += lower(
                            part,
                            sizes,
                            part.cells().node(cell, Tet.edgeCorner(edge, 0)),
                            part.cells().node(cell, Tet.edgeCorner(edge, 1)));
                }
            }
        }
        return sizes;
    }

    /** How many cells of the size asked for would fill each cell. */
    public static double[] demand(Mesh part, SizeLimits limits) {
        double[] sizes = limits.atNodes(part);
        double[] demand = new double[part.cells().count()];
        for (int cell = 0; cell < demand.length; cell++) {
            double size = 0;
            for (int k = 0; k < 4; k++) {
                size += sizes[part.cells().node(cell, k)] / 4;
            }
            demand[cell] = Math.abs(part.volume(cell)) / (CELL_VOLUME * size * size * size);
        }
        return demand;
    }

    private static int lower(Mesh part, double[] sizes, int a, int b) {
        int larger = sizes[a] > sizes[b] ? a : b;
        double limit = sizes[a + b - larger]
                + SizeLimits.GRADING
                        * Math.sqrt(Shape.squaredDistance(part.nodes().xyz(), a, b));
        // The margin ends the passes before they chase the last digits.
        if (sizes[larger] <= 1.01 * limit) {
            return 0;
        }
        sizes[larger] = limit;
        return 1;
    }
}
