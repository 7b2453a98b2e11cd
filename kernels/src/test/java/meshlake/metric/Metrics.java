package meshlake.metric;

import java.util.function.Function;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;

/** Metrics for tests, as logarithms. */
public final class Metrics {
    public static final Vec3 X = new Vec3(1, 0, 0), Z = new Vec3(0, 0, 1), OBLIQUE = new Vec3(1, 2, 3).unit();

    private Metrics() {}

    /** One size along a unit vector, and another across it. */
    public static SymmetricTensor layered(Vec3 normal, double along, double across) {
        return SymmetricTensor.isotropic(MetricField.logarithm(across))
                .plus(MetricField.logarithm(along / across), SymmetricTensor.outer(normal, normal));
    }

    public static double[] atNodes(Mesh mesh, Function<Vec3, SymmetricTensor> metric) {
        return SymmetricTensor.field(
                mesh.nodes().count(), node -> metric.apply(mesh.nodes().point(node)));
    }

    /** The length of a unit edge in a direction. */
    public static double sizeAlong(SymmetricTensor logarithm, Vec3 direction) {
        return 1 / logarithm.times(0.5).exp().times(direction).length();
    }
}
