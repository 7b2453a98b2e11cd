package meshlake.adapt;

import meshlake.adapt.EditableMesh.Kind;
import meshlake.adapt.SurfaceFit.Track;
import meshlake.geometry.Vec3;
import meshlake.smooth.AngleSearch;
import meshlake.smooth.Distortion;
import meshlake.smooth.NodeBall;

/** Moves nodes, each within its own sheet or along its own ridge. */
final class NodeRelocator {
    private static final double MIN_GAIN = RemeshThresholds.DEFAULT.minGain();

    /** A move below this share of the size is not worth a new id for each of the node's cells. */
    private static final double NEGLIGIBLE = 0.01;

    /** A move above this share of the size calls for another look at the neighbours. */
    private static final double NOTICEABLE = 0.06;

    /** The factor on its worst grade for which a node may leave the surface. */
    private static final double WORTH_STRAYING = 1.15;

    private final EditableMesh mesh;
    private final SmallFeatureRule smallFeatures;
    private final SurfaceFit fit;
    private final NodeBall star = new NodeBall();
    private final Distortion distortion = new Distortion();

    private int lastPass;

    NodeRelocator(EditableMesh mesh) {
        this.mesh = mesh;
        fit = new SurfaceFit(mesh);
        smallFeatures = new SmallFeatureRule(mesh);
    }

    /** One sweep of Newton steps on the distortion. */
    void smooth() {
        int since = lastPass;
        lastPass = mesh.tick();
        for (int node : mesh.tour()) {
            if (mesh.isTouchedAfter(node, since) && canMove(node)) {
                smooth(node);
            }
        }
    }

    /** Moves a node to where the worst grade of its cells is higher, if there is such a place. */
    boolean moveForGrade(int node, double enough) {
        if (!canMove(node)) {
            return false;
        }
        fill(node);
        Vec3 from = mesh.point(node);
        Track track = fit.trackOf(node);
        double needed = MIN_GAIN * star.worstGrade(from, 0);
        Vec3 to =
                fit.project(track, AngleSearch.climb(star, from, fit.freedom(track, from), shortestEdge(node), enough));
        return star.worstGrade(to, needed) > needed && fit.allowsMove(node, to, -1) && move(node, to);
    }

    /** The same for a node of a patch that may leave its sheet, ridge or corner by a little. */
    boolean strayForGrade(int node, double enough) {
        Kind kind = mesh.kind(node);
        Track track = kind == Kind.FREE || kind == Kind.FROZEN
                ? null
                : smallFeatures.looseTrack(node).orElse(null);
        if (track == null) {
            return false;
        }
        fill(node);
        Vec3 from = mesh.point(node);
        double needed = WORTH_STRAYING * star.worstGrade(from, 0);
        Vec3 to =
                fit.project(track, AngleSearch.climb(star, from, fit.freedom(track, from), shortestEdge(node), enough));
        return star.worstGrade(to, needed) > needed && smallFeatures.allowsStraying(node, to) && move(node, to);
    }

    private boolean move(int node, Vec3 to) {
        mesh.place(node, to);
        mesh.touchAround(node);
        return true;
    }

    private void fill(int node) {
        star.clear();
        mesh.addToStar(star, node, -1);
    }

    private boolean canMove(int node) {
        Kind kind = mesh.kind(node);
        return kind != Kind.CORNER && kind != Kind.FROZEN && mesh.cells.degree(node) > 0;
    }

    private void smooth(int node) {
        Vec3 from = mesh.point(node);
        Track track = fit.trackOf(node);
        distortion.clear(from);
        for (int i = 0, degree = mesh.cells.degree(node); i < degree; i++) {
            int cell = mesh.cells.at(node, i);
            distortion.add(mesh.xyz, mesh.cells.connectivity(), mesh.cornerOf(cell, node), mesh.leniency(cell));
        }
        Vec3 to = distortion.descend(fit.freedom(track, from), 1);
        double share = to.distance(from) / mesh.sizes[node];
        if (share < NEGLIGIBLE || distortion.isTangled()) {
            return;
        }
        to = fit.project(track, to);
        if (track.isFree() || (distortion.isLowerAt(to) && fit.allowsMove(node, to, -1))) {
            mesh.place(node, to);
            if (share > NOTICEABLE) {
                mesh.touchAround(node);
            }
        }
    }

    /** The scale of a node's cells, which near a small feature is far below the size. */
    private double shortestEdge(int node) {
        double shortest = mesh.sizes[node];
        for (int i = 0; i < mesh.cells.degree(node); i++) {
            for (int k = 0; k < 4; k++) {
                int other = mesh.cells.node(mesh.cells.at(node, i), k);
                shortest = other == node
                        ? shortest
                        : Math.min(shortest, 1.5 * mesh.point(node).distance(mesh.point(other)));
            }
        }
        return shortest;
    }
}
