package meshlake.adapt;

import com.carrotsearch.hppc.IntArrayList;

/**
 * Which optional edits a {@link RemeshGoals.Effort#SPARING sparing} remesh makes. A move or a collapse changes some
 * twenty cells, and each changed cell has its fields averaged. So they are made only where nearly all those cells have
 * changed already, or where there is need.
 */
final class SparingRule {
    /** The largest share of an edit's cells that it may be the first to change. */
    private static final double UNCHANGED_SHARE = 0.12;

    /** The same for a move on a curved sheet, whose area is nearest the true one if its faces are even. */
    private static final double UNCHANGED_IF_CURVED = 0.4;

    /** The share of a node's neighbours that are on patches if it is in a thin shell. */
    private static final double THIN_SHELL = 0.6;

    /** The cubed mean ratio of a cell that needs its nodes moved. It is an inverse mean ratio of 2.15. */
    private static final double POOR_RATIO = 0.1;

    /** The lengths, in sizes, below which an edge needs collapsing. Each is above what would flag it again. */
    private static final double SHORT = 0.58, SHORT_IF_CONSUMED = 0.4;

    private final EditableMesh mesh;
    private final SurfaceFit fit;
    private final boolean applies;
    private final IntArrayList shell = new IntArrayList();
    private final IntArrayList neighbours = new IntArrayList();

    SparingRule(EditableMesh mesh) {
        this.mesh = mesh;
        fit = new SurfaceFit(mesh);
        applies = mesh.context.goals().effort() == RemeshGoals.Effort.SPARING;
    }

    boolean allowsSmoothing(int node) {
        return !applies
                || unchangedCells(node)
                        <= (fit.isOnCurvedSheet(node) ? UNCHANGED_IF_CURVED : UNCHANGED_SHARE) * mesh.cells.degree(node)
                || QualityMeasure.MEAN_RATIO.worstAt(mesh, node) < POOR_RATIO
                || hasShortEdge(node);
    }

    boolean allowsCollapse(int a, int b) {
        return !applies
                || isShort(a, b)
                || isInThinShell(a)
                || isInThinShell(b)
                || unchangedCells(a) + unchangedCells(b)
                        <= UNCHANGED_SHARE * (mesh.cells.degree(a) + mesh.cells.degree(b));
    }

    /** Collapses come first, so such an edge is one that could not be collapsed. */
    private boolean hasShortEdge(int node) {
        mesh.neighbours(node, neighbours);
        for (int i = 0; i < neighbours.size(); i++) {
            if (isShort(node, neighbours.get(i))) {
                return true;
            }
        }
        return false;
    }

    private boolean isShort(int a, int b) {
        double length = mesh.length(a, b);
        return length < SHORT_IF_CONSUMED || (length < SHORT && !isConsumed(a, b));
    }

    /** An inner node of a shell that is about to go would soon be in the way of a front, which would then need a cut. */
    private boolean isInThinShell(int node) {
        if (mesh.faces.degree(node) > 0 || mesh.weight(mesh.cells.at(node, 0)) == 1) {
            return false;
        }
        mesh.neighbours(node, neighbours);
        int onPatches = 0;
        for (int i = 0; i < neighbours.size(); i++) {
            onPatches += mesh.faces.degree(neighbours.get(i)) > 0 ? 1 : 0;
        }
        return onPatches > THIN_SHELL * neighbours.size();
    }

    private boolean isConsumed(int a, int b) {
        mesh.cells.onEdge(a, b, shell);
        for (int i = 0; i < shell.size(); i++) {
            if (mesh.weight(shell.get(i)) == 1) {
                return false;
            }
        }
        return true;
    }

    private int unchangedCells(int node) {
        int unchanged = 0;
        for (int i = 0; mesh.isInPlace(node) && i < mesh.cells.degree(node); i++) {
            unchanged += mesh.isUnchanged(mesh.cells.at(node, i)) ? 1 : 0;
        }
        return unchanged;
    }
}
