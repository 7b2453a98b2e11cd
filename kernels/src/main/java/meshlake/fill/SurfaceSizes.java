package meshlake.fill;

import com.carrotsearch.hppc.DoubleArrayList;
import java.util.Arrays;
import meshlake.adapt.PointSizes;
import meshlake.adapt.SizeLimits;
import meshlake.geometry.BoxTree;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.quality.TetShape;
import meshlake.repair.SurfaceTriangles;

/**
 * The edge length that each triangle of a subdivided surface needs. On a curved sheet it is below the size asked where a
 * chord would miss the tolerance, or would use up much of a thin wall or a narrow gap.
 */
final class SurfaceSizes {
    /** Of the thickness: the largest sagitta. */
    private static final double WALL_SHARE = 1.0 / 16;

    /** Of the tolerance: the largest sagitta. On a sphere, a triangle's centre is a third further off than its edges. */
    private static final double EDGE_SHARE = 0.75;

    /** The two sides of a wall are parallel within this angle. Others form a wedge, which no size would resolve. */
    private static final double PARALLEL_COSINE = TetShape.cosine(25);

    /**
     * Of the size asked, or of the radius if that is smaller: the least that a wall asks for, since the thickness falls to
     * zero where two faces touch.
     */
    private static final double SMALLEST = 1.0 / 64;

    private final SurfaceTriangles surface;
    private final double size;
    private final int[] triangles;
    private final BoxTree tree;
    private final double[] sizes;

    /** The tolerance may be infinite. */
    SurfaceSizes(SurfaceSubdivision division, double size, double tolerance) {

        this.size = size;
        surface = division.surface;
        triangles = surface.all();
        tree = new BoxTree(surface.points.xyz(), surface.corners(triangles), 3);
        sizes = FlatArrays.constant(surface.indexLimit(), size);
        for (int triangle : triangles) {
            double curvature = division.shape.curvature(division.facetUnder(triangle));
            if (curvature > 0) {
                double allowed = Math.min(size, SizeLimits.forSagitta(EDGE_SHARE * tolerance, curvature));
                sizes[triangle] = Math.min(allowed, forWall(triangle, curvature, allowed));
            }
        }
    }

    /**
     * A multiple of the size, but no less than half the triangle's longest edge, since chords that are far too long
     * misjudge the thickness.
     */
    double nextSize(int triangle, double scale) {
        return Math.max(scale * sizes[triangle], surface.length(triangle) / 2);
    }

    /** The area that the surface would have if each part were magnified until it needed the size asked. */
    double equivalentArea() {
        return Arrays.stream(triangles)
                .mapToDouble(t -> surface.areaVector(t).length() * (size / sizes[t]) * (size / sizes[t]))
                .sum();
    }

    /** The sizes that are below the one asked. */
    PointSizes smaller() {
        DoubleArrayList places = new DoubleArrayList(), values = new DoubleArrayList();
        for (int triangle : triangles) {
            if (sizes[triangle] < size) {
                Vec3 centroid = surface.centroid(triangle);
                places.add(centroid.x(), centroid.y(), centroid.z());
                values.add(sizes[triangle]);
            }
        }
        return new PointSizes(places.toArray(), values.toArray());
    }

    private double forWall(int triangle, double curvature, double allowed) {
        double ratio = allowed / SizeLimits.forSagitta(WALL_SHARE, curvature);
        // A wall that is thicker than this needs no smaller size, and a fillet is no wall to a face far from it.
        double reach = Math.min(ratio * ratio, 2 * allowed);
        return Math.max(
                SMALLEST * Math.min(size, 1 / curvature),
                SizeLimits.forSagitta(WALL_SHARE * thickness(triangle, reach), curvature));
    }

    /** The distance along the normal, either way, to a triangle that is about parallel; infinite beyond the reach. */
    private double thickness(int triangle, double reach) {
        Vec3 centroid = surface.centroid(triangle);
        Vec3 normal = surface.areaVector(triangle).unit();
        double[] nearest = {Double.POSITIVE_INFINITY};
        tree.forEachAlong(centroid.plus(-reach, normal), centroid.plus(reach, normal), item -> {
            Vec3 facing = surface.areaVector(triangles[item]).unit();
            double along = surface.centroid(triangles[item]).minus(centroid).dot(facing) / normal.dot(facing);
            if (triangles[item] != triangle
                    && Math.abs(normal.dot(facing)) > PARALLEL_COSINE
                    && Math.abs(along) <= Math.min(reach, nearest[0])
                    && surface.covers(triangles[item], centroid.plus(along, normal))) {
                nearest[0] = Math.abs(along);
            }
        });
        return nearest[0];
    }
}
