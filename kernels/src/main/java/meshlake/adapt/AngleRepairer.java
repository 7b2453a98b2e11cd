package meshlake.adapt;

import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;
import meshlake.mesh.Tet;
import meshlake.quality.DihedralQuality;

/**
 * Goes after the cells with the worst angles, worst first, with ever dearer means: swaps, moves, collapses, new
 * nodes, and at last the removal of debris. Every edit raises the worst grade of the cells that it changes.
 */
final class AngleRepairer {
    /** The least factor by which an edit must raise a grade; it bounds the number of edits. */
    static final double GAIN = 1.01;

    /** Swaps and moves are tried below this grade, which is 21° or 144°. */
    private static final double THOROUGH_AIM = 1.4;

    /** Edits that change the number of nodes are tried below this share of the aim. */
    private static final double DRASTIC = 0.8;

    /** Features give way below this grade, which is 11° or 161°. */
    private static final double SMALL_FEATURE_QUALITY = 0.4;

    /** No edge of fewer sizes is split, or a sharp wedge would be refined without end. */
    private static final double SHORTEST_SPLIT = 0.35;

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
        aim = mesh.context.goals().thorough() ? THOROUGH_AIM : 1;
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
            relocator.moveForGrade(mesh.cells.node(cell, k), 1.2 * aim);
        }
        double moved = QualityMeasure.GRADE.of(mesh, cell);
        if (!drastic || moved > Math.min(1.1 * grade, DRASTIC * aim) || isOnBorder(cell)) {
            return moved > grade;
        }
        boolean asSmallFeature = moved < SMALL_FEATURE_QUALITY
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
            if (relocator.strayForGrade(mesh.cells.node(cell, k), 1.5 * SMALL_FEATURE_QUALITY)) {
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
                    && mesh.length(a, b) > SHORTEST_SPLIT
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
