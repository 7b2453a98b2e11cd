package meshlake.adapt;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import meshlake.adapt.EditableMesh.Kind;
import meshlake.adapt.RemeshThresholds.LengthLimits;
import meshlake.adapt.RemeshThresholds.RepairLimits;
import meshlake.adapt.RemeshThresholds.ShapeLimits;
import meshlake.geometry.Vec3;
import meshlake.smooth.AllowedDirections;
import meshlake.smooth.AngleSearch;
import meshlake.smooth.NodeBall;

/**
 * Collapses edges, onto one end or to a point between the two. A surface node is removed only along its own sheet or
 * ridge, unless {@link SmallFeatureRule} allows more.
 */
final class EdgeCollapser {
    private static final LengthLimits LENGTHS = RemeshThresholds.DEFAULT.lengths();
    private static final ShapeLimits SHAPES = RemeshThresholds.DEFAULT.shapes();
    private static final RepairLimits REPAIR = RemeshThresholds.DEFAULT.repair();
    private static final double MIN_GAIN = RemeshThresholds.DEFAULT.minGain();

    /**
     * The longest edge that a collapse in a metric may make on a curved sheet. The volume that faces cut off grows with the square
     * of their length, so they are kept on the short side of what is asked.
     */
    private static final double MAX_ON_CURVED_SHEET = 1.2;

    private final EditableMesh mesh;
    private final SurfaceFit fit;
    private final LinkCondition link;
    private final SmallFeatureRule smallFeatures;
    private final SparingRule sparing;
    private final EdgeScan scan;
    private final NodeBall ball;
    private final IntArrayList neighbours = new IntArrayList();

    EdgeCollapser(EditableMesh mesh) {
        this.mesh = mesh;
        ball = new NodeBall(mesh.metric.shapes());
        fit = new SurfaceFit(mesh);
        link = new LinkCondition(mesh);
        smallFeatures = new SmallFeatureRule(mesh);
        sparing = new SparingRule(mesh);
        scan = new EdgeScan(mesh);
    }

    /** Tries each short edge once, shortest first, and returns the number of collapses. */
    int collapseShortEdges() {
        return scan.shorterThan(LENGTHS.collapseBelow(), this::collapseForSize);
    }

    /**
     * Collapses an edge if that raises the worst dihedral quality there. Two interior nodes merge at the best point
     * found.
     */
    boolean collapseForQuality(int removed, int kept, double goodEnough, boolean asSmallFeature) {
        Kind kind = mesh.kind(removed);
        if (kind == Kind.FROZEN || (!asSmallFeature && !mesh.slidesAlong(removed, kept))) {
            return false;
        }
        if (mesh.kind(kept) == Kind.FREE) {
            return kind == Kind.FREE && mergeForQuality(removed, kept, goodEnough);
        }
        double needed = MIN_GAIN * QualityMeasure.DIHEDRAL.worstAt(mesh, removed);
        Vec3 target = mesh.point(kept);
        return load(removed, kept, false).worstQuality(target, needed) > needed
                && longestEdgeFrom(removed, target) < LENGTHS.maxAfterRepair()
                && collapseIfSurfaceAllows(removed, kept, asSmallFeature);
    }

    private boolean mergeForQuality(int a, int b, double goodEnough) {
        double needed =
                MIN_GAIN * Math.min(QualityMeasure.DIHEDRAL.worstAt(mesh, a), QualityMeasure.DIHEDRAL.worstAt(mesh, b));
        Vec3 middle = mesh.point(a).towards(mesh.point(b), 0.5);
        if (Math.max(longestEdgeFrom(a, middle), longestEdgeFrom(b, middle)) > LENGTHS.maxAfterRepair()
                || load(a, b, true).worstRatio(middle) == 0) {
            return false;
        }
        Vec3 best = AngleSearch.maximise(
                ball, middle, mesh.metric.evenedOut(a, AllowedDirections.SPACE), mesh.sizes[a], goodEnough);
        return mesh.centred(ball, best, a).worstQuality(best, needed) > needed && mergeAt(a, b, best);
    }

    private boolean collapseForSize(int a, int b) {
        if (mesh.length(a, b) >= LENGTHS.collapseBelow()
                || mesh.cells.find(a, b) < 0
                || !sparing.allowsCollapse(a, b)) {
            return false;
        }
        Kind kind = mesh.kind(a);
        if (kind == mesh.kind(b) && mesh.slidesAlong(a, b) && mergeAtMidpoint(a, b)) {
            return true;
        }
        boolean small =
                mesh.length(a, b) < 2 * mesh.context.goals().smallFeatures().share();
        double aOntoB = ratioAfter(a, b, small);
        double bOntoA = ratioAfter(b, a, small);
        int first = aOntoB >= bOntoA ? a : b;
        int second = a + b - first;
        return (Math.max(aOntoB, bOntoA) > 0 && collapseIfSurfaceAllows(first, second, small))
                || (Math.min(aOntoB, bOntoA) > 0 && collapseIfSurfaceAllows(second, first, small));
    }

    private boolean mergeAtMidpoint(int a, int b) {
        Vec3 middle = mesh.point(a).towards(mesh.point(b), 0.5);
        if (longestEdgeFrom(a, middle) > maxAfterCollapse(a) || longestEdgeFrom(b, middle) > maxAfterCollapse(a)) {
            return false;
        }
        Vec3 at = fit.project(fit.supportOf(a), middle, a);
        double after = mesh.centred(load(a, b, true), at, a).worstRatio(at);
        return after > 0
                && keepsEnoughQuality(
                        after,
                        Math.min(
                                QualityMeasure.MEAN_RATIO.worstAt(mesh, a), QualityMeasure.MEAN_RATIO.worstAt(mesh, b)))
                && (mesh.kind(a) == Kind.FREE
                        || (keepsTopology(a, b) && fit.allowsMove(a, at, b) && fit.allowsMove(b, at, a)))
                && mergeAt(a, b, at);
    }

    /** The worst cubed mean ratio after a collapse for size, or zero if the collapse is not allowed. */
    private double ratioAfter(int removed, int kept, boolean asSmallFeature) {
        if (mesh.kind(removed) == Kind.FROZEN || !(asSmallFeature || mesh.slidesAlong(removed, kept))) {
            return 0;
        }
        if (longestEdgeFrom(removed, mesh.point(kept))
                > (mesh.length(removed, kept) < LENGTHS.collapseBelow() / 2
                        ? LENGTHS.maxAfterRepair()
                        : maxAfterCollapse(removed))) {
            return 0;
        }
        double after = load(removed, kept, false).worstRatio(mesh.point(kept));
        boolean allowed = after > 0
                && keepsEnoughQuality(after, QualityMeasure.MEAN_RATIO.worstAt(mesh, removed))
                && !leavesPoorCellOnFinishedBorder(removed, kept);
        return allowed ? after : 0;
    }

    /**
     * A collapse for size relies on smoothing to restore the shapes, which it cannot do for a cell with all its nodes on a finished
     * border. Only a thorough remesh minds, since a run remeshes such a cell again if it breaks a limit.
     */
    private boolean leavesPoorCellOnFinishedBorder(int removed, int kept) {
        if (!mesh.isOnFinishedBorder(kept) || !mesh.context.goals().thorough()) {
            return false;
        }
        int[] corners = new int[4];
        for (int i = 0; i < mesh.cells.degree(removed); i++) {
            int cell = mesh.cells.at(removed, i);
            Arrays.setAll(corners, k -> mesh.cells.node(cell, k) == removed ? kept : mesh.cells.node(cell, k));
            if (!mesh.cells.has(cell, kept)
                    && Arrays.stream(corners).allMatch(mesh::isOnFinishedBorder)
                    && mesh.dihedralQuality(cell, corners[0], corners[1], corners[2], corners[3])
                            < REPAIR.thoroughTarget()) {
                return true;
            }
        }
        return false;
    }

    /** Where a metric changes fast, smoothing cannot be relied on to shorten an edge, which would then be split again. */
    private double maxAfterCollapse(int node) {
        if (mesh.metric instanceof IsotropicMetric) {
            return LENGTHS.maxAfterCollapse();
        }
        return fit.isOnCurvedSheet(node) ? MAX_ON_CURVED_SHEET : LENGTHS.splitAbove();
    }

    private static boolean keepsEnoughQuality(double after, double before) {
        return after
                >= Math.min(before, Math.max(SHAPES.minAfterCollapse(), SHAPES.keptByCollapse() * Math.min(1, before)));
    }

    private boolean collapseIfSurfaceAllows(int removed, int kept, boolean asSmallFeature) {
        boolean allowed = mesh.kind(removed) == Kind.FREE
                || (mesh.slidesAlong(removed, kept)
                        && keepsTopology(removed, kept)
                        && fit.allowsMove(removed, mesh.point(kept), kept))
                || (asSmallFeature && link.holds(removed, kept) && smallFeatures.allowsCollapse(removed, kept));
        if (allowed) {
            mesh.collapse(removed, kept);
        }
        return allowed;
    }

    private boolean mergeAt(int a, int b, Vec3 at) {
        mesh.requestedSizes[b] = (mesh.requestedSizes[a] + mesh.requestedSizes[b]) / 2;
        mesh.place(b, at);
        mesh.collapse(a, b);
        return true;
    }

    /** Beyond the link condition, two ridges must not become one. */
    private boolean keepsTopology(int removed, int kept) {
        for (int i = 0; i < mesh.ridges.degree(removed); i++) {
            int ridge = mesh.ridges.at(removed, i);
            int far = mesh.ridges.node(ridge, 0) + mesh.ridges.node(ridge, 1) - removed;
            if (far != kept && mesh.ridges.find(far, kept) >= 0) {
                return false;
            }
        }
        return link.holds(removed, kept);
    }

    /** Fills the ball with the cells that the collapse would reshape. */
    private NodeBall load(int removed, int kept, boolean bothMove) {
        ball.clear();
        ball.setCentreFrame(kept);
        mesh.addToBall(ball, removed, kept);
        if (bothMove) {
            mesh.addToBall(ball, kept, removed);
        }
        return ball;
    }

    /** The longest edge, relative to the size, that the node would have at another position. */
    private double longestEdgeFrom(int node, Vec3 at) {
        mesh.neighbours(node, neighbours);
        int frame = mesh.metric.probe(at, node);
        double longest = 0;
        for (int i = 0; i < neighbours.size(); i++) {
            longest = Math.max(longest, mesh.metric.length(at, frame, neighbours.get(i)));
        }
        return longest;
    }
}
