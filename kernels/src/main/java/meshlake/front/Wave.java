package meshlake.front;

import java.util.Arrays;
import java.util.Map;
import meshlake.geometry.Vec3;
import meshlake.mesh.Nodes;
import meshlake.mesh.Surface;
import meshlake.surface.ClosestPoints;
import org.jspecify.annotations.Nullable;

/**
 * Where the fronts ought to be, by Huygens' principle: everything within a point's travel of the {@link WaveOrigin} has
 * been passed. Measuring from one origin for many steps, rather than from the last mesh, keeps the errors of meshing
 * from adding up: a node that is held back or misplaced in one step is put right in the next.
 */
public final class Wave {
    /** The sine of the largest angle by which a ray leans from the normal; a new origin is due long before that. */
    private static final double MAX_LEAN = 0.5;

    final WaveOrigin origin;

    /** At each corner of each face of the origin. */
    private final double[] travels;

    private final double farthest;

    /**
     * The nearest part of the wave.
     *
     * @param gap how far it has yet to go to the point; negative once it has passed
     * @param direction the way it travels there
     * @param face the origin's face that it came from
     * @param source the point of that face
     */
    public record Arrival(double gap, Vec3 direction, int face, Vec3 source) {}

    /** The wave after each patch has gone its distance. */
    public Wave(WaveOrigin origin, Map<Integer, Double> travelByPatch) {
        this(origin, travelByPatch, RayLengths.NONE);
    }

    /** The same, but for the patches that have rays. */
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
        farthest = Arrays.stream(travels).max().orElse(0);
    }

    /** The longest travel of any point. */
    public double farthest() {
        return farthest;
    }

    /** The gap in a region, but no more than {@code reach}. Points behind the origin count by their distance too. */
    public double gap(Vec3 point, int region, double reach) {
        int facet = nearest(point, region, reach);
        return facet < 0 ? reach : Math.sqrt(squaredDelay(facet, point)) - farthest;
    }

    /** Null if the wave that consumes the region is further off than {@code reach}. */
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
     * A meshed front as the origin of a further wave: its nodes put on this wave, and each face given to the patch
     * whose wave it is, since a fast patch's wave spreads into a slow neighbour.
     */
    public Surface restartFrom(Surface moving) {
        double[] xyz = moving.nodes().xyz().clone();
        int[] patches = moving.patches().clone();
        for (int face = 0; face < moving.count(); face++) {
            Vec3 normal = moving.areaVector(face).unit();
            double edge = moving.corner(face, 0).distance(moving.corner(face, 1));
            Arrival atCentre = arrival(moving.centroid(face), moving.beyond()[face], edge);
            patches[face] = atCentre != null && atCentre.direction.dot(normal) > 0 ? patchOf(atCentre) : patches[face];
            for (int k = 0; k < 3; k++) {
                Arrival arrival = arrival(moving.corner(face, k), moving.beyond()[face], edge);
                if (arrival != null && Math.abs(arrival.gap) < edge / 4 && arrival.direction.dot(normal) > 0) {
                    moving.corner(face, k).plus(-arrival.gap, arrival.direction).store(xyz, moving.node(face, k));
                }
            }
        }
        return new Surface(
                new Nodes(moving.nodes().ids(), xyz), moving.triangles(), patches, moving.behind(), moving.beyond());
    }

    /** Whether all of the origin has the same travel. */
    boolean isEven() {
        return Arrays.stream(travels).allMatch(travel -> travel == farthest);
    }

    double travel(int corner) {
        return travels[corner];
    }

    double travel(int face, Vec3 weights) {
        return ClosestPoints.blend(weights, travels[3 * face], travels[3 * face + 1], travels[3 * face + 2]);
    }

    /** The direction of a ray from a face, which leans from the given normal towards where the travel is shorter. */
    Vec3 ray(int face, Vec3 normal) {
        Vec3 slope = slope(face).across(normal);
        return normal.times(Math.sqrt(1 - slope.dot(slope))).minus(slope);
    }

    /** The gradient of the travel along a face. */
    private Vec3 slope(int face) {
        if (isEven(face)) {
            return Vec3.ZERO;
        }
        Vec3 area = origin.surface.areaVector(face);
        Vec3 slope = area.cross(origin.edges
                        .vector(3 * face + 2)
                        .times(travels[3 * face + 1] - travels[3 * face])
                        .plus(travels[3 * face + 2] - travels[3 * face], origin.edges.vector(3 * face)))
                .times(1 / (2 * area.dot(area)));
        return slope.times(Math.min(1, MAX_LEAN / slope.length()));
    }

    private boolean isEven(int face) {
        return travels[3 * face] == travels[3 * face + 1] && travels[3 * face] == travels[3 * face + 2];
    }

    /** The weights of the place on a facet whose wave reaches the point first. */
    private Vec3 sourceOn(int facet, Vec3 point) {
        if (isEven(origin.faces[facet])) {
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
                farthest + reach,
                facet ->
                        regions[origin.faces[facet]] == region ? squaredDelay(facet, point) : Double.POSITIVE_INFINITY);
    }

    /** The distance to a facet plus the head start of the farthest travel over its own, squared. */
    private double squaredDelay(int facet, Vec3 point) {
        int face = origin.faces[facet];
        double delay;
        if (isEven(face)) {
            double squared = origin.squaredDistance(facet, point);
            if (travels[3 * face] == farthest) {
                return squared;
            }
            delay = Math.sqrt(squared) + farthest - travels[3 * face];
        } else {
            Vec3 weights = sourceOn(facet, point);
            delay = point.distance(origin.pointOnFacet(facet, weights))
                    + farthest
                    - travel(face, origin.inFace(facet, weights));
        }
        return delay * delay;
    }
}
