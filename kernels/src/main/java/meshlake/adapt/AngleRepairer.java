package meshlake.adapt;

import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;
import meshlake.adapt.RemeshThresholds.LengthLimits;
import meshlake.adapt.RemeshThresholds.RepairLimits;
import meshlake.mesh.Tet;
import meshlake.quality.DihedralQuality;

/**
 * Improves the cells with the worst dihedral angles, worst first. It tries the operators in order of cost: swaps, node
 * moves, collapses, splits, and last the removal of small features. Every edit raises the worst {@link DihedralQuality}
 * of the cells that it changes.
 */
final class AngleRepairer {
    private static final LengthLimits LENGTHS = RemeshThresholds.DEFAULT.lengths();
    private static final RepairLimits REPAIR = RemeshThresholds.DEFAULT.repair();

    /** Repairs may add a tenth to the number of nodes, plus this many. Cells that need more are left unrepaired. */
    private static final int SPARE_NODES = 100;

    private static final int SPARE_ATTEMPTS = 2000;
    private static final int MAX_PASSES = 24;

    private final EditableMesh mesh;
    private final Swapper swapper;
    private final NodeRelocator relocator;
    private final EdgeCollapser collapser;
    private final EdgeSplitter splitter;
    private final double target;
    private final int maxNodes;

    /**
     * Where a metric changes too fast for any cell to be good, repairs could take far longer than the remesh. So each pass in a
     * metric takes only the worst cells, up to a quarter of what is left of this.
     */
    private int attemptsLeft;

    AngleRepairer(EditableMesh mesh) {
        this.mesh = mesh;
        swapper = new Swapper(mesh);
        relocator = new NodeRelocator(mesh);
        collapser = new EdgeCollapser(mesh);
        splitter = new EdgeSplitter(mesh);
        target = mesh.context.goals().thorough() ? REPAIR.thoroughTarget() : REPAIR.target();
        maxNodes = mesh.nodeCount() + SPARE_NODES + mesh.nodeCount() / 10;
        attemptsLeft = SPARE_ATTEMPTS + mesh.cells.slots() / 50;
    }

    void repair() {
        repairAll(badCells(0), false);
        int since = 0;
        for (int pass = 0; pass < MAX_PASSES; pass++) {
            long[] bad = badCells(since);
            since = mesh.tick();
            if (!repairAll(bad, true)) {
                return;
            }
        }
    }

    private boolean repairAll(long[] bad, boolean maySplitOrCollapse) {
        boolean repaired = false;
        for (long key : bad) {
            repaired |= mesh.cells.exists((int) key) && repairCell((int) key, maySplitOrCollapse);
        }
        return repaired;
    }

    /**
     * The cells below the target, worst first. Each key has the quality in its high half and the cell in its low half.
     */
    private long[] badCells(int since) {
        LongArrayList bad = new LongArrayList();
        for (int cell = 0; cell < mesh.cells.slots(); cell++) {
            if (mesh.cells.exists(cell)
                    && hasTouchedNode(cell, since)
                    && !mesh.isFrozen(cell)
                    && !mesh.areInLayer(mesh.cells.node(cell, 0), mesh.cells.node(cell, 1), mesh.cells.node(cell, 2))
                    && QualityMeasure.MEAN_RATIO.of(mesh, cell) < DihedralQuality.SURELY_GOOD_RATIO) {
                double quality = QualityMeasure.DIHEDRAL.of(mesh, cell);
                if (quality < target) {
                    bad.add((long) Float.floatToIntBits((float) quality) << 32 | cell);
                }
            }
        }
        long[] keys = bad.toArray();
        Arrays.sort(keys);
        int granted = Math.min(keys.length, mesh.metric instanceof IsotropicMetric ? keys.length : attemptsLeft / 4);
        attemptsLeft -= granted;
        return Arrays.copyOf(keys, granted);
    }

    /** A change at any of its nodes may have made a repair possible. */
    private boolean hasTouchedNode(int cell, int since) {
        boolean touched = false;
        for (int k = 0; k < 4; k++) {
            touched |= mesh.isTouchedAfter(mesh.cells.node(cell, k), since);
        }
        return touched;
    }

    private boolean repairCell(int cell, boolean maySplitOrCollapse) {
        double quality = QualityMeasure.DIHEDRAL.of(mesh, cell);
        if (quality >= target) {
            return false;
        }
        if (swapper.removeBySwap(cell, QualityMeasure.DIHEDRAL)) {
            return true;
        }
        for (int k = 0; k < 4 && QualityMeasure.DIHEDRAL.of(mesh, cell) < target; k++) {
            relocator.moveForQuality(mesh.cells.node(cell, k), REPAIR.moveOvershoot() * target);
        }
        double afterMoves = QualityMeasure.DIHEDRAL.of(mesh, cell);
        if (!maySplitOrCollapse
                || afterMoves > Math.min(1.1 * quality, REPAIR.splitOrCollapseShare() * target)
                || isOnBorder(cell)) {
            return afterMoves > quality;
        }
        boolean asSmallFeature = afterMoves < REPAIR.smallFeatureBelow()
                && mesh.context.goals().smallFeatures().share() > 0;
        return collapse(cell, false)
                || (asSmallFeature && collapse(cell, true))
                || split(cell)
                || (asSmallFeature && moveOffFeature(cell))
                || afterMoves > quality;
    }

    private boolean collapse(int cell, boolean asSmallFeature) {
        for (int i = 0; i < 4; i++) {
            for (int j = 0; j < 4; j++) {
                if (i != j
                        && collapser.collapseForQuality(
                                mesh.cells.node(cell, i), mesh.cells.node(cell, j), target, asSmallFeature)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Never for a cell of a consumed region, whose quality does not justify deforming a surface. */
    private boolean moveOffFeature(int cell) {
        for (int k = 0; k < 4 && mesh.weight(cell) == 1; k++) {
            if (relocator.moveOffFeature(
                    mesh.cells.node(cell, k), REPAIR.smallFeatureOvershoot() * REPAIR.smallFeatureBelow())) {
                return true;
            }
        }
        return false;
    }

    private boolean split(int cell) {
        for (int edge = 0; edge < 6; edge++) {
            int a = mesh.cells.node(cell, Tet.edgeCorner(edge, 0));
            int b = mesh.cells.node(cell, Tet.edgeCorner(edge, 1));
            if (mesh.nodeCount() < maxNodes
                    && mesh.length(a, b) > LENGTHS.minRepairSplit()
                    && splitter.splitForQuality(a, b, target)) {
                return true;
            }
        }
        return false;
    }

    /** In a later round the cell's nodes are free, and swaps and moves may then be enough. */
    private boolean isOnBorder(int cell) {
        for (int k = 0; k < 4; k++) {
            if (mesh.isOnBorder(mesh.cells.node(cell, k))) {
                return true;
            }
        }
        return false;
    }
}
