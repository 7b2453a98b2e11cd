package meshlake.adapt;

import meshlake.adapt.RemeshThresholds.SurfaceLimits;
import meshlake.geometry.Vec3;
import meshlake.quality.TetShape;
import meshlake.smooth.AllowedDirections;
import meshlake.surface.FootPoint;
import meshlake.surface.ReferenceSurface;

/** Keeps the faces of a piece on the reference surface. A misfit of one is the most that an edit may bring about. */
final class SurfaceFit {
    private static final SurfaceLimits SURFACE = RemeshThresholds.DEFAULT.surface();

    private static final double MAX_LEAN = 1 - TetShape.cosine(SURFACE.maxNormalDeviation());

    /** An estimate is trusted below this share of the tolerance, and this sine of a lean, which is 9°. */
    private static final double SURE_SHARE = 0.7;

    private static final double SURE_LEAN = 0.15;

    private final EditableMesh mesh;
    private final ReferenceSurface reference;

    SurfaceFit(EditableMesh mesh) {
        this.mesh = mesh;
        reference = mesh.context.reference();
    }

    /** Where on the reference a node belongs, or a planned one. A free node has neither sheet nor curve. */
    record Track(int sheet, int curve) {
        static final Track FREE = new Track(-1, -1);

        boolean isFree() {
            return sheet < 0;
        }
    }

    /** For a node that is free, on a sheet or on a ridge. */
    Track trackOf(int node) {
        return mesh.faces.degree(node) == 0
                ? Track.FREE
                : new Track(
                        mesh.faces.tag(mesh.faces.at(node, 0)),
                        mesh.ridges.degree(node) == 0 ? -1 : mesh.ridges.tag(mesh.ridges.at(node, 0)));
    }

    /** For a new node on an edge that is not locked. */
    Track trackOf(int a, int b) {
        int face = mesh.faces.find(a, b);
        int ridge = face < 0 ? -1 : mesh.ridges.find(a, b);
        return face < 0 ? Track.FREE : new Track(mesh.faces.tag(face), ridge < 0 ? -1 : mesh.ridges.tag(ridge));
    }

    Vec3 project(Track track, Vec3 point) {
        return track.isFree() ? point : foot(track, point).point();
    }

    AllowedDirections freedom(Track track, Vec3 point) {
        if (track.isFree()) {
            return AllowedDirections.SPACE;
        }
        Vec3 direction = foot(track, point).direction();
        return track.curve >= 0 ? AllowedDirections.along(direction) : AllowedDirections.across(direction);
    }

    /** How badly a triangle would stand for its sheet. */
    double misfit(int sheet, Vec3 a, Vec3 b, Vec3 c, double size) {
        Vec3 centre = a.plus(b).plus(c).times(1.0 / 3);
        FootPoint foot = reference.foot(sheet, centre);
        double lean = 1 - Math.abs(Vec3.areaVector(a, b, c).unit().dot(foot.direction()));
        return Math.max(
                Math.sqrt(Math.max(0, lean) / MAX_LEAN), foot.point().distance(centre) / tolerance(sheet, size));
    }

    /** Whether a node's faces and ridges, less those to {@code except}, may follow it to a new place. */
    boolean allowsMove(int node, Vec3 to, int except) {
        if (mesh.faces.degree(node) == 0) {
            return true;
        }
        if (isPlainlyFit(node, to, except)) {
            return true;
        }
        double misfit = misfitAround(node, to, except);
        return misfit <= 1 || misfit <= misfitAround(node, mesh.point(node), -1);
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

    /** Whether moving one of its nodes would turn a face by 60° or more. */
    boolean folds(int face, int node, Vec3 to) {
        Vec3 b = across(face, node, 1);
        Vec3 c = across(face, node, 2);
        return !(Vec3.areaVector(to, b, c)
                        .unit()
                        .dot(Vec3.areaVector(mesh.point(node), b, c).unit())
                > SURFACE.minTurnCosine());
    }

    /** The corner of a face that comes {@code steps} after a node. */
    Vec3 across(int face, int node, int steps) {
        return mesh.point(mesh.faces.node(face, (mesh.faces.placeOf(face, node) + steps) % 3));
    }

    /**
     * Saves a look at the reference for each face where the surface is gentle. A face that leans by a small angle from
     * the normal at its corner stands off by about half that angle times the distance to its centre.
     */
    private boolean isPlainlyFit(int node, Vec3 at, int except) {
        int sheet = mesh.faces.tag(mesh.faces.at(node, 0));
        if (mesh.kind(node) != EditableMesh.Kind.SHEET || reference.isFlat(sheet)) {
            return false;
        }
        FootPoint foot = reference.foot(sheet, at);
        double spare =
                SURE_SHARE * tolerance(sheet, mesh.sizes[node]) - foot.point().distance(at);
        for (int i = 0; i < mesh.faces.degree(node); i++) {
            int face = mesh.faces.at(node, i);
            if (mesh.faces.has(face, except)) {
                continue;
            }
            Vec3 b = across(face, node, 1);
            Vec3 c = across(face, node, 2);
            double sine =
                    Vec3.areaVector(at, b, c).unit().cross(foot.direction()).length();
            if (sine > SURE_LEAN || sine * b.towards(c, 0.5).distance(at) / 3 > spare || folds(face, node, at)) {
                return false;
            }
        }
        return true;
    }

    private double misfitAround(int node, Vec3 at, int except) {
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
                        misfit(
                                mesh.faces.tag(face),
                                at,
                                across(face, node, 1),
                                across(face, node, 2),
                                mesh.sizes[node]));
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

    private FootPoint foot(Track track, Vec3 point) {
        return track.curve >= 0 ? reference.curves().foot(track.curve, point) : reference.foot(track.sheet, point);
    }

    /** A front gives way by no more than its debris may, so that its error is a share of the way that it has gone. */
    private double tolerance(int sheet, double size) {
        RemeshGoals goals = mesh.context.goals();
        if (Double.isFinite(goals.tolerance())) {
            return goals.tolerance();
        }
        double farthest = goals.smallFeatures().farthest();
        return farthest >= SURFACE.defaultTolerance() * size
                        || goals.smallFeatures().walls().contains(mesh.patchOf(sheet))
                ? SURFACE.defaultTolerance() * size
                : Math.max(SURFACE.minTolerance() * size, farthest);
    }
}
