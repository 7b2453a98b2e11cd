package meshlake.adapt;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import meshlake.geometry.BoxTree;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Surface;

/** The lowest of many cones, each of which has a value at one face and rises from there by {@link SizeLimits#GRADING}. */
final class GradedSizeField implements Serializable {
    static final GradedSizeField NONE = new GradedSizeField(new double[0], new double[0]);

    private static final long serialVersionUID = 1L;

    private final double[] tips;
    private final double[] values;
    private final double lowest;
    private final BoxTree tree;

    GradedSizeField(double[] tips, double[] values) {
        this.tips = tips;
        this.values = values;
        lowest = Arrays.stream(values).min().orElse(Double.POSITIVE_INFINITY);
        tree = new BoxTree(tips, FlatArrays.where(values.length, i -> true), 1);
    }

    /** A cone at each face whose value is finite. */
    static GradedSizeField on(Surface surface, IntToDoubleFunction valueOfFace) {
        double[] all = new double[surface.count()];
        Arrays.setAll(all, valueOfFace);
        int[] faces = FlatArrays.where(all.length, face -> Double.isFinite(all[face]));
        double[] tips = new double[3 * faces.length];
        for (int i = 0; i < faces.length; i++) {
            surface.centroid(faces[i]).store(tips, i);
        }
        return new GradedSizeField(tips, FlatArrays.pick(all, 1, faces));
    }

    /** The lowest cone at a point, or the ceiling if that is lower. */
    double at(Vec3 point, double ceiling) {
        if (ceiling <= lowest) {
            return ceiling;
        }
        int nearest =
                tree.nearest(point, (ceiling - lowest) / SizeLimits.GRADING, i -> reach(i, point) * reach(i, point));
        return nearest < 0 ? ceiling : lowest + SizeLimits.GRADING * reach(nearest, point);
    }

    /** The distance over which the lowest value would rise to that of cone {@code i} at the point. */
    private double reach(int i, Vec3 point) {
        return Vec3.at(tips, i).distance(point) + (values[i] - lowest) / SizeLimits.GRADING;
    }
}
