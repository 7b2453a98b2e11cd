package meshlake.metric;

import com.carrotsearch.hppc.IntArrayList;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * The second derivatives of the quadratic that fits values at some points best. The points are first mapped to have the
 * same spread in all directions, so that the fit is as good among stretched cells as among regular ones. An instance is
 * reused from stencil to stencil.
 */
final class QuadraticFit {
    /** One constant, three linear and six quadratic. */
    private static final int TERMS = 10;

    /** Where the points do not fix a second derivative, as across a layer one cell thick, this makes it zero. */
    private static final double REGULARISATION = 1e-6;

    /** A smaller spread, as a share of the largest, is rounding. */
    private static final double FLATTEST = 1e-13;

    /** A point's weight falls with the eighth power of its distance, but for this term, which bounds it at the centre. */
    private static final double CORE = 1;

    private final DMatrixRMaj normal = new DMatrixRMaj(TERMS, TERMS);
    private final DMatrixRMaj right = new DMatrixRMaj(TERMS, 1);
    private final DMatrixRMaj solution = new DMatrixRMaj(TERMS, 1);
    private final LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(TERMS);
    private final double[] terms = new double[TERMS];

    /** For each point, its terms times its weight. */
    private double[] weighted = new double[0];

    private SymmetricTensor map = SymmetricTensor.IDENTITY;

    /** Prepares for the listed points, of which those nearest a centre count most. False if they cannot be fitted. */
    boolean load(double[] xyz, IntArrayList points, Vec3 centre) {
        SymmetricTensor spread = SymmetricTensor.ZERO;
        for (int i = 0; i < points.size(); i++) {
            Vec3 offset = Vec3.at(xyz, points.get(i)).minus(centre);
            spread = spread.plus(1.0 / points.size(), SymmetricTensor.outer(offset, offset));
        }
        double least = FLATTEST * spread.trace();
        map = PrincipalAxes.of(spread).tensor(squared -> 1 / Math.sqrt(Math.max(least, squared)));
        weighted = weighted.length < TERMS * points.size() ? new double[2 * TERMS * points.size()] : weighted;
        normal.zero();
        for (int i = 0; i < points.size(); i++) {
            add(i, map.times(Vec3.at(xyz, points.get(i)).minus(centre)));
        }
        double regularisation = REGULARISATION * normal.get(0, 0);
        for (int row = 0; row < TERMS; row++) {
            normal.add(row, row, row < 4 ? REGULARISATION * regularisation : regularisation);
            for (int column = 0; column < row; column++) {
                normal.set(column, row, normal.get(row, column));
            }
        }
        return least > 0 && solver.setA(normal);
    }

    /** The Hessian of one component of a field at the points that were loaded. */
    SymmetricTensor hessian(Field field, int component, IntArrayList points) {
        right.zero();
        double reference = field.values()[field.components() * points.get(0) + component];
        for (int i = 0; i < points.size(); i++) {
            double value = field.values()[field.components() * points.get(i) + component] - reference;
            for (int term = 0; term < TERMS; term++) {
                right.data[term] += weighted[TERMS * i + term] * value;
            }
        }
        solver.solve(right, solution);
        return SymmetricTensor.from(solution.data, TERMS - SymmetricTensor.COMPONENTS)
                .between(map);
    }

    private void add(int index, Vec3 point) {
        terms[0] = 1;
        terms[1] = point.x();
        terms[2] = point.y();
        terms[3] = point.z();
        new SymmetricTensor(
                        point.x() * point.x() / 2,
                        point.y() * point.y() / 2,
                        point.z() * point.z() / 2,
                        point.x() * point.y(),
                        point.y() * point.z(),
                        point.x() * point.z())
                .copyTo(terms, 4);
        double squared = CORE + point.dot(point), weight = 1 / (squared * squared * squared * squared);
        for (int row = 0; row < TERMS; row++) {
            double factor = weight * terms[row];
            weighted[TERMS * index + row] = factor;
            for (int column = 0; column <= row; column++) {
                normal.data[TERMS * row + column] += factor * terms[column];
            }
        }
    }
}
