package meshlake.inspect;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import meshlake.geometry.Vec3;
import meshlake.inspect.Primitive.Kind;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Finds whether a patch is close to a cylinder, a cone or a sphere, or part of one, or else goes all round a prism. It may
 * have flat ends too, or be several such pieces. The limits are ratios, so the unit and the place do not matter.
 */
final class ShapeRecognition {
    /** Normals whose mean squared cosine to one direction is above this are those of flat faces. */
    private static final double FLAT = 0.9998;

    /** How far nodes may be off a round surface, as a share of its radius, and of its bend if it is a shallow arc. */
    private static final double NODES_OFF_RADIUS = 0.015;

    private static final double NODES_OFF_BEND = 0.1;

    /** The same for the facets' centres. These admit a cylinder of eight sides, and an arc of three. */
    private static final double CHORDS_OFF_RADIUS = 0.08;

    private static final double CHORDS_OFF_BEND = 0.5;

    /** A cone or a sphere replaces a simpler fit only if that is off by this share, and it is several times nearer. */
    private static final double GOOD_ENOUGH = 1e-3;

    private static final double NEARER = 5;

    /** The mean squared cosine between a wall's normals and its axis. Coarse cells on a star's tips lean this much. */
    private static final double LEAN = 0.03;

    /** Faces that go all round have a mean normal shorter than this. */
    private static final double ALL_ROUND = 0.1;

    /** Normals are counted in bins of this width, to find flat ends. */
    private static final double BIN = 0.01;

    private record Bin(long x, long y, long z) {}

    private ShapeRecognition() {}

    static Optional<PatchShape> of(Facets faces) {
        Facets patch = faces.where(face -> faces.surface.areaVector(face).length() > 0);
        if (!(patch.area > 0) || isFlat(patch)) {
            return Optional.empty();
        }
        List<PatchShape> withEnds = new ArrayList<>();
        for (Vec3 axis : normalsOfEnds(patch)) {
            Facets wall = patch.where(face -> square(patch.normal(face).dot(axis)) < FLAT);
            ofWall(wall)
                    .filter(shape -> shape.pieces().stream()
                            .allMatch(p -> square(p.axis().dot(axis)) > 1 - LEAN))
                    .ifPresent(withEnds::add);
        }
        // A box is a prism with ends in three ways, and none is worth telling.
        return withEnds.isEmpty()
                ? ofWall(patch)
                : Optional.of(withEnds.get(0).withFlatEnds()).filter(shape -> withEnds.size() == 1);
    }

    /** The directions that some faces have, and that all others are about square to. */
    private static List<Vec3> normalsOfEnds(Facets patch) {
        Map<Bin, Vec3> areaVectors = new LinkedHashMap<>();
        for (int face : patch.faces) {
            Vec3 vector = patch.surface.areaVector(face);
            Bin opposite = binOf(vector.times(-1));
            if (areaVectors.containsKey(opposite)) {
                areaVectors.merge(opposite, vector.times(-1), Vec3::plus);
            } else {
                areaVectors.merge(binOf(vector), vector, Vec3::plus);
            }
        }
        RealMatrix moment = patch.secondMoment(patch::normal);
        List<Vec3> found = new ArrayList<>();
        for (Vec3 sum : areaVectors.values()) {
            Vec3 axis = sum.unit();
            double share = sum.length() / patch.area;
            double along = axis.dot(Vec3.at(moment.operate(new double[] {axis.x(), axis.y(), axis.z()}), 0));
            // The faces of a leaning wall come in many bins, of which none has most of what faces that way.
            if (along - share < Math.min(share, LEAN * (1 - share))) {
                found.add(axis);
            }
        }
        return found;
    }

    private static Bin binOf(Vec3 vector) {
        Vec3 steps = vector.unit().times(1 / BIN);
        return new Bin((long) Math.rint(steps.x()), (long) Math.rint(steps.y()), (long) Math.rint(steps.z()));
    }

    private static Optional<PatchShape> ofWall(Facets wall) {
        if (!(wall.area > 0) || isFlat(wall)) {
            return Optional.empty();
        }
        Optional<PatchShape> round = round(wall);
        if (round.isPresent()) {
            return round;
        }
        List<Facets> pieces = wall.pieces();
        if (pieces.size() == 1) {
            return prism(wall);
        }
        List<PatchShape> shapes = new ArrayList<>();
        for (Facets piece : pieces) {
            Optional<PatchShape> shape = ofWall(piece);
            if (shape.isEmpty()) {
                return shape;
            }
            shapes.add(shape.get());
        }
        return PatchShape.joining(shapes);
    }

    private static Optional<PatchShape> round(Facets facets) {
        List<Vec3> points = facets.points();
        Optional<Primitive> best = Optional.empty();
        double toBeat = Double.POSITIVE_INFINITY;
        for (Kind kind : List.of(Kind.CYLINDER, Kind.CONE, Kind.SPHERE)) {
            Optional<Primitive> fit = PrimitiveFit.of(kind, facets, points);
            double error = fit.map(primitive -> error(primitive, facets)).orElse(Double.POSITIVE_INFINITY);
            if (error < toBeat) {
                best = fit;
                toBeat = error / NEARER;
            }
            if (error < GOOD_ENOUGH) {
                break;
            }
        }
        return best.map(primitive -> PatchShape.of(primitive, facets));
    }

    /**
     * How far the nodes are off, as a share of the bend; infinite if that is not close. The facets must be near too, since
     * the corners of a box lie on a cylinder. A shallow arc bends by little of its radius, and must fit better by as much.
     */
    private static double error(Primitive fit, Facets facets) {
        double radius = fit.radius() * StrictMath.cos(fit.halfAngle());
        Vec3 meanDirection = facets.meanVector(
                face -> fit.radial(facets.surface.centroid(face)).unit());
        double bend = radius * (1 - meanDirection.length());
        double nodes = facets.rootMeanSquare(face -> Math.sqrt((square(fit.distance(facets.surface.corner(face, 0)))
                        + square(fit.distance(facets.surface.corner(face, 1)))
                        + square(fit.distance(facets.surface.corner(face, 2))))
                / 3));
        double chords = facets.rootMeanSquare(face -> fit.distance(facets.surface.centroid(face)));
        boolean close = nodes < Math.min(NODES_OFF_RADIUS * radius, NODES_OFF_BEND * bend)
                && chords < Math.min(CHORDS_OFF_RADIUS * radius, CHORDS_OFF_BEND * bend);
        return close ? nodes / bend : Double.POSITIVE_INFINITY;
    }

    /** Its axis goes through the wall's centre. */
    private static Optional<PatchShape> prism(Facets wall) {
        MomentAxes normals = MomentAxes.of(wall.secondMoment(wall::normal));
        Vec3 axis = normals.leastDirection();
        if (normals.least() > Math.min(LEAN, normals.middle() / NEARER)
                || wall.meanNormal.across(axis).length() > ALL_ROUND) {
            return Optional.empty();
        }
        Primitive prism = new Primitive(Kind.PRISM, wall.centre, axis, 0, 0).levelWith(wall.centre);
        // Ends that are not quite flat would bring the least radius down to nothing.
        return Optional.of(PatchShape.of(
                prism, wall.where(face -> square(wall.normal(face).dot(axis)) < 0.5)));
    }

    private static boolean isFlat(Facets facets) {
        return MomentAxes.of(facets.secondMoment(facets::normal)).largest() > FLAT;
    }

    private static double square(double value) {
        return value * value;
    }
}
