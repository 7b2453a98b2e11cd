package meshlake.adapt;

import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;
import meshlake.adapt.RemeshThresholds.LengthLimits;
import meshlake.adapt.RemeshThresholds.RepairLimits;
import meshlake.mesh.Tet;
import meshlake.quality.DihedralQuality;

/**
 * Goes after the cells with the worst angles, worst first, with ever dearer means: swaps, moves, collapses, new
 * nodes, and at last the removal of debris. Every edit raises the worst grade of the cells that it changes.
 */
final class AngleRepairer {
    private static final LengthLimits LENGTHS = RemeshThresholds.DEFAULT.lengths();
    private static final RepairLimits REPAIR = RemeshThresholds.DEFAULT.repair();

    /** Repairs may add a tenth to the nodes, and this many: what needs more cannot be mended. */
    private static final int SPARE_NODES = 100;

    private static final int MAX_PASSES = 24;

    private final EditableMesh mesh;
    private final Swapper swapper;
    private final NodeRelocator relocator;
    private final EdgeCollapser collapser;
    private final EdgeSplitter splitter;
    private final double aim;
    private final int maxNodes;

    AngleRepairer(EditableMesh mesh) {
        this.mesh = mesh;
        swapper = new Swapper(mesh);
        relocator = new NodeRelocator(mesh);
        collapser = new EdgeCollapser(mesh);
        splitter = new EdgeSplitter(mesh);
        aim = mesh.context.goals().thorough() ? REPAIR.thoroughTarget() : REPAIR.target();
        maxNodes = mesh.nodeCount() + SPARE_NODES + mesh.nodeCount() / 10;
    }

    void repair() {
        mendAll(badCells(0), false);
        int since = 0;
        for (int pass = 0; pass < MAX_PASSES; pass++) {
            long[] bad = badCells(since);
            since = mesh.tick();
            if (!mendAll(bad, true)) {
                return;
            }
        }
    }

    private boolean mendAll(long[] bad, boolean drastic) {
        boolean mended = false;
        for (long key : bad) {
            mended |= mesh.cells.exists((int) key) && mend((int) key, drastic);
        }
        return mended;
    }

    /** Each as its grade in the high half and its index in the low half, worst first. */
    private long[] badCells(int since) {
        LongArrayList bad = new LongArrayList();
        for (int cell = 0; cell < mesh.cells.slots(); cell++) {
            if (mesh.cells.exists(cell)
                    && isDue(cell, since)
                    && QualityMeasure.RATIO.of(mesh, cell) < DihedralQuality.SURELY_GOOD_RATIO) {
                double grade = QualityMeasure.GRADE.of(mesh, cell);
                if (grade < aim) {
                    bad.add((long) Float.floatToIntBits((float) grade) << 32 | cell);
                }
            }
        }
        long[] keys = bad.toArray();
        Arrays.sort(keys);
        return keys;
    }

    /** A change at any of its nodes may have freed the cell. */
    private boolean isDue(int cell, int since) {
        boolean touched = false;
        for (int k = 0; k < 4; k++) {
            touched |= mesh.isTouchedAfter(mesh.cells.node(cell, k), since);
        }
        return touched;
    }

    private boolean mend(int cell, boolean drastic) {
        double grade = QualityMeasure.GRADE.of(mesh, cell);
        if (grade >= aim) {
            return false;
        }
        if (swapper.swapAway(cell, QualityMeasure.GRADE)) {
            return true;
        }
        for (int k = 0; k < 4 && QualityMeasure.GRADE.of(mesh, cell) < aim; k++) {
            relocator.moveForGrade(mesh.cells.node(cell, k), REPAIR.moveOvershoot() * aim);
        }
        double moved = QualityMeasure.GRADE.of(mesh, cell);
        if (!drastic || moved > Math.min(1.1 * grade, REPAIR.splitOrCollapseShare() * aim) || isOnBorder(cell)) {
            return moved > grade;
        }
        boolean asSmallFeature = moved < REPAIR.smallFeatureBelow()
                && mesh.context.goals().smallFeatures().share() > 0;
        return collapse(cell, false)
                || (asSmallFeature && collapse(cell, true))
                || split(cell)
                || (asSmallFeature && stray(cell))
                || moved > grade;
    }

    private boolean collapse(int cell, boolean asSmallFeature) {
        for (int i = 0; i < 4; i++) {
            for (int j = 0; j < 4; j++) {
                if (i != j
                        && collapser.collapseForGrade(
                                mesh.cells.node(cell, i), mesh.cells.node(cell, j), aim, asSmallFeature)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A cell that gives way to others is no reason to bend a surface. */
    private boolean stray(int cell) {
        for (int k = 0; k < 4 && mesh.leniency(cell) == 1; k++) {
            if (relocator.strayForGrade(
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
                    && splitter.splitForGrade(a, b, aim)) {
                return true;
            }
        }
        return false;
    }

    /** A later round, in which the cell's nodes are free, may do better with gentler means. */
    private boolean isOnBorder(int cell) {
        for (int k = 0; k < 4; k++) {
            if (mesh.isOnBorder(mesh.cells.node(cell, k))) {
                return true;
            }
        }
        return false;
    }
}
