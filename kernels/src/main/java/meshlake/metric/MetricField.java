package meshlake.metric;

import java.util.Arrays;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;
import meshlake.quality.ShapeMeasure;

/**
 * The metric that a mesh is adapted to, as an internal node field. It holds each tensor's logarithm, since those are what
 * is averaged and interpolated: a mean of the tensors themselves would ask for the smallest size of any of them.
 */
public final class MetricField {
    public static final String NAME = Field.INTERNAL_PREFIX + "log_metric";

    private MetricField() {}

    public static Field of(double[] logarithms) {
        return new Field(NAME, Location.NODE, SymmetricTensor.COMPONENTS, false, logarithms);
    }

    public static boolean isOn(Mesh mesh) {
        return mesh.field(NAME, Location.NODE).isPresent();
    }

    public static double[] logarithms(Mesh mesh) {
        return mesh.field(NAME, Location.NODE).orElseThrow().values();
    }

    /** The tensors themselves, as a field for users. */
    public static Field exported(Mesh mesh, String name) {
        double[] logarithms = logarithms(mesh);
        return new Field(
                name,
                Location.NODE,
                SymmetricTensor.COMPONENTS,
                false,
                SymmetricTensor.field(
                        mesh.nodes().count(),
                        node -> PrincipalAxes.of(SymmetricTensor.at(logarithms, node))
                                .tensor(StrictMath::exp)));
    }

    /** Caps the three sizes at each node. An infinite size is no cap. */
    public static double[] capped(double[] logarithms, double[] largestSizes) {
        return SymmetricTensor.field(largestSizes.length, node -> {
            SymmetricTensor given = SymmetricTensor.at(logarithms, node);
            double least = logarithm(largestSizes[node]);
            return Double.isFinite(least) ? PrincipalAxes.of(given).tensor(value -> Math.max(least, value)) : given;
        });
    }

    /** Multiplies all sizes by a factor. */
    public static double[] scaled(double[] logarithms, double factor) {
        return SymmetricTensor.field(
                logarithms.length / SymmetricTensor.COMPONENTS,
                node -> SymmetricTensor.at(logarithms, node).plus(logarithm(factor), SymmetricTensor.IDENTITY));
    }

    /** Shapes as the mesh's metric sees them, if it has one. */
    public static ShapeMeasure measureOf(Mesh mesh) {
        return isOn(mesh) ? NodeMetrics.of(logarithms(mesh)) : ShapeMeasure.EUCLIDEAN;
    }

    /** The edge length that an eigenvalue of a metric's logarithm stands for. */
    public static double size(double logarithm) {
        return StrictMath.exp(-logarithm / 2);
    }

    /** The inverse of {@link #size}. */
    public static double logarithm(double size) {
        return -2 * StrictMath.log(size);
    }

    /** At each node, one of the three principal sizes: 0 for the largest, and 2 for the smallest. */
    public static double[] principalSizes(double[] logarithms, int rank) {
        double[] sizes = new double[logarithms.length / SymmetricTensor.COMPONENTS];
        Arrays.setAll(
                sizes,
                node -> size(
                        PrincipalAxes.of(SymmetricTensor.at(logarithms, node)).value(rank)));
        return sizes;
    }
}
