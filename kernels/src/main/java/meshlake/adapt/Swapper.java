package meshlake.adapt;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;
import meshlake.adapt.RemeshThresholds.SurfaceLimits;
import meshlake.geometry.Vec3;
import meshlake.mesh.Tet;

/** Improves cells by changing the connectivity alone: edge removal, the flip of a patch edge, and the 2-3 face swap. */
final class Swapper {
    private static final SurfaceLimits SURFACE = RemeshThresholds.DEFAULT.surface();
    private static final double MIN_GAIN = RemeshThresholds.DEFAULT.minGain();

    /** Outside repairs, removing an edge of more cells than this seldom helps. */
    private static final int USUAL_SHELL = 5;

    private final EditableMesh mesh;
    private final SurfaceFit fit;
    private final EdgeRing ring;
    private final EdgeRing otherRing;
    private final EdgeShell shell = new EdgeShell();
    private final IntArrayList faces = new IntArrayList();
    private int lastPass;

    Swapper(EditableMesh mesh) {
        this.mesh = mesh;
        fit = new SurfaceFit(mesh);
        ring = new EdgeRing(mesh);
        otherRing = new EdgeRing(mesh);
    }

    /** Tries the cells whose cubed mean ratio is below the given one. */
    void swapCellsBelow(double ratio) {
        int since = lastPass;
        lastPass = mesh.tick();

        int[] spatialRanks = mesh.spatialRanks();
        LongArrayList poor = new LongArrayList();
        for (int cell = 0; cell < mesh.cells.slots(); cell++) {
            if (mesh.isCellTouchedAfter(cell, since) && !mesh.isFrozen(cell) && isBelow(cell, ratio)) {
                poor.add((long) spatialRanks[mesh.cells.node(cell, 0)] << 32 | cell);
            }
        }
        Arrays.sort(poor.buffer, 0, poor.size());
        for (int i = 0; i < poor.size(); i++) {
            int cell = (int) poor.get(i);
            if (mesh.cells.exists(cell) && isBelow(cell, ratio)) {
                removeBySwap(cell, QualityMeasure.MEAN_RATIO);
            }
        }
    }

    private boolean isBelow(int cell, double ratio) {
        return QualityMeasure.MEAN_RATIO.of(mesh, cell) < ratio * mesh.weight(cell);
    }

    /** Applies the first swap that removes the cell and creates only better cells than it. The cell must not be frozen. */
    boolean removeBySwap(int cell, QualityMeasure measure) {
        double own = measure.of(mesh, cell);
        for (int edge = 0; edge < 6; edge++) {
            if (removeEdge(
                    own,
                    mesh.cells.node(cell, Tet.edgeCorner(edge, 0)),
                    mesh.cells.node(cell, Tet.edgeCorner(edge, 1)),
                    measure)) {
                return true;
            }
        }
        for (int side = 0; side < 4; side++) {
            if (swapFace(cell, side, measure, MIN_GAIN * own)) {
                return true;
            }
        }
        return false;
    }

    private boolean removeEdge(double own, int a, int b, QualityMeasure measure) {
        if (!shell.load(mesh.cells, a, b, measure == QualityMeasure.MEAN_RATIO ? USUAL_SHELL : EdgeShell.MAX_CELLS)
                || mesh.isLocked(a, b)
                || mesh.ridges.find(a, b) >= 0) {
            return false;
        }
        // A worse cell of the shell is visited separately, so the new cells need only be better than this one.
        double needed = MIN_GAIN * own;
        if (!mesh.faces.onEdge(a, b, faces).isEmpty()) {
            return faces.size() == 2 && flipPatchEdge(a, b, measure, needed);
        }
        if (ring.walk(shell, shell.entries[0], shell.entries[0]) != shell.count || !ring.plan(measure, needed)) {
            return false;
        }
        removeShell(a, b);
        ring.fill();
        return true;
    }

    /** Flips the diagonal of two patch faces, and retriangulates the half shell on each side of the patch. */
    private boolean flipPatchEdge(int a, int b, QualityMeasure measure, double needed) {
        int c = thirdNode(faces.get(0), a, b);
        int d = thirdNode(faces.get(1), a, b);
        if ((mesh.isShared(c) && mesh.isShared(d)) || mesh.faces.find(c, d) >= 0) {
            return false;
        }
        int oneSide = ring.walk(shell, c, d);
        int otherSide = otherRing.walk(shell, d, c);
        // A half shell of one cell has the new diagonal already, and the flip just removes that cell.
        boolean removesLoneCell = oneSide == 1 || otherSide == 1;
        if (oneSide + otherSide != shell.count || (!removesLoneCell && mesh.cells.find(c, d) >= 0)) {
            return false;
        }
        if (!ring.plan(measure, needed) || !otherRing.plan(measure, needed) || !fitsFlipped(a, b, c, d)) {
            return false;
        }
        removeShell(a, b);
        ring.fill();
        otherRing.fill();
        mesh.faces.replaceNode(faces.get(0), b, d);
        mesh.faces.replaceNode(faces.get(1), a, c);
        return true;
    }

    private boolean fitsFlipped(int a, int b, int c, int d) {
        int sheet = mesh.faces.tag(faces.get(0));
        Vec3 pa = mesh.point(a), pb = mesh.point(b), pc = mesh.point(c), pd = mesh.point(d);
        Vec3 normal = fit.normal(sheet, a, Vec3.areaVector(pa, pb, pc).plus(Vec3.areaVector(pb, pa, pd)));
        if (!(fit.normal(sheet, a, Vec3.areaVector(pa, pd, pc)).dot(normal) > SURFACE.minTurnCosine()
                && fit.normal(sheet, a, Vec3.areaVector(pb, pc, pd)).dot(normal) > SURFACE.minTurnCosine())) {
            return false;
        }
        double after = Math.max(fit.error(sheet, pa, pd, pc, a), fit.error(sheet, pb, pc, pd, a));
        return after <= 1 || after <= Math.max(fit.error(sheet, pa, pb, pc, a), fit.error(sheet, pb, pa, pd, a));
    }

    private boolean swapFace(int cell, int side, QualityMeasure measure, double needed) {
        int near = mesh.cells.node(cell, side);
        int a = mesh.cells.node(cell, Tet.sideCorner(side, 0));
        int b = mesh.cells.node(cell, Tet.sideCorner(side, 1));
        int c = mesh.cells.node(cell, Tet.sideCorner(side, 2));
        int other = mesh.areInLayer(a, b, c) || mesh.faces.find(a, b, c, -1) >= 0 ? -1 : mesh.cells.find(a, b, c, cell);
        if (other < 0 || mesh.isFrozen(other)) {
            return false;
        }
        int far = a ^ b ^ c;
        for (int k = 0; k < 4; k++) {
            far ^= mesh.cells.node(other, k);
        }

        if (measure.of(mesh, cell, near, far, a, b) <= needed
                || measure.of(mesh, cell, near, far, b, c) <= needed
                || measure.of(mesh, cell, near, far, c, a) <= needed) {
            return false;
        }
        int tag = mesh.cells.tag(cell);
        mesh.cells.remove(cell);
        mesh.cells.remove(other);
        mesh.cells.add(tag, near, far, a, b);
        mesh.cells.add(tag, near, far, b, c);
        mesh.cells.add(tag, near, far, c, a);
        for (int node : new int[] {near, far, a, b, c}) {
            mesh.touch(node);
        }
        return true;
    }

    private void removeShell(int a, int b) {
        for (int i = 0; i < shell.count; i++) {
            mesh.cells.remove(shell.cells[i]);
        }
        mesh.touch(a);
        mesh.touch(b);
    }

    private int thirdNode(int face, int a, int b) {
        return mesh.faces.node(face, 0) ^ mesh.faces.node(face, 1) ^ mesh.faces.node(face, 2) ^ a ^ b;
    }
}
