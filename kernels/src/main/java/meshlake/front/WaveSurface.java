package meshlake.front;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import meshlake.front.WallClip.Start;
import meshlake.front.Wave.Arrival;
import meshlake.front.WaveSurvey.Detail;
import meshlake.geometry.Vec3;
import meshlake.mesh.Faces;
import meshlake.mesh.Incidence;
import meshlake.quality.Shape;
import meshlake.surface.HalfEdges;
import meshlake.surface.Nearest;
import meshlake.surface.Reference;

/**
 * The wave as a parametric surface: the offset of each curved face of the origin, a cylindrical fan from each edge
 * where faces diverge or end, and a spherical fan from each corner. Each piece is clipped where it has left the walls
 * or another piece has got there first. The mesh plays no part, so a shell too thin to be meshed still counts.
 */
final class WaveSurface {
    /** The largest angle, in radians, that a triangle spans before it is clipped. */
    private static final double WIDEST = 0.5;

    /** A share of the travel: twice the sagitta of that angle, so that a first contact between samples is foreseen. */
    private static final double LOOK_AHEAD = WIDEST * WIDEST / 4;

    /** The origin is sampled at about this many places, or at its nodes if those are more. */
    private static final double SAMPLES = 1000;

    private static final int MOST_DIVISIONS = 16;

    /** The origin's facets stand in for its curved sheets to within this angle, and this share of an edge or travel. */
    private static final double SAME_DIRECTION = Shape.cosine(20);

    private static final double FACET_ERROR = 0.02;

    /** A ray that leans towards an edge by this sine does so on the origin's facets too. */
    private static final double SURELY_ALONG = 0.15;

    /** As a share of an edge: a ray that runs along a wall or a ridge is kept. */
    private static final double ROUNDING = 1e-7;

    /** Faces look at each other across a slot if they are this nearly opposed. */
    private static final double OPPOSED = Shape.cosine(150);

    /** In edges of the origin: the mesh has no trouble with a wider slot. */
    private static final double WIDEST_SLOT = 1;

    private static final Vec3 X = new Vec3(1, 0, 0), Y = new Vec3(0, 1, 0), Z = new Vec3(0, 0, 1);

    private final Wave wave;
    private final Origin origin;
    private final WallClip walls;
    private final double spacing;

    private record Ray(Vec3 start, Vec3 direction, double travel, Start kind) {
        Vec3 end() {
            return start.plus(travel, direction);
        }
    }

    WaveSurface(Wave wave, Reference walls) {
        this.wave = wave;
        origin = wave.origin;
        this.walls = new WallClip(walls, wave);
        double area = IntStream.range(0, origin.surface.count())
                .mapToDouble(face -> origin.surface.areaVector(face).length())
                .sum();
        spacing = Math.max(2 * Math.sqrt(area / SAMPLES), WIDEST * wave.farthest() / 2);
    }

    /** The pieces with any area left that come from a face, its edges and its corners. */
    List<Detail> piecesFrom(int face) {
        List<Detail> pieces = new ArrayList<>(List.of(offset(face)));
        for (int corner = 3 * face; corner < 3 * face + 3; corner++) {
            if (wave.travel(corner) > 0) {
                edgeFan(corner).ifPresent(pieces::add);
                cornerFan(corner).ifPresent(pieces::add);
            }
        }
        pieces.removeIf(piece -> !(piece.area() > 0));
        return pieces;
    }

    private Detail offset(int face) {
        Function<Vec3, Ray> rays = weights -> rayFrom(face, weights);
        List<Ray> corners = Stream.of(X, Y, Z).map(rays).toList();
        double divisions = 1;
        double radius = Double.POSITIVE_INFINITY;
        for (int k = 0; k < 3; k++) {
            double length =
                    corners.get(k).end().distance(corners.get((k + 1) % 3).end());
            double angle = corners.get(k).direction.distance(corners.get((k + 1) % 3).direction);
            divisions = Math.max(divisions, Math.max(length / spacing, angle / WIDEST));
            radius = origin.curved.isFlat(origin.sheetOf(face)) ? radius : Math.min(radius, length / angle);
        }
        double area = clipped(rays, face, face).of(X, Y, Z, divisions(divisions));
        Ray middle = rays.apply(new Vec3(1, 1, 1).times(1 / 3.0));
        return new Detail(middle.end(), area, radius, Double.POSITIVE_INFINITY, slotBehind(face, middle));
    }

    /** The faces at a crease each fan out half way. At a rim, or beside a slower patch, a face fans all the way round. */
    private Optional<Detail> edgeFan(int edge) {
        int face = edge / 3;
        int mate = origin.edges.mates()[edge];
        int[] patches = origin.surface.patches();
        if (origin.curved.curves().between(origin.edges.from(edge), origin.edges.to(edge)) < 0) {
            return Optional.empty();
        }
        boolean mated =
                mate >= 0 && origin.surface.beyond()[mate / 3] == origin.surface.beyond()[face];
        double lead =
                mated && patches[mate / 3] != patches[face] ? wave.travel(edge) - wave.travel(HalfEdges.next(mate)) : 0;
        if (lead < 0) {
            return Optional.empty();
        }
        int partner = mated && lead == 0 ? mate : -1;
        double angle = Math.max(fanAngle(edge, partner, 0), fanAngle(edge, partner, 1));
        if (angle < ROUNDING) {
            return Optional.empty();
        }
        Function<Vec3, Ray> rays = at -> {
            Ray ray = rayFrom(face, onEdge(edge, at.x()));
            double turn = at.y() * fanAngle(edge, partner, at.x());
            Vec3 outward = outward(edge, partner, at.x());
            return new Ray(
                    ray.start,
                    ray.direction.times(StrictMath.cos(turn)).plus(StrictMath.sin(turn), outward),
                    ray.travel,
                    turn > Math.PI / 2 + ROUNDING ? Start.REAR_OF_FAN : Start.FAN);
        };
        double length = origin.edges.vector(edge).length();
        double travel = wave.travel(edge);
        ClippedArea clipped = clipped(rays, face, partner < 0 ? face : partner / 3);
        double area = strips(clipped, divisions(length / spacing), divisions(angle / WIDEST));
        if (area < 10 * ROUNDING * length * length) {
            return Optional.empty();
        }
        double turn = partner < 0 ? Math.min(angle, area / (length * travel)) : 2 * angle;
        Vec3 place =
                rays.apply(new Vec3(0.5, partner < 0 ? turn / angle / 2 : 1, 0)).end();
        return Optional.of(new Detail(place, area, travel, turn, Double.POSITIVE_INFINITY));
    }

    private static double strips(ClippedArea clipped, int along, int around) {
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

    /** Zero where the faces converge. */
    private double fanAngle(int edge, int mate, double along) {
        if (mate < 0) {
            return Math.PI;
        }
        Vec3 own = rayFrom(edge / 3, onEdge(edge, along)).direction;
        Vec3 other = rayFrom(mate / 3, onEdge(mate, 1 - along)).direction;
        return other.dot(outward(edge, -1, along)) > 0 ? StrictMath.acos(Math.min(1, own.dot(other))) / 2 : 0;
    }

    /** The direction in which a face's ray turns as it fans out over an edge. */
    private Vec3 outward(int edge, int mate, double along) {
        Vec3 own = rayFrom(edge / 3, onEdge(edge, along)).direction;
        if (mate >= 0) {
            return rayFrom(mate / 3, onEdge(mate, 1 - along))
                    .direction
                    .across(own)
                    .unit();
        }
        return origin.edges
                .vector(edge)
                .plus(4 - 8 * along, origin.curved.bulge(edge))
                .cross(own)
                .unit();
    }

    /** The whole sphere round a corner, from its fastest face, clipped to what is nearest to the corner itself. */
    private Optional<Detail> cornerFan(int corner) {
        int node = origin.edges.from(corner);
        Incidence around = origin.edges.corners();
        if (!origin.curved.isCorner(origin.surface.nodes().ids()[node])
                || Arrays.stream(around.places(), around.start(node), around.end(node))
                        .anyMatch(other -> wave.travel(other) > wave.travel(corner)
                                || (wave.travel(other) == wave.travel(corner) && other < corner))) {
            return Optional.empty();
        }
        int face = corner / 3;
        Vec3 centre = origin.surface.nodes().point(node);
        double travel = wave.travel(corner);
        double rounding = ROUNDING * origin.meanEdge(face);
        List<Vec3> tangents = tangentsAt(node, travel);
        List<Vec3> normals = Arrays.stream(around.places(), around.start(node), around.end(node))
                .mapToObj(origin.curved::normal)
                .toList();
        ClippedArea clipped = new ClippedArea(at -> centre.plus(travel, at.unit()), at -> {
            double along = tangents.stream().mapToDouble(at.unit()::dot).max().orElse(0);
            if (along > SURELY_ALONG) {
                return -travel * along;
            }
            Vec3 point = centre.plus(travel, at.unit());
            Arrival first = wave.arrival(point, origin.surface.beyond()[face], rounding);
            double level = first == null
                    ? 0
                    : Math.min(first.gap(), 0) - first.source().distance(centre);
            Start start =
                    normals.stream().allMatch(normal -> normal.dot(at) < -ROUNDING) ? Start.REAR_OF_FAN : Start.FAN;
            return rounding + (level < -rounding ? level : walls.clearance(point, face, travel, start));
        });
        double area = 0;
        for (int octant = 0; octant < 8; octant++) {
            area += clipped.of(
                    X.times(1 - (octant & 1) * 2), Y.times(1 - (octant & 2)), Z.times(1 - (octant & 4) / 2.0), 4);
        }
        // The fans of its edges ask for the cells that it needs.
        return Optional.of(new Detail(centre, area, Double.POSITIVE_INFINITY, 0, Double.POSITIVE_INFINITY));
    }

    /** The directions of a node's edges along which the travel is no shorter. A ray that leans to one is not first. */
    private List<Vec3> tangentsAt(int node, double travel) {
        Incidence around = origin.edges.corners();
        return Arrays.stream(around.places(), around.start(node), around.end(node))
                .filter(edge -> Math.min(wave.travel(edge), wave.travel(HalfEdges.next(edge))) >= travel)
                .mapToObj(edge -> origin.edges
                        .vector(edge)
                        .plus(4, origin.curved.bulge(edge))
                        .unit())
                .toList();
    }

    private ClippedArea clipped(Function<Vec3, Ray> rays, int face, int partner) {
        double edge = origin.meanEdge(face);
        return new ClippedArea(at -> rays.apply(at).end(), at -> {
            Ray ray = rays.apply(at);
            if (ray.travel == 0) {
                return Double.POSITIVE_INFINITY;
            }
            double ahead = LOOK_AHEAD * ray.travel;
            double clearance = ROUNDING * edge + walls.clearance(ray.end(), face, ray.travel, ray.kind);
            if (clearance < 0) {
                return clearance;
            }
            double further = leadOfOthers(ray, ahead, face, partner);
            if (further == 0) {
                return clearance < 2 * ahead ? clearance : Double.POSITIVE_INFINITY;
            }
            double lead = leadOfOthers(ray, 0, face, partner);
            return lead > 0 ? -lead : Math.min(clearance, Math.max(0, 2 * ahead - further));
        });
    }

    /** By how much another part of the wave is first at a point some way beyond the end of a ray; zero if none is. */
    private double leadOfOthers(Ray ray, double beyond, int face, int partner) {
        Arrival first = wave.arrival(
                ray.end().plus(beyond, ray.direction), origin.surface.beyond()[face], beyond);
        if (first == null) {
            return 0;
        }
        double edge = origin.meanEdge(face);
        int sheet = origin.sheetOf(first.face());
        boolean own = (sheet == origin.sheetOf(face) || sheet == origin.sheetOf(partner))
                && first.direction().dot(ray.direction) > SAME_DIRECTION;
        return Math.max(0, beyond - first.gap() - (own ? FACET_ERROR * (edge + ray.travel) : ROUNDING * edge));
    }

    private Ray rayFrom(int face, Vec3 weights) {
        Reference curved = origin.curved;
        Vec3 normal = Nearest.blend(
                weights, curved.normal(3 * face), curved.normal(3 * face + 1), curved.normal(3 * face + 2));
        return new Ray(
                curved.pointOnFace(face, weights),
                wave.ray(face, normal.unit()),
                wave.travel(face, weights),
                Start.FACE);
    }

    private double slotBehind(int face, Ray middle) {
        double reach = WIDEST_SLOT * origin.meanEdge(face) - 2 * middle.travel;
        if (origin.surface.behind()[face] == Faces.OUTSIDE || reach <= 0) {
            return Double.POSITIVE_INFINITY;
        }
        int opposite = origin.curved.nearestFace(
                middle.start,
                reach,
                other -> origin.surface.areaVector(other).unit().dot(middle.direction) < OPPOSED
                        && origin.surface.centroid(other).minus(middle.start).dot(middle.direction) < 0);
        return opposite < 0
                ? Double.POSITIVE_INFINITY
                : origin.curved.footOnFace(opposite, middle.start).point().distance(middle.start) + 2 * middle.travel;
    }

    private static Vec3 onEdge(int edge, double along) {
        List<Vec3> corners = List.of(X, Y, Z);
        return corners.get(edge % 3).towards(corners.get((edge + 1) % 3), along);
    }

    private static int divisions(double wanted) {
        return (int) Math.max(1, Math.min(MOST_DIVISIONS, Math.ceil(wanted)));
    }
}
