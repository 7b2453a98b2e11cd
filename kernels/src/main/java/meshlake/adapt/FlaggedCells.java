package meshlake.adapt;

import java.io.Serializable;
import java.util.Set;
import java.util.function.IntPredicate;
import meshlake.mesh.Mesh;
import meshlake.mesh.Tet;
import meshlake.quality.TetShape;

/**
 * The cells of a partition that call for a remesh.
 *
 * @param pending one at the nodes of those cells
 * @param counts how many there are for each {@link Cause}; a cell counts for its first alone
 */
public record FlaggedCells(double[] pending, int[] counts) implements Serializable {
    /** A cell that has kept this share of its cubed mean ratio is no worse than the remesher left it. */
    private static final double UNCHANGED = 0.9;

    /** Only a cell with an edge of more sizes than this can hold a much smaller size than its nodes have. */
    private static final double SUSPECT = 2.5;

    /** Where the size is graded, a cell that has just been made may be this many times its smallest size. */
    private static final double GRADED_CELL = 2;

    public enum Cause {
        QUALITY,
        DECAY,
        SIZE,
        COURANT
    }

    /**
     * Passes over the cells of the exempt regions.
     *
     * @param sizes not a number at the nodes whose edges cannot be chosen, such as those of a frozen patch
     */
    public static FlaggedCells of(Mesh partition, double[] sizes, RemeshCriteria limits, Set<Integer> exempt) {
        return of(partition, sizes, limits, exempt, cell -> false);
    }

    /**
     * The same, but also looks for sources between the nodes. The sizes at the nodes show any source up to a drift of
     * about four; this shows it at any drift.
     *
     * @param frozenPatches those whose edges cannot be chosen
     */
    public static FlaggedCells of(
            Mesh partition,
            SizeLimits sizeLimits,
            Set<Integer> frozenPatches,
            RemeshCriteria limits,
            Set<Integer> exempt) {
        double[] sizes = sizeLimits.atNodesOff(partition, frozenPatches);
        SizeQuadrature quadrature = new SizeQuadrature(partition, sizeLimits, sizes);
        double drift = GRADED_CELL * limits.sizeDrift();
        return of(
                partition,
                sizes,
                limits,
                exempt,
                cell -> isOffSize(partition, cell, sizes, SUSPECT)
                        && hasAllSizes(partition, cell, sizes)
                        && SizeQuadrature.longestEdge(partition, cell)
                                > drift * quadrature.over(cell).smallest());
    }

    private static FlaggedCells of(
            Mesh partition, double[] sizes, RemeshCriteria limits, Set<Integer> exempt, IntPredicate hidesSource) {
        double[] xyz = partition.nodes().xyz();
        int[] n = partition.cells().nodes();
        FlaggedCells wear = new FlaggedCells(new double[sizes.length], new int[Cause.values().length]);
        double[] cosines = new double[2];
        double sharpest = TetShape.cosine(limits.minDihedral());
        double bluntest = TetShape.cosine(limits.maxDihedral());
        double[] made = BaselineQuality.whenMade(partition);
        IntPredicate tooSoon = limits.courant().crossesTooSoon(partition);
        for (int cell = 0, at = 0; at < n.length; cell++, at += 4) {
            TetShape.dihedralCosines(xyz, n[at], n[at + 1], n[at + 2], n[at + 3], cosines);
            double kept = made[cell] > 0 ? BaselineQuality.ratio(partition, cell) / made[cell] : Double.NaN;
            Cause cause = null;
            if ((cosines[0] > sharpest || cosines[1] < bluntest) && !(kept > UNCHANGED)) {
                cause = Cause.QUALITY;
            } else if (kept < limits.decay() * limits.decay() * limits.decay()) {
                cause = Cause.DECAY;
            } else if (isOffSize(partition, cell, sizes, limits.sizeDrift()) || hidesSource.test(cell)) {
                cause = Cause.SIZE;
            } else if (tooSoon.test(cell)) {
                cause = Cause.COURANT;
            }
            if (cause != null && !exempt.contains(partition.cells().regions()[cell])) {
                wear.note(partition, cell, cause);
            }
        }
        return wear;
    }

    @SuppressWarnings("EnumOrdinal") // The counts never outlive the process.
    public int count(Cause cause) {
        return counts[cause.ordinal()];
    }

    /** The counts alone, which are small enough to gather. */
    public FlaggedCells withoutMarks() {
        return new FlaggedCells(new double[0], counts);
    }

    @SuppressWarnings("EnumOrdinal")
    private void note(Mesh partition, int cell, Cause cause) {
        counts[cause.ordinal()]++;
        for (int k = 0; k < 4; k++) {
            pending[partition.cells().node(cell, k)] = 1;
        }
    }

    private static boolean hasAllSizes(Mesh partition, int cell, double[] sizes) {
        double sum = 0;
        for (int k = 0; k < 4; k++) {
            sum += sizes[partition.cells().node(cell, k)];
        }
        return !Double.isNaN(sum);
    }

    private static boolean isOffSize(Mesh partition, int cell, double[] sizes, double drift) {
        for (int edge = 0; edge < 6; edge++) {
            int a = partition.cells().node(cell, Tet.edgeCorner(edge, 0));
            int b = partition.cells().node(cell, Tet.edgeCorner(edge, 1));
            double size = (sizes[a] + sizes[b]) / 2;
            double squared = TetShape.squaredDistance(partition.nodes().xyz(), a, b) / (size * size);
            if (squared > drift * drift || squared * drift * drift < 1) {
                return true;
            }
        }
        return false;
    }
}
