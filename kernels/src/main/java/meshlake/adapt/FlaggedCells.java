package meshlake.adapt;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import meshlake.geometry.Box;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.FrozenCells;
import meshlake.mesh.Mesh;
import meshlake.mesh.Tet;
import meshlake.metric.CurvedLayers;
import meshlake.metric.MetricField;
import meshlake.metric.NodeMetrics;
import meshlake.quality.AngleRange;
import meshlake.quality.ShapeMeasure;
import meshlake.quality.TetShape;

/**
 * The cells of a partition that break the {@link RemeshCriteria}.
 *
 * @param pending one at the nodes of those cells
 * @param counts the number of cells for each {@link Cause}; a cell counts only for the first that applies
 */
public record FlaggedCells(double[] pending, int[] counts) implements Serializable {
    /**
     * A cell that keeps this fraction of its baseline is not flagged for its shape: the remesher could do no better.
     */
    private static final double UNCHANGED = 0.9;

    /** Only a cell with an edge of more than this many sizes can contain a much smaller size than its nodes have. */
    private static final double LONG_EDGE = 2.5;

    /** Where the size is graded, a new cell may be this many times as long as the smallest size inside it. */
    private static final double GRADED_CELL = 2;

    public enum Cause {
        QUALITY,
        DECAY,
        SIZE,
        COURANT
    }

    private interface SizeCriterion {
        boolean isBrokenBy(int cell, boolean isUnchanged);
    }

    /**
     * Flags cells outside the exempt regions.
     *
     * @param sizes NaN at the nodes whose edge lengths are fixed, such as those of a frozen patch
     */
    public static FlaggedCells of(Mesh partition, double[] sizes, RemeshCriteria criteria, Set<Integer> exempt) {
        return of(
                partition,
                ShapeMeasure.EUCLIDEAN,
                criteria,
                exempt,
                (cell, isUnchanged) -> isOffSize(partition, cell, sizes, criteria, isUnchanged));
    }

    /**
     * The same, but also finds size sources that lie between nodes. The sizes at the nodes reveal a source only if the
     * allowed drift is below about four. Where the partition has a metric, angles and lengths are judged in that.
     *
     * @param frozenPatches those whose edge lengths are fixed
     */
    public static FlaggedCells of(
            Mesh partition,
            SizeLimits sizeLimits,
            Set<Integer> frozenPatches,
            RemeshCriteria criteria,
            Set<Integer> exempt) {
        double[] sizes = sizeLimits.atNodesExcept(partition, frozenPatches);
        if (MetricField.isOn(partition)) {
            NodeMetrics metrics = NodeMetrics.of(sizeLimits.metricAtNodes(partition));
            return of(
                    partition,
                    metrics,
                    criteria,
                    exempt,
                    (cell, isUnchanged) -> isOffMetric(partition, cell, metrics, sizes, criteria.sizeDrift()));
        }
        SizeQuadrature quadrature = new SizeQuadrature(partition, sizeLimits, sizes);
        double drift = GRADED_CELL * criteria.sizeDrift();
        return of(
                partition,
                ShapeMeasure.EUCLIDEAN,
                criteria,
                exempt,
                (cell, isUnchanged) -> isOffSize(partition, cell, sizes, criteria, isUnchanged)
                        || (criteria.sizeDrift() > LONG_EDGE
                                && Double.isFinite(drift)
                                && isOffSize(partition, cell, sizes, LONG_EDGE, 1 / LONG_EDGE)
                                && hasAllSizes(partition, cell, sizes)
                                && SizeQuadrature.longestEdge(partition, cell)
                                        > drift * quadrature.over(cell).smallest()));
    }

    private static FlaggedCells of(
            Mesh partition, ShapeMeasure measure, RemeshCriteria criteria, Set<Integer> exempt, SizeCriterion size) {
        double[] xyz = partition.nodes().xyz();
        int[] n = partition.cells().nodes();
        FlaggedCells flagged = new FlaggedCells(new double[partition.nodes().count()], new int[Cause.values().length]);
        double[] cosines = new double[2];
        AngleRange angles = AngleRange.ofDegrees(criteria.minDihedral(), criteria.maxDihedral());
        double[] baseline = BaselineQuality.values(partition);
        IntPredicate inLayer = CurvedLayers.cellsOf(partition).or(new FrozenCells(partition)::has);
        IntPredicate tooSoon = criteria.courant().crossesTooSoon(partition);
        for (int cell = 0, at = 0; at < n.length; cell++, at += 4) {
            double ratio = BaselineQuality.ratio(measure, partition, cell);
            double kept = baseline[cell] > 0 ? ratio / baseline[cell] : Double.NaN;
            boolean isUnchanged = kept > UNCHANGED;
            Cause cause = null;
            if (!isUnchanged && !angles.holds(measure, xyz, n, at, ratio, cosines)) {
                cause = Cause.QUALITY;
            } else if (kept < criteria.decay() * criteria.decay() * criteria.decay()) {
                cause = Cause.DECAY;
            } else if (size.isBrokenBy(cell, isUnchanged)) {
                cause = Cause.SIZE;
            } else if (tooSoon.test(cell)) {
                cause = Cause.COURANT;
            }
            if (cause != null
                    && !inLayer.test(cell)
                    && !exempt.contains(partition.cells().regions()[cell])) {
                flagged.flag(partition, cell, cause);
            }
        }
        return flagged;
    }

    @SuppressWarnings("EnumOrdinal") // The counts never outlive the process.
    public int count(Cause cause) {
        return counts[cause.ordinal()];
    }

    public boolean isEmpty() {
        return Arrays.stream(counts).allMatch(count -> count == 0);
    }

    /** The marks that lie in any of the boxes. */
    public double[] pendingWithin(Mesh partition, List<Box> boxes) {
        double[] within = new double[pending.length];
        for (int node : FlatArrays.where(pending.length, each -> pending[each] > 0)) {
            Box at = Box.EMPTY.including(partition.nodes().point(node));
            within[node] = boxes.stream().anyMatch(at::meets) ? 1 : 0;
        }
        return within;
    }

    /** The box round the marked nodes. */
    public static Box bounds(Mesh partition, double[] marks) {
        return Box.around(
                FlatArrays.pick(partition.nodes().xyz(), 3, FlatArrays.where(marks.length, node -> marks[node] > 0)));
    }

    /** No ring of the partition's cells is thicker than this. */
    public static double longestEdge(Mesh partition) {
        return IntStream.range(0, partition.cells().count())
                .mapToDouble(cell -> SizeQuadrature.longestEdge(partition, cell))
                .max()
                .orElse(0);
    }

    /** The counts alone, which are small enough to gather. */
    public FlaggedCells countsOnly() {
        return new FlaggedCells(new double[0], counts);
    }

    @SuppressWarnings("EnumOrdinal")
    private void flag(Mesh partition, int cell, Cause cause) {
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

    private static boolean isOffMetric(Mesh partition, int cell, NodeMetrics metrics, double[] sizes, double drift) {
        for (int edge = 0; edge < 6; edge++) {
            int a = partition.cells().node(cell, Tet.edgeCorner(edge, 0));
            int b = partition.cells().node(cell, Tet.edgeCorner(edge, 1));
            double length = metrics.length(partition.nodes().xyz(), a, b);
            if (!Double.isNaN(sizes[a] + sizes[b]) && (length > drift || length * drift < 1)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isOffSize(
            Mesh partition, int cell, double[] sizes, RemeshCriteria criteria, boolean isUnchanged) {
        double drift = criteria.sizeDrift();
        double shortest =
                1 / (drift * criteria.slackOfShortEdges(partition.cells().regions()[cell]));
        if (!isOffSize(partition, cell, sizes, drift, shortest)) {
            return false;
        }
        // In a cell that reaches the size, a short edge is a fault of shape. One that no collapse can remove would call
        // for a remesh at every step.
        boolean reachesSize = isOffSize(partition, cell, sizes, 1, 0);
        return !(isUnchanged && reachesSize) || isOffSize(partition, cell, sizes, drift, 0);
    }

    private static boolean isOffSize(Mesh partition, int cell, double[] sizes, double longest, double shortest) {
        double[] xyz = partition.nodes().xyz();
        int[] n = partition.cells().nodes();
        int a = n[4 * cell], b = n[4 * cell + 1], c = n[4 * cell + 2], d = n[4 * cell + 3];
        return longest < Double.POSITIVE_INFINITY
                && (isOffSize(xyz, a, b, sizes, longest, shortest)
                        || isOffSize(xyz, a, c, sizes, longest, shortest)
                        || isOffSize(xyz, a, d, sizes, longest, shortest)
                        || isOffSize(xyz, b, c, sizes, longest, shortest)
                        || isOffSize(xyz, b, d, sizes, longest, shortest)
                        || isOffSize(xyz, c, d, sizes, longest, shortest));
    }

    private static boolean isOffSize(double[] xyz, int a, int b, double[] sizes, double longest, double shortest) {
        double size = (sizes[a] + sizes[b]) / 2, squared = TetShape.squaredDistance(xyz, a, b);
        return squared > longest * longest * size * size || squared < shortest * shortest * size * size;
    }
}
