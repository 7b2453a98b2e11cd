package meshlake.adapt;

import com.carrotsearch.hppc.IntArrayList;
import meshlake.adapt.EditableMesh.Kind;
import meshlake.adapt.RemeshThresholds.ShapeLimits;
import meshlake.adapt.SurfaceFit.Support;
import meshlake.geometry.Vec3;
import meshlake.smooth.AllowedDirections;
import meshlake.smooth.AngleSearch;
import meshlake.smooth.Distortion;
import meshlake.smooth.NodeBall;

/** Moves nodes, each within its own sheet or along its own ridge. */
final class NodeRelocator {
    private static final double MIN_GAIN = RemeshThresholds.DEFAULT.minGain();

    /** A move below this fraction of the size is skipped, since it would give each of the node's cells a new id. */
    private static final double NEGLIGIBLE = 0.01;

    /** A move above this fraction of the size touches the neighbours, so that the next passes visit them. */
    private static final double NOTICEABLE = 0.06;

    /** A node leaves its feature only if that raises the worst quality of its cells by this factor. */
    private static final double OFF_FEATURE_GAIN = 1.15;

    private static final ShapeLimits SHAPES = RemeshThresholds.DEFAULT.shapes();
    private static final double SPLIT_ABOVE = RemeshThresholds.DEFAULT.lengths().splitAbove();

    /** In a metric, a move may lower the worst cubed mean ratio of its cells to this, which is a mean ratio of 0.58. */
    private static final double GOOD_RATIO = 0.2;

    /** A node that is further from its sheet than this fraction of the size has not been projected. */
    private static final double OFF_SURFACE = 0.002;

    private final EditableMesh mesh;
    private final SmallFeatureRule smallFeatures;
    private final SparingRule sparing;
    private final SurfaceFit fit;
    private final NodeBall ball;
    private final Distortion distortion;

    private final IntArrayList neighbours = new IntArrayList();
    private int lastPass;

    NodeRelocator(EditableMesh mesh) {
        this.mesh = mesh;
        ball = new NodeBall(mesh.metric.shapes());
        distortion = new Distortion(mesh.metric.shapes());
        fit = new SurfaceFit(mesh);
        smallFeatures = new SmallFeatureRule(mesh);
        sparing = new SparingRule(mesh);
    }

    /** One sweep of Newton steps on the distortion. */
    void smooth() {
        int since = lastPass;
        lastPass = mesh.tick();
        for (int node : mesh.spatialOrder()) {
            if (mesh.isTouchedAfter(node, since) && canMove(node) && sparing.allowsSmoothing(node)) {
                if (mesh.metric instanceof AnisotropicMetric && fit.isOnCurvedSheet(node)) {
                    snapToSurface(node);
                }
                smooth(node);
            }
        }
    }

    /** Moves a node if that raises the worst dihedral quality of its cells. */
    boolean moveForQuality(int node, double goodEnough) {
        if (!canMove(node)) {
            return false;
        }
        loadBall(node);
        Vec3 from = mesh.point(node);
        Support support = fit.supportOf(node);
        double needed = MIN_GAIN * ball.worstQuality(from, 0);
        Vec3 to = bestPlace(node, support, goodEnough);
        return mesh.centred(ball, to, node).worstQuality(to, needed) > needed
                && fit.allowsMove(node, to, -1)
                && move(node, to);
    }

    /** The same, but lets a patch node leave its sheet, ridge or corner as far as {@link SmallFeatureRule} allows. */
    boolean moveOffFeature(int node, double goodEnough) {
        Kind kind = mesh.kind(node);
        Support support = kind == Kind.FREE || kind == Kind.FROZEN
                ? null
                : smallFeatures.relaxedSupport(node).orElse(null);
        if (support == null) {
            return false;
        }
        loadBall(node);
        Vec3 from = mesh.point(node);
        double needed = OFF_FEATURE_GAIN * ball.worstQuality(from, 0);
        Vec3 to = bestPlace(node, support, goodEnough);
        return mesh.centred(ball, to, node).worstQuality(to, needed) > needed
                && smallFeatures.allowsMoveOffFeature(node, to)
                && move(node, to);
    }

    /** Among stretched cells, a new node must often stay on its chord at first. It goes on as far as its cells allow. */
    private void snapToSurface(int node) {
        Vec3 from = mesh.point(node), foot = fit.project(fit.supportOf(node), from, node);
        if (foot.distance(from) < OFF_SURFACE * mesh.sizes[node]) {
            return;
        }
        loadBall(node);
        double needed = SHAPES.keptByProjection() * ball.worstRatio(from);
        for (double share = 1; share > 0.1; share /= 2) {
            Vec3 to = from.towards(foot, share);
            if (ball.worstRatio(to) > needed && !fit.foldsAround(node, to)) {
                move(node, to);
                return;
            }
        }
        mesh.touch(node);
    }

    /** The Newton step knows nothing of lengths, nor of how the metric changes as the node moves. */
    private boolean suitsNeighbours(int node, Vec3 to) {
        if (mesh.metric instanceof IsotropicMetric) {
            return true;
        }
        int frame = mesh.metric.probe(to, node);
        mesh.neighbours(node, neighbours);
        for (int i = 0; i < neighbours.size(); i++) {
            double length = mesh.metric.length(to, frame, neighbours.get(i));
            if (length > SPLIT_ABOVE && length > mesh.length(node, neighbours.get(i))) {
                return false;
            }
        }
        loadBall(node);
        ball.setCentreFrame(frame);
        double after = ball.worstRatio(to);
        ball.setCentreFrame(node);
        return after > GOOD_RATIO || after >= ball.worstRatio(mesh.point(node));
    }

    private Vec3 bestPlace(int node, Support support, double goodEnough) {
        Vec3 from = mesh.point(node);
        AllowedDirections directions = mesh.metric.evenedOut(node, fit.directions(support, from));
        return fit.project(support, AngleSearch.maximise(ball, from, directions, shortestEdge(node), goodEnough), node);
    }

    private boolean move(int node, Vec3 to) {
        mesh.place(node, to);
        mesh.touchAround(node);
        return true;
    }

    private void loadBall(int node) {
        ball.clear();
        ball.setCentreFrame(node);
        mesh.addToBall(ball, node, -1);
    }

    private boolean canMove(int node) {
        Kind kind = mesh.kind(node);
        return kind != Kind.CORNER && kind != Kind.FROZEN && mesh.cells.degree(node) > 0;
    }

    private void smooth(int node) {
        Vec3 from = mesh.point(node);
        Support support = fit.supportOf(node);
        distortion.clear(from);
        for (int i = 0, degree = mesh.cells.degree(node); i < degree; i++) {
            int cell = mesh.cells.at(node, i);
            distortion.add(mesh.xyz, mesh.cells.connectivity(), mesh.cornerOf(cell, node), mesh.weight(cell));
        }
        Vec3 to = distortion.newtonMove(fit.directions(support, from), 1);
        double relativeMove = mesh.metric.distance(node, from, to) / mesh.sizes[node];
        if (relativeMove < NEGLIGIBLE || distortion.isTangled()) {
            return;
        }
        to = fit.project(support, to, node);
        if ((support.isFree() || (distortion.isLowerAt(to) && fit.allowsMove(node, to, -1)))
                && suitsNeighbours(node, to)) {
            mesh.place(node, to);
            if (relativeMove > NOTICEABLE) {
                mesh.touchAround(node);
            }
        }
    }

    /**
     * The length scale for a node's search: the size, or 1.5 times its shortest edge, which is far less near a small
     * feature.
     */
    private double shortestEdge(int node) {
        double shortest = mesh.sizes[node];
        for (int i = 0; i < mesh.cells.degree(node); i++) {
            for (int k = 0; k < 4; k++) {
                int other = mesh.cells.node(mesh.cells.at(node, i), k);
                shortest = other == node
                        ? shortest
                        : Math.min(shortest, 1.5 * mesh.metric.distance(node, mesh.point(other), mesh.point(node)));
            }
        }
        return shortest;
    }
}
