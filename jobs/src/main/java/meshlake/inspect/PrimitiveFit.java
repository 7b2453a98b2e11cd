package meshlake.inspect;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.inspect.Primitive.Kind;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.Pair;

/**
 * Fits a cylinder, a cone or a sphere to faces. Their normals give a first guess, and Levenberg-Marquardt then minimises
 * the distances of their nodes. Nodes lie on the true surface, whereas facets are chords of it.
 */
final class PrimitiveFit {
    /** This many nodes, spread over all, fix six parameters well. */
    private static final int SAMPLES = 2000;

    /** The search needs a few steps. It is stopped where it creeps, as along the kink at a cone's tip. */
    private static final int MAX_STEPS = 25;

    private static final int MAX_EVALUATIONS = 10 * MAX_STEPS;

    /** Of the parameters, which are angles or fractions of the radius, for derivatives by differences. */
    private static final double STEP = 1e-7;

    private final Primitive guess;
    private final Vec3 u;
    private final Vec3 v;

    private PrimitiveFit(Primitive guess) {
        this.guess = guess;
        Vec3 axis = guess.axis();
        u = (Math.abs(axis.x()) < 0.6 ? new Vec3(1, 0, 0) : new Vec3(0, 1, 0))
                .across(axis)
                .unit();
        v = axis.cross(u);
    }

    /** The nearest primitive of a kind, however poorly it fits. Empty if the search does not converge. */
    static Optional<Primitive> of(Kind kind, Facets facets, List<Vec3> points) {
        int count = Math.min(SAMPLES, points.size());
        List<Vec3> samples = IntStream.range(0, count)
                .mapToObj(i -> points.get((int) ((long) i * points.size() / count)))
                .toList();
        return new PrimitiveFit(guess(kind, facets)).refined(samples).map(fit -> fit.levelWith(facets.centre));
    }

    /** A cylinder's normals are square to its axis, and a cone's all make one angle with it. */
    private static Primitive guess(Kind kind, Facets facets) {
        Vec3 offset = kind == Kind.CONE ? facets.meanNormal : Vec3.ZERO;
        Vec3 axis = kind == Kind.SPHERE
                ? Vec3.ZERO
                : MomentAxes.of(facets.secondMoment(face -> facets.normal(face).minus(offset)))
                        .leastDirection();
        Vec3 origin = whereNormalsMeet(facets, axis);
        IntFunction<Vec3> radial =
                face -> facets.surface.centroid(face).minus(origin).across(axis);
        double outward = Math.signum(facets.mean(face -> facets.normal(face).dot(radial.apply(face))));
        return new Primitive(
                kind,
                origin,
                axis,
                facets.mean(face -> radial.apply(face).length()),
                StrictMath.asin(-outward * offset.dot(axis)));
    }

    /** The point nearest to the lines of all normals, seen along the axis. */
    private static Vec3 whereNormalsMeet(Facets facets, Vec3 axis) {
        IntFunction<Vec3> direction = face -> facets.normal(face).across(axis).unit();
        RealMatrix normalEquations = MatrixUtils.createRealIdentityMatrix(3).subtract(facets.secondMoment(direction));
        Vec3 load = facets.meanVector(face ->
                facets.surface.centroid(face).minus(facets.centre).across(axis).across(direction.apply(face)));
        RealVector shift = new SingularValueDecomposition(normalEquations)
                .getSolver()
                .solve(new ArrayRealVector(new double[] {load.x(), load.y(), load.z()}));
        return facets.centre.plus(Vec3.at(shift.toArray(), 0));
    }

    private Optional<Primitive> refined(List<Vec3> samples) {
        int unknowns = guess.kind() == Kind.SPHERE ? 4 : guess.kind() == Kind.CYLINDER ? 5 : 6;
        if (samples.size() <= unknowns || !(guess.radius() > 0)) {
            return Optional.empty();
        }
        Function<RealVector, RealVector> distances = change -> {
            Primitive trial = changed(change.toArray());
            return new ArrayRealVector(samples.stream()
                    .mapToDouble(point -> trial.distance(point) / guess.radius())
                    .toArray());
        };
        LeastSquaresBuilder problem = new LeastSquaresBuilder()
                .model(change -> withJacobian(distances, change))
                .start(new double[unknowns])
                .target(new double[samples.size()])
                .checker((step, before, after) -> step >= MAX_STEPS)
                .maxEvaluations(MAX_EVALUATIONS)
                .maxIterations(MAX_EVALUATIONS);
        try {
            return Optional.of(changed(new LevenbergMarquardtOptimizer()
                    .optimize(problem.build())
                    .getPoint()
                    .toArray()));
        } catch (MathIllegalStateException noConvergence) {
            return Optional.empty();
        }
    }

    private static Pair<RealVector, RealMatrix> withJacobian(Function<RealVector, RealVector> function, RealVector at) {
        RealVector value = function.apply(at);
        RealMatrix jacobian = MatrixUtils.createRealMatrix(value.getDimension(), at.getDimension());
        for (int k = 0; k < at.getDimension(); k++) {
            RealVector beside = at.copy();
            beside.addToEntry(k, STEP);
            jacobian.setColumnVector(k, function.apply(beside).subtract(value).mapDivide(STEP));
        }
        return new Pair<>(value, jacobian);
    }

    /** The parameters change the radius, then move the origin, then tilt the axis, then open the cone. */
    private Primitive changed(double[] by) {
        double radius = guess.radius() * (1 + by[0]);
        if (guess.kind() == Kind.SPHERE) {
            Vec3 centre = guess.origin().plus(guess.radius(), new Vec3(by[1], by[2], by[3]));
            return new Primitive(Kind.SPHERE, centre, Vec3.ZERO, radius, 0);
        }
        return new Primitive(
                guess.kind(),
                guess.origin().plus(guess.radius() * by[1], u).plus(guess.radius() * by[2], v),
                guess.axis().plus(by[3], u).plus(by[4], v).unit(),
                radius,
                guess.kind() == Kind.CONE ? guess.halfAngle() + by[5] : 0);
    }
}
