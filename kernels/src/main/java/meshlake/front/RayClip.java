package meshlake.front;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import meshlake.front.Wave.Arrival;
import meshlake.geometry.Vec3;
import meshlake.quality.TetShape;
import meshlake.surface.ReferenceSurface;

/** Tests whether the end of a ray is on the wave: inside its region, and not passed by another part of the wave. */
final class RayClip {
    /** The largest angle, in radians, between neighbouring rays that are sampled. */
    private static final double MAX_RAY_ANGLE = 0.5;

    /** The origin is sampled at about this many places, or at its nodes if those are more. */
    private static final double SAMPLES = 1000;

    private static final int MAX_DIVISIONS = 16;

    /**
     * How far beyond its end a ray is tested, as a fraction of the travel. It is twice the sagitta between samples, so
     * that a first contact between samples is not missed.
     */
    private static final double LOOK_AHEAD = MAX_RAY_ANGLE * MAX_RAY_ANGLE / 4;

    /**
     * The origin's facets approximate its curved sheets to within this angle, and this fraction of an edge or travel.
     */
    private static final double SAME_DIRECTION = TetShape.cosine(20);

    private static final double FACET_ERROR = 0.02;
    private static final double SAGITTA_ERROR = 1.2 * WaveOrigin.MAX_SAGITTA;

    private final Wave wave;
    private final WaveOrigin origin;
    private final WallClip walls;
    private final double spacing;
    private final boolean isUniform;

    /** Neighbouring faces share the rays from their nodes and edges. */
    private final Map<Sample, Double> levels = new HashMap<>();

    private record Sample(Ray ray, int sheet) {}

    RayClip(Wave wave, ReferenceSurface walls) {
        this.wave = wave;
        origin = wave.origin;
        this.walls = new WallClip(walls, wave);
        isUniform = wave.isUniform();
        double area = origin.surface.area();
        spacing = Math.max(2 * Math.sqrt(area / SAMPLES), MAX_RAY_ANGLE * wave.maxTravel() / 2);
    }

    /** The number of intervals for a piece of the wave with the given length, over which the rays turn by an angle. */
    int divisions(double length, double angle) {
        return (int) Math.max(1, Math.min(MAX_DIVISIONS, Math.ceil(Math.max(length / spacing, angle / MAX_RAY_ANGLE))));
    }

    /** The clipped surface formed by the ends of a parametrised family of rays from the given faces. */
    ClippedArea endSurface(Function<Vec3, Ray> rays, int... faces) {
        int sheet = origin.sheetOf(faces[0]);
        return new ClippedArea(
                at -> rays.apply(at).end(),
                at -> levels.computeIfAbsent(new Sample(rays.apply(at), sheet), sample -> level(sample.ray, faces)),
                Math.min(spacing / 3, 2 * wave.maxTravel()));
    }

    boolean isInside(Ray ray, int face) {
        return clearance(ray, face) >= 0;
    }

    /** See {@link WallClip#towardsCoveredWall}. */
    Optional<Vec3> towardsCoveredWall(int rimEdge) {
        return walls.towardsCoveredWall(rimEdge);
    }

    /** The approximate distance of a ray's end from being clipped; negative if it is clipped. */
    private double level(Ray ray, int[] faces) {
        if (ray.travel() == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double ahead = LOOK_AHEAD * ray.travel();
        double clearance = clearance(ray, faces[0]);
        if (clearance < 0) {
            return clearance;
        }
        Vec3 probe = ray.end().plus(ahead, ray.direction());
        Arrival first = wave.arrival(probe, origin.surface.beyond()[faces[0]], ahead);
        double further = first == null ? 0 : ahead - first.gap() - slack(first, ray, faces);
        if (first == null || further <= 0) {
            return clearance < 2 * ahead ? clearance : Double.POSITIVE_INFINITY;
        }
        // The same part of the wave has mostly passed the ray's end too, which saves a second search.
        double lead = probe.distance(first.source())
                - ray.end().distance(first.source())
                - first.gap()
                - slack(first, ray, faces);
        if (lead <= 0) {
            Arrival atEnd = wave.arrival(ray.end(), origin.surface.beyond()[faces[0]], 0);
            lead = atEnd == null ? 0 : -atEnd.gap() - slack(atEnd, ray, faces);
        }
        return lead > 0 ? -lead : Math.min(clearance, Math.max(0, 2 * ahead - further));
    }

    private double clearance(Ray ray, int face) {
        return Ray.ROUNDING * origin.meanEdge(face) + walls.clearance(ray, face);
    }

    /** How far another part of the wave may seem to be ahead of a ray without counting. */
    private double slack(Arrival other, Ray ray, int[] faces) {
        double edge = origin.meanEdge(faces[0]);
        boolean own = other.direction().dot(ray.direction()) > SAME_DIRECTION
                && Arrays.stream(faces).anyMatch(face -> origin.sheetOf(face) == origin.sheetOf(other.face()));
        if (!own) {
            return Ray.ROUNDING * edge;
        }
        // From further off, it is another stretch of the sheet that crosses this one, and only the facets' sagitta is
        // in doubt.
        boolean isDistant = isUniform && other.source().distance(ray.start()) > edge;
        return isDistant
                ? SAGITTA_ERROR * Math.max(edge, origin.meanEdge(other.face()))
                : FACET_ERROR * (edge + ray.travel());
    }
}
