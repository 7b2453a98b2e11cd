package meshlake.front;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import meshlake.front.WaveMeasures.Detail;
import meshlake.geometry.Vec3;
import meshlake.mesh.Incidence;
import meshlake.mesh.Surface;
import meshlake.surface.HalfEdges;
import meshlake.surface.ReferenceSurface;

/**
 * The fans of the wave: cylindrical ones at the edges where the origin's faces diverge or end, and spherical ones at
 * corners.
 */
final class WaveFans {
    /** In radians: the axis of a narrower fan is lost in rounding. */
    private static final double MIN_FAN = 1e-4;

    /** The angles at which a rim's fan is tested for being inside the walls. Beyond 15° the wave gets a new origin. */
    private static final double[] RIM_PROBES = {1e-3, 0.1, 0.25};

    private static final List<Vec3> AXES = List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1));

    private final Wave wave;
    private final WaveOrigin origin;
    private final RayClip clip;
    private final Map<Integer, Optional<Vec3>> coveredWalls = new HashMap<>();

    /** The rays of a fan that start at one point of its edge. */
    private record Section(Ray first, double angle, Vec3 outward) {
        Ray ray(double share) {
            return first.rotated(share * angle, outward);
        }
    }

    WaveFans(Wave wave, RayClip clip) {
        this.wave = wave;
        this.clip = clip;
        origin = wave.origin;
    }

    /**
     * The fan of a half-edge. At a crease, each of the two faces covers half of the angle. At a rim, or beside a slower
     * patch, one face covers a half turn.
     */
    Optional<Detail> ofEdge(int edge) {
        if (isSmooth(edge) || leadOverMate(edge) < 0) {
            return Optional.empty();
        }
        int partner = partnerOf(edge);
        double angle = Math.max(angle(edge, partner, 0), angle(edge, partner, 1));
        if (angle < Ray.ROUNDING || (origin.edges.mates()[edge] < 0 && leavesThroughWall(edge))) {
            return Optional.empty();
        }
        Map<Double, Section> sections = new HashMap<>();
        Function<Vec3, Ray> rays = at -> sections.computeIfAbsent(
                        at.x(),
                        along -> new Section(
                                rayFrom(edge, along), angle(edge, partner, along), outward(edge, partner, along)))
                .ray(at.y());
        double length = origin.edges.vector(edge).length();
        double area = gridArea(
                clip.endSurface(rays, edge / 3, (partner < 0 ? edge : partner) / 3),
                clip.divisions(length, 0),
                clip.divisions(0, angle));
        if (area < 10 * Ray.ROUNDING * length * length) {
            return Optional.empty();
        }
        double travel = wave.travel(edge);
        double turn = partner < 0 ? Math.min(angle, area / (length * travel)) : 2 * angle;
        Vec3 place =
                rays.apply(new Vec3(0.5, partner < 0 ? turn / angle / 2 : 1, 0)).end();
        return Optional.of(new Detail(place, area, travel, turn, Double.POSITIVE_INFINITY));
    }

    /**
     * The spherical fan that closes the gap between the fans of a corner's edges. It is assigned to the fastest face.
     */
    Optional<Detail> ofCorner(int corner) {
        int node = origin.edges.from(corner);
        if (!origin.curved.isCorner(origin.surface.nodes().ids()[node])) {
            return Optional.empty();
        }
        Incidence around = origin.edges.corners();
        int[] corners = Arrays.copyOfRange(around.places(), around.start(node), around.end(node));
        double travel = wave.travel(corner);
        if (Arrays.stream(corners)
                .anyMatch(other -> wave.travel(other) > travel || (wave.travel(other) == travel && other < corner))) {
            return Optional.empty();
        }
        int[] patches = origin.surface.patches();
        int[] fastest = Arrays.stream(corners)
                .filter(other -> wave.travel(other) == travel || patches[other / 3] == patches[corner / 3])
                .toArray();
        Vec3 centre = origin.surface.nodes().point(node);
        Vec3 normal = pseudonormal(corners);
        int[] rim = Arrays.stream(corners)
                .flatMap(other -> IntStream.of(other, HalfEdges.previous(other)))
                .filter(edge -> origin.edges.mates()[edge] < 0)
                .toArray();
        // Rays over an uncovered wall lie in what has burnt, though they are inside the walls.
        Optional<Vec3> uncovered = Arrays.stream(rim)
                .mapToObj(this::towardsCoveredWall)
                .flatMap(Optional::stream)
                .reduce(Vec3::plus)
                .map(covered -> covered.unit().times(-1));
        boolean wrapsRound = fastest.length < corners.length || rim.length > 0;
        ClippedArea sphere = clip.endSurface(
                at -> new Ray(
                        centre,
                        at.unit(),
                        travel,
                        at.dot(normal) < -Ray.ROUNDING ? Ray.Kind.REAR_OF_FAN : Ray.Kind.FAN),
                Arrays.stream(fastest).map(other -> other / 3).toArray());
        double area = 0;
        for (List<Vec3> directions : normalCone(fastest)) {
            List<Vec3> polygon = wrapsRound ? directions : behindPlane(directions, normal.times(-1));
            polygon = uncovered.isPresent() ? behindPlane(polygon, uncovered.get()) : polygon;
            for (int k = 2; k < polygon.size(); k++) {
                area += sphere.of(polygon.get(0), polygon.get(k - 1), polygon.get(k), clip.divisions(0, Math.PI / 2));
            }
        }
        // No radius is given: the fans of the corner's edges already request the refinement.
        return Optional.of(new Detail(centre, area, Double.POSITIVE_INFINITY, 0, Double.POSITIVE_INFINITY));
    }

    /**
     * The directions that make an obtuse angle with every edge at the given corners of a node, as a polygon in each
     * octant.
     */
    private List<List<Vec3>> normalCone(int[] corners) {
        List<List<Vec3>> polygons = new ArrayList<>();
        for (int octant = 0; octant < 8; octant++) {
            int signs = octant;
            List<Vec3> polygon = IntStream.range(0, 3)
                    .mapToObj(axis -> AXES.get(axis).times(1 - 2 * (signs >> axis & 1)))
                    .toList();
            for (int corner : corners) {
                polygon = behindPlane(polygon, axis(corner, 0));
                polygon =
                        behindPlane(polygon, axis(HalfEdges.previous(corner), 1).times(-1));
            }
            polygons.add(polygon);
        }
        return polygons;
    }

    /** Sutherland-Hodgman clipping. The plane is shifted slightly inward, so that no polygon degenerates to a line. */
    private static List<Vec3> behindPlane(List<Vec3> polygon, Vec3 normal) {
        List<Vec3> kept = new ArrayList<>();
        for (int k = 0; k < polygon.size(); k++) {
            Vec3 from = polygon.get(k);
            Vec3 to = polygon.get((k + 1) % polygon.size());
            double here = from.dot(normal) + Ray.ROUNDING;
            double there = to.dot(normal) + Ray.ROUNDING;
            if (here < 0) {
                kept.add(from);
            }
            if ((here < 0) != (there < 0)) {
                kept.add(from.towards(to, here / (here - there)));
            }
        }
        return kept;
    }

    /**
     * The angle-weighted pseudonormal, which gives the side of any point nearest to the node (Bærentzen and Aanæs,
     * 2005).
     */
    private Vec3 pseudonormal(int[] corners) {
        Vec3 sum = Vec3.ZERO;
        for (int corner : corners) {
            Vec3 ahead = origin.edges.vector(corner).unit();
            Vec3 back = origin.edges.vector(HalfEdges.previous(corner)).unit();
            sum = sum.plus(StrictMath.acos(Math.max(-1, Math.min(1, -ahead.dot(back)))), origin.curved.normal(corner));
        }
        return sum.unit();
    }

    /**
     * Whether a rim's fan is wholly outside the walls. Most rims meet their wall at a right angle, so this saves much
     * clipping.
     */
    private boolean leavesThroughWall(int rimEdge) {
        // Avoid the ends of the edge, where a second wall may interfere.
        for (double along : new double[] {0.1, 0.5, 0.9}) {
            Ray ray = rayFrom(rimEdge, along);
            for (double angle : RIM_PROBES) {
                Ray probe = ray.rotated(angle, outward(rimEdge, -1, along));
                // Test a short ray too: a fan that starts inside may since have reached another wall.
                double near = Math.min(ray.travel(), origin.meanEdge(rimEdge / 3) / 4);
                if (clip.isInside(probe, rimEdge / 3)
                        || clip.isInside(new Ray(ray.start(), probe.direction(), near, probe.kind()), rimEdge / 3)) {
                    return false;
                }
            }
        }
        return true;
    }

    /**
     * Whether an edge has no fan. Edges at the tip of a cone are not creases, but their faces have separate normals
     * there.
     */
    private boolean isSmooth(int edge) {
        ReferenceSurface curved = origin.curved;
        int mate = origin.edges.mates()[edge];
        return curved.curves().between(origin.edges.from(edge), origin.edges.to(edge)) < 0
                && curved.normal(edge).equals(curved.normal(HalfEdges.next(mate)))
                && curved.normal(mate).equals(curved.normal(HalfEdges.next(edge)));
    }

    /** How much further an edge's patch has travelled than the patch across it; infinite at a rim. */
    private double leadOverMate(int edge) {
        int mate = origin.edges.mates()[edge];
        Surface faces = origin.surface;
        if (mate < 0 || faces.beyond()[mate / 3] != faces.beyond()[edge / 3]) {
            return Double.POSITIVE_INFINITY;
        }
        return faces.patches()[mate / 3] == faces.patches()[edge / 3]
                ? 0
                : wave.travel(edge) - wave.travel(HalfEdges.next(mate));
    }

    private Optional<Vec3> towardsCoveredWall(int rimEdge) {
        return coveredWalls.computeIfAbsent(rimEdge, clip::towardsCoveredWall);
    }

    /** The half-edge that shares an edge's fan, or -1. */
    private int partnerOf(int edge) {
        return leadOverMate(edge) == 0 ? origin.edges.mates()[edge] : -1;
    }

    private static double gridArea(ClippedArea clipped, int along, int around) {
        double area = 0;
        for (int i = 0; i < along; i++) {
            for (int j = 0; j < around; j++) {
                Vec3 low = new Vec3((double) i / along, (double) j / around, 0);
                Vec3 high = new Vec3((i + 1.0) / along, (j + 1.0) / around, 0);
                area += clipped.of(low, new Vec3(high.x(), low.y(), 0), high, 1)
                        + clipped.of(low, high, new Vec3(low.x(), high.y(), 0), 1);
            }
        }
        return area;
    }

    /** The angle that a half-edge's fan covers; zero where the faces converge. */
    private double angle(int edge, int partner, double along) {
        if (partner < 0) {
            // A half turn would come back inside an uncovered wall.
            return origin.edges.mates()[edge] < 0 && towardsCoveredWall(edge).isPresent() ? Math.PI / 2 : Math.PI;
        }
        Vec3 own = rayFrom(edge, along).direction();
        Vec3 other = rayFrom(partner, 1 - along).direction();
        return other.dot(outward(edge, -1, along)) > 0 ? StrictMath.acos(Math.min(1, own.dot(other))) / 2 : 0;
    }

    /** The direction in which a face's ray turns as it fans out over an edge. */
    private Vec3 outward(int edge, int partner, double along) {
        Vec3 own = rayFrom(edge, along).direction();
        return partner >= 0
                ? rayFrom(partner, 1 - along).direction().across(own).unit()
                : origin.edges
                        .vector(edge)
                        .plus(4 - 8 * along, origin.curved.sagitta(edge))
                        .cross(own)
                        .unit();
    }

    /** The axis of an edge's fan, pointing along the edge. */
    private Vec3 axis(int edge, double along) {
        int partner = partnerOf(edge);
        Vec3 outward = outward(edge, angle(edge, partner, along) > MIN_FAN ? partner : -1, along);
        return rayFrom(edge, along).direction().cross(outward);
    }

    private Ray rayFrom(int edge, double along) {
        return Ray.from(wave, edge / 3, AXES.get(edge % 3).towards(AXES.get((edge + 1) % 3), along));
    }
}
