package meshlake.front;

import java.util.Arrays;
import java.util.Map;
import meshlake.geometry.ClosestPoints;
import meshlake.geometry.Vec3;
import meshlake.mesh.Faces;
import meshlake.mesh.Nodes;
import meshlake.mesh.Surface;
import org.jspecify.annotations.Nullable;

/**
 * The exact position of the fronts, by Huygens' principle: the wave has passed every point that is within the travel of
 * some point of the {@link WaveOrigin}. Measuring from one origin for many steps, rather than from the last mesh, keeps
 * meshing errors from accumulating: a node that is held back or misplaced in one step is corrected in the next.
 */
public final class Wave {
    /** The sine of the largest tilt of a ray from the normal. A new origin is needed long before that. */
    private static final double MAX_TILT = 0.5;

    /** A face is folded over if the cosine between its normal and the wave's direction is below this. */
    private static final double FOLDED = -0.5;

    final WaveOrigin origin;

    /** At each corner of each face of the origin. */
    private final double[] travels;

    private final double maxTravel;

    /**
     * The part of the wave that reaches a point first.
     *
     * @param gap its remaining distance to the point; negative once it has passed
     * @param direction its direction of travel
     * @param face the face of the origin that it comes from
     * @param source the point on that face
     */
    public record Arrival(double gap, Vec3 direction, int face, Vec3 source) {}

    /** The wave after each patch has travelled the given distance. */
    public Wave(WaveOrigin origin, Map<Integer, Double> travelByPatch) {
        this(origin, travelByPatch, RayLengths.NONE);
    }

    /** The same, except that the patches in {@code rays} take their travels from there. */
    public Wave(WaveOrigin origin, Map<Integer, Double> travelByPatch, RayLengths rays) {
        this.origin = origin;
        int[] patches = origin.surface.patches();
        travels = new double[3 * patches.length];
        for (int face = 0; face < patches.length; face++) {
            if (rays.patches().contains(patches[face])) {
                System.arraycopy(rays.travels(), 3 * face, travels, 3 * face, 3);
            } else {
                Arrays.fill(travels, 3 * face, 3 * face + 3, travelByPatch.getOrDefault(patches[face], 0.0));
            }
        }
        maxTravel = Arrays.stream(travels).max().orElse(0);
    }

    /** The longest travel of any point. */
    public double maxTravel() {
        return maxTravel;
    }

    /** The gap in a region, capped at {@code reach}. The distance from the origin is unsigned here. */
    public double gap(Vec3 point, int region, double reach) {
        int facet = nearest(point, region, reach);
        return facet < 0 ? reach : Math.sqrt(squaredDelay(facet, point)) - maxTravel;
    }

    /** The first arrival at a point of the wave that consumes the region; null if its gap exceeds {@code reach}. */
    public @Nullable Arrival arrival(Vec3 point, int region, double reach) {
        int facet = nearest(point, region, reach);
        if (facet < 0) {
            return null;
        }
        int face = origin.faces[facet];
        Vec3 weights = sourceOn(facet, point);
        WaveOrigin.Height height = origin.height(facet, weights, point);
        return new Arrival(
                height.distance() - travel(face, origin.inFace(facet, weights)),
                height.direction(),
                face,
                origin.pointOnFacet(facet, weights));
    }

    public int patchOf(Arrival arrival) {
        return origin.surface.patches()[arrival.face];
    }

    /** The region that the wave leaves behind it, or {@link Faces#OUTSIDE} where that is not meshed. */
    public int regionBehind(Arrival arrival) {
        return origin.surface.behind()[arrival.face];
    }

    /**
     * Prepares a meshed front to be the next origin. Its nodes are projected onto this wave, and each face is given to
     * the patch whose wave it lies on, since a fast patch's wave spreads into a slow neighbour. A face that then looks
     * back against the wave is left out: it is a fold at the edge of a thin shell, and would burn into the gas.
     */
    public Surface asNextOrigin(Surface moving) {
        double[] xyz = moving.nodes().xyz().clone();
        int[] patches = moving.patches().clone();
        double[] directions = new double[3 * moving.count()];
        for (int face = 0; face < moving.count(); face++) {
            Vec3 normal = moving.areaVector(face).unit();
            double edge = moving.corner(face, 0).distance(moving.corner(face, 1));
            Arrival atCentre = arrival(moving.centroid(face), moving.beyond()[face], edge);
            patches[face] = atCentre != null && atCentre.direction.dot(normal) > 0 ? patchOf(atCentre) : patches[face];
            // Close to the origin, the side that a point is on is in doubt, and so is the direction.
            if (atCentre != null
                    && 2 * Math.abs(atCentre.gap) < Math.min(edge, atCentre.source.distance(moving.centroid(face)))) {
                atCentre.direction.store(directions, face);
            }
            for (int k = 0; k < 3; k++) {
                Arrival arrival = arrival(moving.corner(face, k), moving.beyond()[face], edge);
                if (arrival != null && Math.abs(arrival.gap) < edge / 4 && arrival.direction.dot(normal) > 0) {
                    moving.corner(face, k).plus(-arrival.gap, arrival.direction).store(xyz, moving.node(face, k));
                }
            }
        }
        Surface projected = new Surface(
                new Nodes(moving.nodes().ids(), xyz), moving.triangles(), patches, moving.behind(), moving.beyond());
        return projected.select(face -> !(projected.areaVector(face).unit().dot(Vec3.at(directions, face)) < FOLDED));
    }

    /** Whether all of the origin has the same travel. */
    boolean isUniform() {
        return Arrays.stream(travels).allMatch(travel -> travel == maxTravel);
    }

    double travel(int corner) {
        return travels[corner];
    }

    double travel(int face, Vec3 weights) {
        return ClosestPoints.blend(weights, travels[3 * face], travels[3 * face + 1], travels[3 * face + 2]);
    }

    /** The direction of a ray from a face. It tilts from the given normal towards the side of shorter travel. */
    Vec3 ray(int face, Vec3 normal) {
        Vec3 gradient = travelGradient(face).across(normal);
        return normal.times(Math.sqrt(1 - gradient.dot(gradient))).minus(gradient);
    }

    /** The gradient of the travel along a face. */
    private Vec3 travelGradient(int face) {
        if (isUniform(face)) {
            return Vec3.ZERO;
        }
        Vec3 area = origin.surface.areaVector(face);
        Vec3 gradient = area.cross(origin.edges
                        .vector(3 * face + 2)
                        .times(travels[3 * face + 1] - travels[3 * face])
                        .plus(travels[3 * face + 2] - travels[3 * face], origin.edges.vector(3 * face)))
                .times(1 / (2 * area.dot(area)));
        return gradient.times(Math.min(1, MAX_TILT / gradient.length()));
    }

    private boolean isUniform(int face) {
        return travels[3 * face] == travels[3 * face + 1] && travels[3 * face] == travels[3 * face + 2];
    }

    /** The barycentric weights of the point on a facet whose wave reaches the given point first. */
    private Vec3 sourceOn(int facet, Vec3 point) {
        if (isUniform(origin.faces[facet])) {
            return origin.weightsNearest(facet, point);
        }
        Vec3 normal = origin.normalOfFacet(facet);
        Vec3 ray = ray(origin.faces[facet], normal);
        double height = origin.heightOverPlane(facet, point);
        return origin.weightsNearest(facet, point.plus(-height / ray.dot(normal), ray));
    }

    private int nearest(Vec3 point, int region, double reach) {
        int[] regions = origin.surface.beyond();
        return origin.tree.nearest(
                point,
                maxTravel + reach,
                facet ->
                        regions[origin.faces[facet]] == region ? squaredDelay(facet, point) : Double.POSITIVE_INFINITY);
    }

    /**
     * The square of (distance to the facet + longest travel − the facet's travel). It orders facets by arrival and is
     * never less than the squared distance, as the tree search requires.
     */
    private double squaredDelay(int facet, Vec3 point) {
        int face = origin.faces[facet];
        double delay;
        if (isUniform(face)) {
            double squared = origin.squaredDistance(facet, point);
            if (travels[3 * face] == maxTravel) {
                return squared;
            }
            delay = Math.sqrt(squared) + maxTravel - travels[3 * face];
        } else {
            Vec3 weights = sourceOn(facet, point);
            delay = point.distance(origin.pointOnFacet(facet, weights))
                    + maxTravel
                    - travel(face, origin.inFace(facet, weights));
        }
        return delay * delay;
    }
}
