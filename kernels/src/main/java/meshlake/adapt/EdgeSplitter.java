package meshlake.adapt;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.IntArrayList;
import meshlake.adapt.RemeshThresholds.LengthLimits;
import meshlake.adapt.RemeshThresholds.ShapeLimits;
import meshlake.adapt.SurfaceFit.Track;
import meshlake.geometry.Vec3;
import meshlake.mesh.Tet;
import meshlake.smooth.AngleSearch;
import meshlake.smooth.NodeBall;

/** Puts new nodes on edges. */
final class EdgeSplitter {
    private static final LengthLimits LENGTHS = RemeshThresholds.DEFAULT.lengths();
    private static final ShapeLimits SHAPES = RemeshThresholds.DEFAULT.shapes();
    private static final double MIN_GAIN = RemeshThresholds.DEFAULT.minGain();

    /** Exact halves of a regular grid are a lattice of poor cells that no single swap improves, so splits stray a little. */
    private static final double JITTER = 0.1;

    private final EditableMesh mesh;
    private final SurfaceFit fit;
    private final EdgeScan scan;
    private final NodeBall star = new NodeBall();
    private final IntArrayList shell = new IntArrayList();
    private double longestSplit;

    EdgeSplitter(EditableMesh mesh) {
        this.mesh = mesh;
        fit = new SurfaceFit(mesh);
        scan = new EdgeScan(mesh);
    }

    /** Splits the long edges once each, longest first, which keeps the cells' shapes from decaying. */
    int splitLongEdges() {
        longestSplit = 0;
        return scan.longerThan(LENGTHS.splitAbove(), this::splitInHalf);
    }

    /** The longest edge, in sizes, that the last {@link #splitLongEdges} split. */
    double longestSplit() {
        return longestSplit;
    }

    /** Splits an edge if some place for the new node gives its cells a higher worst grade than they have. */
    boolean splitForGrade(int a, int b, double enough) {
        if (!load(a, b) || isBesideLongerLockedEdge(mesh.length(a, b))) {
            return false;
        }
        double before = Double.POSITIVE_INFINITY;
        for (int i = 0; i < shell.size(); i++) {
            before = Math.min(before, QualityMeasure.GRADE.of(mesh, shell.get(i)));
        }
        Track track = fit.trackOf(a, b);
        Vec3 middle = fit.project(track, mesh.point(a).towards(mesh.point(b), 0.5));
        double length = mesh.point(a).distance(mesh.point(b));
        Vec3 best = fit.project(track, AngleSearch.climb(star, middle, fit.freedom(track, middle), length, enough));
        double needed = MIN_GAIN * before;
        if (star.worstGrade(best, needed) <= needed || !fit.allowsSplit(a, b, best)) {
            return false;
        }
        mesh.split(a, b, best);
        return true;
    }

    /** The new node at a point on an edge; -1 if the edge is locked or a half would be too flat to be sure of. */
    int splitAt(int a, int b, Vec3 point) {
        return load(a, b) && star.worstRatio(point) > 0 ? mesh.split(a, b, point) : -1;
    }

    private boolean splitInHalf(int a, int b) {
        if (!load(a, b) || isBesideLongerLockedEdge(mesh.length(a, b))) {
            return false;
        }
        Vec3 middle =
                mesh.point(a).towards(mesh.point(b), 0.5 + JITTER * BitMixer.mix32(31 * a + b) / Integer.MAX_VALUE);
        double onChord = star.worstRatio(middle);
        if (onChord == 0) {
            return false;
        }
        Vec3 lifted = fit.project(fit.trackOf(a, b), middle);
        boolean lifts = !lifted.equals(middle)
                && star.worstRatio(lifted) > SHAPES.keptByProjection() * onChord
                && fit.allowsSplit(a, b, lifted);
        longestSplit = Math.max(longestSplit, mesh.length(a, b));
        mesh.split(a, b, lifts ? lifted : middle);
        return true;
    }

    /** Fills the star with the cells that a new node would have. */
    private boolean load(int a, int b) {
        if (mesh.isLocked(a, b) || mesh.cells.onEdge(a, b, shell).isEmpty()) {
            return false;
        }
        star.clear();
        for (int i = 0; i < shell.size(); i++) {
            int cell = shell.get(i);
            star.add(mesh.xyz, mesh.cells.connectivity(), mesh.cornerOf(cell, a), mesh.leniency(cell));
            star.add(mesh.xyz, mesh.cells.connectivity(), mesh.cornerOf(cell, b), mesh.leniency(cell));
        }
        return true;
    }

    /** The other edges of a cell cannot all get much shorter than one that is locked: they would only flatten it. */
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
