package meshlake.adapt;

import java.io.Serializable;
import java.util.Set;
import java.util.function.IntPredicate;
import meshlake.mesh.Mesh;
import meshlake.mesh.Tet;
import meshlake.quality.Shape;

/**
 * The cells of a part that call for a remesh.
 *
 * @param pending one at the nodes of those cells
 * @param counts how many there are for each {@link Cause}; a cell counts for its first alone
 */
public record Wear(double[] pending, int[] counts) implements Serializable {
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
     * When a cell is worn.
     *
     * @param sizeDrift the factor by which an edge may be longer or shorter than its size
     * @param decay the share of its mean ratio when made that a cell must keep, if {@link Aging} knows that
     */
    public record Limits(double minDihedral, double maxDihedral, double sizeDrift, double decay, Signal signal)
            implements Serializable {}

    /**
     * Passes over the cells of the exempt regions.
     *
     * @param sizes not a number at the nodes whose edges cannot be chosen, such as those of a frozen patch
     */
    public static Wear of(Mesh part, double[] sizes, Limits limits, Set<Integer> exempt) {
        return of(part, sizes, limits, exempt, cell -> false);
    }

    /**
     * The same, but also looks for sources between the nodes. The sizes at the nodes show any source up to a drift of
     * about four; this shows it at any drift.
     *
     * @param frozenPatches those whose edges cannot be chosen
     */
    public static Wear of(
            Mesh part, SizeLimits sizeLimits, Set<Integer> frozenPatches, Limits limits, Set<Integer> exempt) {
        double[] sizes = sizeLimits.atNodesOff(part, frozenPatches);
        SizeQuadrature quadrature = new SizeQuadrature(part, sizeLimits, sizes);
        double drift = GRADED_CELL * limits.sizeDrift;
        return of(
                part,
                sizes,
                limits,
                exempt,
                cell -> isOffSize(part, cell, sizes, SUSPECT)
                        && hasAllSizes(part, cell, sizes)
                        && SizeQuadrature.longestEdge(part, cell)
                                > drift * quadrature.over(cell).smallest());
    }

    private static Wear of(Mesh part, double[] sizes, Limits limits, Set<Integer> exempt, IntPredicate hidesSource) {
        double[] xyz = part.nodes().xyz();
        int[] n = part.cells().nodes();
        Wear wear = new Wear(new double[sizes.length], new int[Cause.values().length]);
        double[] cosines = new double[2];
        double sharpest = Shape.cosine(limits.minDihedral);
        double bluntest = Shape.cosine(limits.maxDihedral);
        double[] made = Aging.whenMade(part);
        IntPredicate tooSoon = limits.signal.crossesTooSoon(part);
        for (int cell = 0, at = 0; at < n.length; cell++, at += 4) {
            Shape.dihedralCosines(xyz, n[at], n[at + 1], n[at + 2], n[at + 3], cosines);
            double kept = made[cell] > 0 ? Aging.ratio(part, cell) / made[cell] : Double.NaN;
            Cause cause = null;
            if ((cosines[0] > sharpest || cosines[1] < bluntest) && !(kept > UNCHANGED)) {
                cause = Cause.QUALITY;
            } else if (kept < limits.decay * limits.decay * limits.decay) {
                cause = Cause.DECAY;
            } else if (isOffSize(part, cell, sizes, limits.sizeDrift) || hidesSource.test(cell)) {
                cause = Cause.SIZE;
            } else if (tooSoon.test(cell)) {
                cause = Cause.COURANT;
            }
            if (cause != null && !exempt.contains(part.cells().regions()[cell])) {
                wear.note(part, cell, cause);
            }
        }
        return wear;
    }

    @SuppressWarnings("EnumOrdinal") // The counts never outlive the process.
    public int count(Cause cause) {
        return counts[cause.ordinal()];
    }

    /** The counts alone, which are small enough to gather. */
    public Wear withoutMarks() {
        return new Wear(new double[0], counts);
    }

    @SuppressWarnings("EnumOrdinal")
    private void note(Mesh part, int cell, Cause cause) {
        counts[cause.ordinal()]++;
        for (int k = 0; k < 4; k++) {
            pending[part.cells().node(cell, k)] = 1;
        }
    }

    private static boolean hasAllSizes(Mesh part, int cell, double[] sizes) {
        double sum = 0;
        for (int k = 0; k < 4; k++) {
            sum += sizes[part.cells().node(cell, k)];
        }
        return !Double.isNaN(sum);
    }

    private static boolean isOffSize(Mesh part, int cell, double[] sizes, double drift) {
        for (int edge = 0; edge < 6; edge++) {
            int a = part.cells().node(cell, Tet.edgeCorner(edge, 0));
            int b = part.cells().node(cell, Tet.edgeCorner(edge, 1));
            double size = (sizes[a] + sizes[b]) / 2;
            double squared = Shape.squaredDistance(part.nodes().xyz(), a, b) / (size * size);
            if (squared > drift * drift || squared * drift * drift < 1) {
                return true;
            }
        }
        return false;
    }
}
