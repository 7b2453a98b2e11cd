package meshlake.motion;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import meshlake.geometry.Vec3;
import meshlake.sparse.SymmetricEigen;
import meshlake.surface.FootPoint;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The rigid motions that slide a surface over itself: three for a plane or a sphere, two for a cylinder, and one for a surface of
 * revolution, an extrusion or a helix. They are the twists whose velocities are tangent to it, found by least squares.
 *
 * <p>A twist's slope is the root mean square of its velocity along the normals, over that of its whole velocity.
 */
public final class Freedom implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The normals of a coarse wall are this far out. No steeper twist slides. */
    private static final double STEEPEST = 0.02;

    /** A twist slides if its slope is below this, or within {@link #SPREAD} times the least. */
    private static final double GENTLE = 0.005, SPREAD = 10;

    /** Even where the normals are exact, the numbers of a case are not. */
    private static final double LEAST_TOLERANCE = 1e-4;

    /** Velocities below this share of the surface's size are rounding. */
    private static final double ROUNDING = 1e-11;

    private final List<FootPoint> samples;
    private final List<Twist> basis = new ArrayList<>();
    private final double radius;
    private final double tolerance;
    private final double uncertainty;

    /** The samples are points with their normals, and must not lie on one line. */
    public Freedom(List<FootPoint> samples) {
        this.samples = List.copyOf(samples);
        Vec3 centre = samples.stream()
                .map(FootPoint::point)
                .reduce(Vec3.ZERO, Vec3::plus)
                .times(1.0 / samples.size());
        radius = samples.stream()
                .mapToDouble(sample -> sample.point().distance(centre))
                .max()
                .orElseThrow();
        List<Twist> axes = new ArrayList<>();
        for (Vec3 axis : List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1))) {
            axes.add(new Twist(Vec3.ZERO, centre, axis));
            axes.add(new Twist(axis.times(1 / radius), centre, Vec3.ZERO));
        }
        SymmetricEigen speeds = SymmetricEigen.of(6, gram(axes, this::product));
        List<Twist> units = new ArrayList<>();
        for (int k = 0; k < 6; k++) {
            units.add(combined(axes, speeds.vectors()[k], 1 / Math.sqrt(speeds.values()[k])));
        }
        SymmetricEigen slopes = SymmetricEigen.of(6, gram(units, this::normalProduct));
        double[] sorted = Arrays.stream(slopes.values())
                .map(squared -> Math.sqrt(Math.abs(squared)))
                .toArray();
        double limit = Math.min(STEEPEST, Math.max(GENTLE, SPREAD * sorted[0]));
        for (int k = 0; k < 6 && sorted[k] < limit; k++) {
            basis.add(combined(units, slopes.vectors()[k], 1));
        }
        uncertainty = basis.isEmpty() ? 0 : sorted[basis.size() - 1] / sorted[Math.min(basis.size(), 5)];
        tolerance = basis.isEmpty() ? STEEPEST : Math.max(LEAST_TOLERANCE, 2 * sorted[basis.size() - 1]);
    }

    /** The number of independent motions. */
    public int degrees() {
        return basis.size();
    }

    /** About how far the motions may be out, in radians. */
    double uncertainty() {
        return uncertainty;
    }

    public boolean allows(Twist twist) {
        return Math.sqrt(normalProduct(twist, twist))
                <= tolerance * Math.sqrt(product(twist, twist)) + ROUNDING * radius;
    }

    /**
     * The sliding twist that is nearest to another in a body's kinetic energy. By Gauss's principle, that is what a wall without
     * friction leaves of a velocity or an acceleration.
     */
    Twist nearest(Twist free, Inertia inertia, BodyState body) {
        Twist none = new Twist(Vec3.ZERO, body.centre(), Vec3.ZERO);
        if (basis.isEmpty()) {
            return none;
        }
        ToDoubleBiFunction<Twist, Twist> energy =
                (a, b) -> inertia.mass() * a.at(body.centre()).dot(b.at(body.centre()))
                        + a.spin().dot(inertia.angularMomentum(body.attitude().unit(), b.spin()));
        DMatrixRMaj weights = new DMatrixRMaj(basis.size(), 1);
        CommonOps_DDRM.solve(
                new DMatrixRMaj(basis.size(), basis.size(), true, gram(basis, energy)),
                new DMatrixRMaj(basis.stream()
                        .mapToDouble(twist -> energy.applyAsDouble(twist, free))
                        .toArray()),
                weights);
        return none.plus(1, combined(basis, weights.data, 1));
    }

    private double product(Twist a, Twist b) {
        return samples.stream()
                        .mapToDouble(sample -> a.at(sample.point()).dot(b.at(sample.point())))
                        .sum()
                / samples.size();
    }

    private double normalProduct(Twist a, Twist b) {
        return samples.stream()
                        .mapToDouble(sample -> across(a, sample) * across(b, sample))
                        .sum()
                / samples.size();
    }

    private static double across(Twist twist, FootPoint sample) {
        return twist.at(sample.point()).dot(sample.direction());
    }

    private static double[] gram(List<Twist> twists, ToDoubleBiFunction<Twist, Twist> product) {
        int size = twists.size();
        double[] matrix = new double[size * size];
        Arrays.setAll(matrix, i -> product.applyAsDouble(twists.get(i / size), twists.get(i % size)));
        return matrix;
    }

    private static Twist combined(List<Twist> twists, double[] weights, double scale) {
        Twist sum = new Twist(Vec3.ZERO, twists.get(0).centre(), Vec3.ZERO);
        for (int k = 0; k < twists.size(); k++) {
            sum = sum.plus(scale * weights[k], twists.get(k));
        }
        return sum;
    }
}
