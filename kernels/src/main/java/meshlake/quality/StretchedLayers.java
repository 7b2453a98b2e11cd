package meshlake.quality;

import meshlake.mesh.FlatArrays;
import meshlake.mesh.FrozenCells;
import meshlake.mesh.Mesh;

/**
 * Finds stretched layers, such as boundary layers. Two tests tell their cells from accidentally poor ones: unlike
 * slivers they have no large dihedral angle, and unlike the wedges around a short edge they have many stretched
 * neighbours.
 */
public final class StretchedLayers {
    /** The cubed mean ratio of a split prism that is about four times as wide as it is high. */
    private static final double STRETCHED_RATIO = 0.1;

    /** A split right prism has no angle above 90° or the largest of its base. */
    private static final double MIN_COSINE = TetShape.cosine(120);

    /** One in so many of the cells at a node must be stretched. The outermost nodes of a layer have about one in two. */
    private static final int ONE_IN = 5;

    private StretchedLayers() {}

    /** The cells that lie in layers and are not frozen, ascending. */
    public static int[] cellsOf(Mesh mesh) {
        int[] n = mesh.cells().nodes();
        double[] cosines = new double[2];
        FrozenCells frozen = new FrozenCells(mesh);
        int[] stretched = FlatArrays.where(
                mesh.cells().count(),
                cell -> !frozen.has(cell) && isStretched(mesh.nodes().xyz(), n, 4 * cell, cosines));
        if (stretched.length == 0) {
            return stretched;
        }
        int[] surplus = new int[mesh.nodes().count()];
        for (int node : n) {
            surplus[node]--;
        }
        for (int place = 0; place < 4 * stretched.length; place++) {
            surplus[mesh.cells().node(stretched[place / 4], place % 4)] += ONE_IN;
        }
        return FlatArrays.pick(stretched, FlatArrays.where(stretched.length, i -> {
            int at = 4 * stretched[i];
            return surplus[n[at]] >= 0 && surplus[n[at + 1]] >= 0 && surplus[n[at + 2]] >= 0 && surplus[n[at + 3]] >= 0;
        }));
    }

    private static boolean isStretched(double[] xyz, int[] n, int at, double[] cosines) {
        double ratio = TetShape.meanRatioCubed(xyz, n[at], n[at + 1], n[at + 2], n[at + 3]);
        if (ratio == 0 || ratio > STRETCHED_RATIO) {
            return false;
        }
        TetShape.dihedralCosines(xyz, n[at], n[at + 1], n[at + 2], n[at + 3], cosines);
        return cosines[1] > MIN_COSINE;
    }
}
