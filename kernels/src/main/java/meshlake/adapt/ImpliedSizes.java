package meshlake.adapt;

import java.util.Arrays;
import meshlake.mesh.FrozenCells;
import meshlake.mesh.Mesh;
import meshlake.quality.TetShape;

/**
 * The sizes at which a remesh keeps the number of cells.
 *
 * <p>For cells with about equal edges, that is the size of their volume. Stretched cells need a larger one, up to the
 * length of their edges: grading spreads a small size far from a thin layer, and a thin body needs cells to cover its
 * surface however little volume it has.
 */
public final class ImpliedSizes {
    /** How many values {@link #nodeSums} gives for each node. */
    public static final int SUMS = 3;

    /** The area of a regular triangle with edges of one. */
    private static final double TRIANGLE_AREA = Math.sqrt(3) / 4;

    /** A slab one cell thick has three cells between two faces. */
    private static final double CELLS_PER_FACE = 1.5;

    private ImpliedSizes() {}

    /** Sums over the cells at each node, which add up over partitions: their volume, mean squared edge, and number. */
    public static double[] nodeSums(Mesh partition) {
        double[] sums = new double[SUMS * partition.nodes().count()];
        int[] n = partition.cells().nodes();
        FrozenCells frozen = new FrozenCells(partition);
        for (int at = 0; at < n.length; at += 4) {
            double volume = Math.abs(partition.volume(at / 4));
            double squared = TetShape.squaredEdges(partition.nodes().xyz(), n[at], n[at + 1], n[at + 2], n[at + 3]) / 6;
            double weight = frozen.weight(at / 4);
            for (int k = 0; k < 4; k++) {
                sums[SUMS * n[at + k]] += weight * volume;
                sums[SUMS * n[at + k] + 1] += weight * squared;
                sums[SUMS * n[at + k] + 2] += weight;
            }
        }
        return sums;
    }

    /** The geometric blend of the size by volume, at a weight of zero, and the size by edges, at one. */
    public static double[] blended(double[] nodeSums, double weight) {
        double[] sizes = new double[nodeSums.length / SUMS];
        Arrays.setAll(sizes, node -> {
            double cells = nodeSums[SUMS * node + 2];
            double byVolume = Math.cbrt(nodeSums[SUMS * node] / cells / NodeSizes.CELL_VOLUME);
            double byEdges = Math.sqrt(nodeSums[SUMS * node + 1] / cells);
            return byEdges > byVolume && byVolume > 0
                    ? byVolume * StrictMath.pow(byEdges / byVolume, weight)
                    : byVolume;
        });
        return sizes;
    }

    /** About how many cells a remesh makes of a partition: enough for its volume, its faces and its ridges. */
    public static double cellsAt(Mesh partition, double[] sizes) {
        double[] areas = new double[partition.cells().count()];
        int[] faces = new int[areas.length];
        for (int face = 0; face < partition.faces().count(); face++) {
            areas[partition.faces().host(face)] += partition.areaVector(face).length();
            faces[partition.faces().host(face)]++;
        }
        FrozenCells frozen = new FrozenCells(partition);
        double cells = 0;
        for (int cell = 0; cell < areas.length; cell++) {
            double size = 0;
            for (int k = 0; k < 4; k++) {
                size += sizes[partition.cells().node(cell, k)] / 4;
            }
            double forVolume = Math.abs(partition.volume(cell)) / (NodeSizes.CELL_VOLUME * size * size * size);
            double forFaces = CELLS_PER_FACE * areas[cell] / (TRIANGLE_AREA * size * size);
            double forRidges = faces[cell] > 1 ? SizeQuadrature.longestEdge(partition, cell) / size : 0;
            cells += frozen.has(cell) ? 1 : Math.max(forVolume, Math.max(forFaces, forRidges));
        }
        return cells;
    }
}
