package meshlake.adapt;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import meshlake.geometry.BoxTree;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Surface;

/**
 * A size field given at points, which grows away from each at the slope {@link SizeLimits#GRADING}. Its value is the
 * minimum over the points of value + slope × distance, found by a nearest-neighbour search.
 */
final class GradedSizeField implements Serializable {
    static final GradedSizeField NONE = new GradedSizeField(new double[0], new double[0]);

    private static final long serialVersionUID = 1L;

    private final double[] points;
    private final double[] values;
    private final double lowest;
    private final BoxTree tree;

    GradedSizeField(double[] points, double[] values) {
        this.points = points;
        this.values = values;
        lowest = Arrays.stream(values).min().orElse(Double.POSITIVE_INFINITY);
        tree = new BoxTree(points, FlatArrays.indices(values.length), 1);
    }

    /** Has a point at the centroid of each face whose value is finite. */
    static GradedSizeField on(Surface surface, IntToDoubleFunction valueOfFace) {
        double[] all = new double[surface.count()];
        Arrays.setAll(all, valueOfFace);
        int[] faces = FlatArrays.where(all.length, face -> Double.isFinite(all[face]));
        double[] points = new double[3 * faces.length];
        for (int i = 0; i < faces.length; i++) {
            surface.centroid(faces[i]).store(points, i);
        }
        return new GradedSizeField(points, FlatArrays.pick(all, 1, faces));
    }

    boolean isEmpty() {
        return values.length == 0;
    }

    /** The field at a point, or the ceiling if that is lower. */
    double at(Vec3 point, double ceiling) {
        int governing = governing(point, ceiling);
        return governing < 0 ? ceiling : valueFrom(governing, point);
    }

    /** The given point that sets the field at another, or -1 if the ceiling is lower. */
    int governing(Vec3 point, double ceiling) {
        return ceiling <= lowest
                ? -1
                : tree.nearest(
                        point,
                        (ceiling - lowest) / SizeLimits.GRADING,
                        i -> offsetDistance(i, point) * offsetDistance(i, point));
    }

    double valueFrom(int governing, Vec3 point) {
        return lowest + SizeLimits.GRADING * offsetDistance(governing, point);
    }

    /** The distance to point {@code i}, plus that over which the lowest value would grow to its value. */
    private double offsetDistance(int i, Vec3 point) {
        return Vec3.at(points, i).distance(point) + (values[i] - lowest) / SizeLimits.GRADING;
    }
}
