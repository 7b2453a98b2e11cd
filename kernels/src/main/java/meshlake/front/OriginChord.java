package meshlake.front;

import java.util.Arrays;
import java.util.stream.IntStream;
import meshlake.front.Wave.Arrival;
import meshlake.geometry.Vec3;
import meshlake.mesh.Surface;
import meshlake.surface.ClosestPoints;
import meshlake.surface.FootPoint;
import meshlake.surface.ReferenceSurface;

/** A moving face projected back onto a curved sheet of the origin: the chord that it would have been at the start. */
final class OriginChord {
    /** A face that has shrunk to less than half keeps no more than twice its old height. */
    private static final double MAX_SHRINKAGE = 2;

    /** A quadratic patch stands off its face by at most this many times the largest sagitta of its edges. */
    private static final double PEAK = 4 / 3.0;

    /** A point is under a tip if it is within this many times its depth of it: a cone of 15° or more. */
    private static final double UNDER_TIP = 8;

    private final WaveOrigin origin;
    private final FaceFit face;
    private final double[] xyz;
    private final Vec3[] feet = new Vec3[3];
    private int sheet = -1;
    private double areaRatio;

    OriginChord(WaveOrigin origin, FaceFit face, double[] xyz) {
        this.origin = origin;
        this.face = face;
        this.xyz = xyz;
    }

    /** The height over the wave at which a point of the face has the same volume under it as the chord had. */
    double height(Arrival arrival, Vec3 weights) {
        int own = origin.sheetOf(arrival.face());
        if (origin.curved.isFlat(own)) {
            return 0;
        }
        if (own != sheet) {
            sheet = own;
            Arrays.setAll(feet, k -> foot(face.corner(k, xyz)));
            areaRatio = Math.min(
                    MAX_SHRINKAGE,
                    Vec3.areaVector(feet[0], feet[1], feet[2]).length()
                            / (face.areaVector(xyz).length() + Double.MIN_NORMAL));
        }
        return areaRatio
                * withinFacet(
                        origin.distanceFromSheet(sheet, ClosestPoints.blend(weights, feet[0], feet[1], feet[2])),
                        arrival);
    }

    /** No further off than the origin's own face lay. A chord across a gentle ridge would otherwise grow with the way. */
    private double withinFacet(double height, Arrival arrival) {
        double lowest = 0;
        double highest = 0;
        for (int edge = 3 * arrival.face(); edge < 3 * arrival.face() + 3; edge++) {
            Vec3 bulge = origin.curved.bulge(edge);
            double sagitta = Math.copySign(PEAK * bulge.length(), -bulge.dot(arrival.direction()));
            lowest = Math.min(lowest, sagitta);
            highest = Math.max(highest, sagitta);
        }
        return Math.max(lowest, Math.min(highest, height));
    }

    /**
     * The nearest face. All the faces at a tip are about as near to a point under it, and a foot on the far side would
     * cut the tip off a little more in each step.
     */
    private int ownFace(Vec3 point) {
        ReferenceSurface curved = origin.curved;
        Surface faces = curved.surface();
        int nearest = curved.nearestFace(point, Double.POSITIVE_INFINITY, other -> curved.sheetOf(other) == sheet);
        double depth = curved.footOnFace(nearest, point).point().distance(point);
        for (int k = 0; k < 3; k++) {
            int tip = faces.node(nearest, k);
            if (faces.nodes().point(tip).distance(point) < UNDER_TIP * depth
                    && curved.isCorner(faces.nodes().ids()[tip])) {
                Vec3 centre = face.corner(0, xyz)
                        .plus(face.corner(1, xyz))
                        .plus(face.corner(2, xyz))
                        .times(1 / 3.0);
                return curved.nearestFace(
                        centre,
                        Double.POSITIVE_INFINITY,
                        other -> curved.sheetOf(other) == sheet
                                && IntStream.range(0, 3).anyMatch(corner -> faces.node(other, corner) == tip));
            }
        }
        return nearest;
    }

    /** The reference's foot lies a little to one side. That is undone, so that a point of the sheet is its own foot. */
    private Vec3 foot(Vec3 point) {
        ReferenceSurface curved = origin.curved;
        int nearest = ownFace(point);
        FootPoint foot = curved.footOnFace(nearest, point);
        Vec3 aside = point.minus(foot.point()).across(foot.direction());
        double sagitta = 0;
        for (int edge = 3 * nearest; edge < 3 * nearest + 3; edge++) {
            sagitta = Math.max(sagitta, curved.bulge(edge).length());
        }
        return aside.length() <= sagitta
                ? foot.point().plus(aside)
                : foot.point().plus(sagitta, aside.unit());
    }
}
