package meshlake.adapt;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.IntArrayList;
import meshlake.adapt.RemeshThresholds.LengthLimits;
import meshlake.adapt.RemeshThresholds.ShapeLimits;
import meshlake.adapt.SurfaceFit.Support;
import meshlake.geometry.Vec3;
import meshlake.mesh.Tet;
import meshlake.smooth.AllowedDirections;
import meshlake.smooth.AngleSearch;
import meshlake.smooth.NodeBall;

/** Splits edges. A new node on a patch is projected onto the reference surface where its cells allow it. */
final class EdgeSplitter {
    private static final LengthLimits LENGTHS = RemeshThresholds.DEFAULT.lengths();
    private static final ShapeLimits SHAPES = RemeshThresholds.DEFAULT.shapes();
    private static final double MIN_GAIN = RemeshThresholds.DEFAULT.minGain();

    /**
     * Splits are off centre by up to this fraction of the edge. Exact bisection of a regular grid gives a lattice of
     * poor cells that no single swap improves.
     */
    private static final double JITTER = 0.1;

    /** Four times the usual number. */
    private static final int MAX_CELLS_AT_NODE = 96;

    private final EditableMesh mesh;
    private final SurfaceFit fit;
    private final EdgeScan scan;
    private final NodeBall ball;
    private final IntArrayList shell = new IntArrayList();
    private double longestSplit;

    EdgeSplitter(EditableMesh mesh) {
        this.mesh = mesh;
        ball = new NodeBall(mesh.metric.shapes());
        fit = new SurfaceFit(mesh);
        scan = new EdgeScan(mesh);
    }

    /** Splits the long edges once each, longest first, which keeps the cells' shapes from decaying. */
    int splitLongEdges() {
        longestSplit = 0;
        return scan.longerThan(LENGTHS.splitAbove(), this::splitInHalf);
    }

    /** The longest edge, relative to the size, that the last {@link #splitLongEdges} split. */
    double longestSplit() {
        return longestSplit;
    }

    /** Splits an edge if some position of the new node raises the worst dihedral quality of the shell. */
    boolean splitForQuality(int a, int b, double goodEnough) {
        if (!load(a, b) || isBesideLongerLockedEdge(mesh.length(a, b))) {
            return false;
        }
        double before = Double.POSITIVE_INFINITY;
        for (int i = 0; i < shell.size(); i++) {
            before = Math.min(before, QualityMeasure.DIHEDRAL.of(mesh, shell.get(i)));
        }
        Support support = fit.supportOf(a, b);
        Vec3 middle = fit.project(support, mesh.point(a).towards(mesh.point(b), 0.5), a);
        double length = mesh.metric.distance(a, mesh.point(b), mesh.point(a));
        AllowedDirections directions = mesh.metric.evenedOut(a, fit.directions(support, middle));
        Vec3 best = fit.project(
                support,
                AngleSearch.maximise(mesh.centred(ball, middle, a), middle, directions, length, goodEnough),
                a);
        double needed = MIN_GAIN * before;
        if (mesh.centred(ball, best, a).worstQuality(best, needed) <= needed || !fit.allowsSplit(a, b, best)) {
            return false;
        }
        mesh.split(a, b, best);
        return true;
    }

    /**
     * Splits an edge at a point and returns the new node, or -1 if the edge is locked or a new cell would be
     * degenerate.
     */
    int splitAt(int a, int b, Vec3 point) {
        return load(a, b) && ball.worstRatio(point) > 0 ? mesh.split(a, b, point) : -1;
    }

    private boolean splitInHalf(int a, int b) {
        if (!load(a, b) || isBesideLongerLockedEdge(mesh.length(a, b)) || crowdsANode(a, b)) {
            return false;
        }
        Vec3 middle = mesh.point(a)
                .towards(
                        mesh.point(b),
                        mesh.metric.middle(a, b) + JITTER * BitMixer.mix32(31 * a + b) / Integer.MAX_VALUE);
        double onChord = ball.worstRatio(middle);
        if (onChord == 0) {
            return false;
        }
        Vec3 projected = fit.project(fit.supportOf(a, b), middle, a);
        boolean projects = !projected.equals(middle)
                && ball.worstRatio(projected) > SHAPES.keptByProjection() * onChord
                && fit.allowsSplit(a, b, projected);
        longestSplit = Math.max(longestSplit, mesh.length(a, b));
        mesh.split(a, b, projects ? projected : middle);
        return true;
    }

    /** Fills the ball with the cells that a new node would have. False if the edge is locked or no longer exists. */
    private boolean load(int a, int b) {
        if (mesh.isLocked(a, b) || mesh.cells.onEdge(a, b, shell).isEmpty()) {
            return false;
        }
        ball.clear();
        ball.setCentreFrame(a);
        for (int i = 0; i < shell.size(); i++) {
            int cell = shell.get(i);
            ball.add(mesh.xyz, mesh.cells.connectivity(), mesh.cornerOf(cell, a), mesh.weight(cell));
            ball.add(mesh.xyz, mesh.cells.connectivity(), mesh.cornerOf(cell, b), mesh.weight(cell));
        }
        return true;
    }

    /** Where thin cells are asked for beside thick ones that must stay, they would gather at those cells' nodes by the thousand. */
    private boolean crowdsANode(int a, int b) {
        for (int place = 0; mesh.metric instanceof AnisotropicMetric && place < 4 * shell.size(); place++) {
            int node = mesh.cells.node(shell.get(place / 4), place % 4);
            if (node != a && node != b && mesh.cells.degree(node) > MAX_CELLS_AT_NODE) {
                return true;
            }
        }
        return false;
    }

    /** A cell with a long locked edge only gets flatter when its shorter edges are split. */
    private boolean isBesideLongerLockedEdge(double length) {
        for (int i = 0; i < shell.size(); i++) {
            if (!mesh.hasFrozenNode(shell.get(i))) {
                continue;
            }
            for (int edge = 0; edge < 6; edge++) {
                int a = mesh.cells.node(shell.get(i), Tet.edgeCorner(edge, 0));
                int b = mesh.cells.node(shell.get(i), Tet.edgeCorner(edge, 1));
                if (mesh.isLocked(a, b) && mesh.length(a, b) > Math.max(length, LENGTHS.splitAbove())) {
                    return true;
                }
            }
        }
        return false;
    }
}
