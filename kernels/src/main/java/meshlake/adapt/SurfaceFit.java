package meshlake.adapt;

import meshlake.adapt.RemeshThresholds.SurfaceLimits;
import meshlake.geometry.Vec3;
import meshlake.quality.TetShape;
import meshlake.smooth.AllowedDirections;
import meshlake.surface.FootPoint;
import meshlake.surface.ReferenceSurface;

/**
 * Keeps patch faces near the reference surface. Errors in distance and in normal are scaled so that one is the limit. A
 * move or flip may exceed it only if the error was already as large.
 */
final class SurfaceFit {
    private static final SurfaceLimits SURFACE = RemeshThresholds.DEFAULT.surface();

    private static final double MAX_DEVIATION = 1 - TetShape.cosine(SURFACE.maxNormalDeviation());

    /**
     * The quick estimate is trusted below this fraction of the tolerance, and below this sine of the normal's deviation
     * (9°).
     */
    private static final double TRUSTED_FRACTION = 0.7;

    private static final double TRUSTED_SINE = 0.15;

    private final EditableMesh mesh;
    private final ReferenceSurface reference;

    SurfaceFit(EditableMesh mesh) {
        this.mesh = mesh;
        reference = mesh.context.reference();
    }

    /** The sheet, and the feature curve if any, that a node must stay on. An interior node has neither. */
    record Support(int sheet, int curve) {
        static final Support FREE = new Support(-1, -1);

        boolean isFree() {
            return sheet < 0;
        }
    }

    /** For a node that is free, on a sheet or on a ridge. */
    Support supportOf(int node) {
        return mesh.faces.degree(node) == 0
                ? Support.FREE
                : new Support(
                        mesh.faces.tag(mesh.faces.at(node, 0)),
                        mesh.ridges.degree(node) == 0 ? -1 : mesh.ridges.tag(mesh.ridges.at(node, 0)));
    }

    boolean isOnCurvedSheet(int node) {
        for (int i = 0; i < mesh.faces.degree(node); i++) {
            if (!reference.isFlat(mesh.faces.tag(mesh.faces.at(node, i)))) {
                return true;
            }
        }
        return false;
    }

    /** For a new node on an edge that is not locked. */
    Support supportOf(int a, int b) {
        int face = mesh.faces.find(a, b);
        int ridge = face < 0 ? -1 : mesh.ridges.find(a, b);
        return face < 0 ? Support.FREE : new Support(mesh.faces.tag(face), ridge < 0 ? -1 : mesh.ridges.tag(ridge));
    }

    /** Puts a point that is close to the node {@code near} on its support. */
    Vec3 project(Support support, Vec3 point, int near) {
        if (support.isFree()) {
            return point;
        }
        FootPoint foot = foot(support, point);
        if (mesh.metric instanceof IsotropicMetric || support.curve >= 0 || reference.isFlat(support.sheet)) {
            return foot.point();
        }
        return point.plus(
                foot.point().minus(point).dot(foot.direction()),
                mesh.metric.projectionDirection(near, foot.direction()));
    }

    AllowedDirections directions(Support support, Vec3 point) {
        if (support.isFree()) {
            return AllowedDirections.SPACE;
        }
        Vec3 direction = foot(support, point).direction();
        return support.curve >= 0 ? AllowedDirections.along(direction) : AllowedDirections.across(direction);
    }

    /** The larger of a triangle's scaled errors at its centroid: in its normal, and in its distance from the sheet. */
    double error(int sheet, Vec3 a, Vec3 b, Vec3 c, int near) {
        Vec3 centre = a.plus(b).plus(c).times(1.0 / 3);
        FootPoint foot = sheetFoot(sheet, centre);
        double deviation = 1
                - Math.abs(mesh.metric
                        .faceNormal(near, Vec3.areaVector(a, b, c), foot::direction)
                        .dot(foot.direction()));
        return Math.max(
                Math.sqrt(Math.max(0, deviation) / MAX_DEVIATION),
                foot.point().distance(centre) / tolerance(sheet, mesh.sizes[near]));
    }

    /** The unit normal by which an area vector of a sheet is judged, at a node of it. */
    Vec3 normal(int sheet, int node, Vec3 areaVector) {
        return reference.isFlat(sheet)
                ? areaVector.unit()
                : mesh.metric.faceNormal(
                        node,
                        areaVector,
                        () -> reference.foot(sheet, mesh.point(node)).direction());
    }

    /**
     * Whether a node's faces and ridges stay near the surface if it moves. Those that have the node {@code except} are
     * ignored.
     */
    boolean allowsMove(int node, Vec3 to, int except) {
        if (mesh.faces.degree(node) == 0) {
            return true;
        }
        if (passesQuickEstimate(node, to, except)) {
            return true;
        }
        double error = errorAround(node, to, except);
        return error <= 1 || error <= errorAround(node, mesh.point(node), -1);
    }

    /** The two faces on an edge become four; none of them may fold over. */
    boolean allowsSplit(int a, int b, Vec3 at) {
        for (int i = 0; i < mesh.faces.degree(a); i++) {
            int face = mesh.faces.at(a, i);
            if (mesh.faces.has(face, b) && (folds(face, a, at) || folds(face, b, at))) {
                return false;
            }
        }
        return true;
    }

    boolean foldsAround(int node, Vec3 to) {
        for (int i = 0; i < mesh.faces.degree(node); i++) {
            if (folds(mesh.faces.at(node, i), node, to)) {
                return true;
            }
        }
        return false;
    }

    /** Whether moving one of its nodes would turn a face by 60° or more. */
    boolean folds(int face, int node, Vec3 to) {
        Vec3 b = cornerAfter(face, node, 1);
        Vec3 c = cornerAfter(face, node, 2);
        int sheet = mesh.faces.tag(face);
        return !(normal(sheet, node, Vec3.areaVector(to, b, c))
                        .dot(normal(sheet, node, Vec3.areaVector(mesh.point(node), b, c)))
                > SURFACE.minTurnCosine());
    }

    /** The corner of a face that comes {@code steps} after a node. */
    Vec3 cornerAfter(int face, int node, int steps) {
        return mesh.point(mesh.faces.node(face, (mesh.faces.placeOf(face, node) + steps) % 3));
    }

    /**
     * Avoids projecting each face where the curvature is low. A face whose normal deviates by a small angle from that
     * of the surface at its corner is off the surface by about half that angle times the distance to its centroid.
     */
    private boolean passesQuickEstimate(int node, Vec3 at, int except) {
        int sheet = mesh.faces.tag(mesh.faces.at(node, 0));
        if (mesh.kind(node) != EditableMesh.Kind.SHEET || reference.isFlat(sheet)) {
            return false;
        }
        FootPoint foot = reference.foot(sheet, at);
        double spare = TRUSTED_FRACTION * tolerance(sheet, mesh.sizes[node])
                - foot.point().distance(at);
        for (int i = 0; i < mesh.faces.degree(node); i++) {
            int face = mesh.faces.at(node, i);
            if (mesh.faces.has(face, except)) {
                continue;
            }
            Vec3 b = cornerAfter(face, node, 1);
            Vec3 c = cornerAfter(face, node, 2);
            double sine =
                    Vec3.areaVector(at, b, c).unit().cross(foot.direction()).length();
            if (sine > TRUSTED_SINE || sine * b.towards(c, 0.5).distance(at) / 3 > spare || folds(face, node, at)) {
                return false;
            }
        }
        return true;
    }

    private double errorAround(int node, Vec3 at, int except) {
        double worst = 0;
        for (int i = 0; i < mesh.faces.degree(node); i++) {
            int face = mesh.faces.at(node, i);
            if (mesh.faces.has(face, except)) {
                continue;
            }
            if (folds(face, node, at)) {
                return Double.POSITIVE_INFINITY;
            }
            if (!reference.isFlat(mesh.faces.tag(face))) {
                worst = Math.max(
                        worst,
                        error(mesh.faces.tag(face), at, cornerAfter(face, node, 1), cornerAfter(face, node, 2), node));
            }
        }
        for (int i = 0; i < mesh.ridges.degree(node); i++) {
            int ridge = mesh.ridges.at(node, i);
            int far = mesh.ridges.node(ridge, 0) + mesh.ridges.node(ridge, 1) - node;
            Vec3 middle = at.towards(mesh.point(far), 0.5);
            double gap = far == except
                    ? 0
                    : reference
                            .curves()
                            .foot(mesh.ridges.tag(ridge), middle)
                            .point()
                            .distance(middle);
            worst = Math.max(worst, gap / tolerance(mesh.faces.tag(mesh.faces.at(node, 0)), mesh.sizes[node]));
        }
        return worst;
    }

    private FootPoint foot(Support support, Vec3 point) {
        return support.curve >= 0
                ? reference.curves().foot(support.curve, point)
                : reference.foot(support.sheet, point);
    }

    /** The nearest point of a tilted face may be several of its widths to one side, so in a metric the tangent plane there is used. */
    private FootPoint sheetFoot(int sheet, Vec3 point) {
        FootPoint foot = reference.foot(sheet, point);
        return mesh.metric instanceof IsotropicMetric || reference.isFlat(sheet)
                ? foot
                : new FootPoint(
                        foot.point().plus(point.minus(foot.point()).across(foot.direction())), foot.direction());
    }

    /**
     * On a front, the default tolerance is capped by the limit on small-feature removal, so that the error stays a
     * fraction of the distance travelled.
     */
    private double tolerance(int sheet, double size) {
        RemeshGoals goals = mesh.context.goals();
        if (Double.isFinite(goals.tolerance())) {
            return goals.tolerance();
        }
        double maxDistance = goals.smallFeatures().maxDistance();
        return maxDistance >= SURFACE.defaultTolerance() * size
                        || goals.smallFeatures().walls().contains(mesh.patchOf(sheet))
                ? SURFACE.defaultTolerance() * size
                : Math.max(SURFACE.minTolerance() * size, maxDistance);
    }
}
