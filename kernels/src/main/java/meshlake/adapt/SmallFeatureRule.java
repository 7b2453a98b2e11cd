package meshlake.adapt;

import com.carrotsearch.hppc.IntHashSet;
import java.util.Optional;
import meshlake.adapt.SurfaceFit.Track;
import meshlake.geometry.Vec3;
import meshlake.surface.ClosestPoints;

/**
 * When a node may leave its ridge, corner or patch: if the surface stays near where the node was, and no wall is
 * pulled along. This is how features and whole patches far below the size disappear.
 */
final class SmallFeatureRule {
    private final EditableMesh mesh;
    private final SurfaceFit fit;
    private final RemeshGoals.SmallFeatures smallFeatures;
    private final IntHashSet strayed = new IntHashSet();

    SmallFeatureRule(EditableMesh mesh) {
        this.mesh = mesh;
        fit = new SurfaceFit(mesh);
        smallFeatures = mesh.context.goals().smallFeatures();
    }

    /** Where a node may stray to: anywhere if it is on no wall, or within the one wall sheet that it is on. */
    Optional<Track> looseTrack(int node) {
        Track track = Track.FREE;
        for (int i = 0; i < mesh.faces.degree(node); i++) {
            int sheet = mesh.faces.tag(mesh.faces.at(node, i));
            if (smallFeatures.walls().contains(mesh.patchOf(sheet))) {
                if (!track.isFree() && track.sheet() != sheet) {
                    return Optional.empty();
                }
                track = new Track(sheet, -1);
            }
        }
        return Optional.of(track);
    }

    /** A node strays once in a remesh, and not far. */
    boolean allowsStraying(int node, Vec3 to) {
        for (int i = 0; i < mesh.faces.degree(node); i++) {
            if (turnsOver(mesh.faces.at(node, i), node, to)) {
                return false;
            }
        }
        return to.distance(mesh.point(node)) <= smallFeatures.limit(mesh.sizes[node]) && strayed.add(node);
    }

    boolean allowsCollapse(int gone, int kept) {
        Vec3 from = mesh.point(gone);
        Vec3 to = mesh.point(kept);
        double limit = smallFeatures.limit(mesh.sizes[gone]);
        for (int i = 0; i < mesh.faces.degree(gone); i++) {
            int face = mesh.faces.at(gone, i);
            int sheet = mesh.faces.tag(face);
            if (smallFeatures.walls().contains(mesh.patchOf(sheet))
                    && !isOnSheet(kept, sheet)
                    && !mesh.faces.has(face, kept)) {
                return false;
            }
            if (!mesh.faces.has(face, kept) && (turnsOver(face, gone, to) || liftsOff(face, gone, to, limit))) {
                return false;
            }
            if (from.distance(to) > limit && distanceToPatch(gone, kept, mesh.patchOf(sheet)) > limit) {
                return false;
            }
        }
        return true;
    }

    private boolean turnsOver(int face, int node, Vec3 to) {
        Vec3 b = fit.across(face, node, 1);
        Vec3 c = fit.across(face, node, 2);
        return Vec3.areaVector(to, b, c).dot(Vec3.areaVector(mesh.point(node), b, c)) <= 0;
    }

    /** A ridge that slides along one of its sheets stays on the surface, but takes the faces of the other off it. */
    private boolean liftsOff(int face, int node, Vec3 to, double limit) {
        Vec3 from = mesh.point(node);
        Vec3 centre = to.plus(fit.across(face, node, 1))
                .plus(fit.across(face, node, 2))
                .times(1 / 3.0);
        for (int i = 0; i < mesh.faces.degree(node); i++) {
            int old = mesh.faces.at(node, i);
            if (ClosestPoints.distanceToTriangle(centre, from, fit.across(old, node, 1), fit.across(old, node, 2))
                    <= limit) {
                return false;
            }
        }
        return true;
    }

    /** From the node to what would be left of its faces in a patch, or to their far edges if none would be. */
    private double distanceToPatch(int gone, int kept, int patch) {
        Vec3 from = mesh.point(gone);
        Vec3 to = mesh.point(kept);
        double nearest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < mesh.faces.degree(gone); i++) {
            int face = mesh.faces.at(gone, i);
            if (mesh.patchOf(mesh.faces.tag(face)) == patch) {
                nearest = Math.min(
                        nearest,
                        ClosestPoints.distanceToTriangle(
                                from, to, fit.across(face, gone, 1), fit.across(face, gone, 2)));
            }
        }
        return nearest;
    }

    private boolean isOnSheet(int node, int sheet) {
        for (int i = 0; i < mesh.faces.degree(node); i++) {
            if (mesh.faces.tag(mesh.faces.at(node, i)) == sheet) {
                return true;
            }
        }
        return false;
    }
}
