package meshlake.metric;

import java.util.function.DoubleUnaryOperator;
import meshlake.geometry.Vec3;

/**
 * The eigenvalues of a {@link SymmetricTensor} in ascending order, and their unit vectors, by Jacobi's rotations. A
 * general solver would take most of the time of building a metric, and is less exact in the small eigenvalues.
 */
public record PrincipalAxes(double[] values, double[] vectors) {
    /** Convergence is quadratic, and takes about five sweeps. The limit ends those on what is not a number. */
    private static final int MAX_SWEEPS = 16;

    private static final double NEGLIGIBLE = 1e-15;

    public static PrincipalAxes of(SymmetricTensor tensor) {
        PrincipalAxes axes = new PrincipalAxes(
                new double[] {tensor.xx(), tensor.yy(), tensor.zz()}, new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1});
        double[] offDiagonal = {tensor.yz(), tensor.xz(), tensor.xy()};
        boolean rotated = true;
        for (int sweep = 0; sweep < MAX_SWEEPS && rotated; sweep++) {
            rotated = false;
            for (int axis = 0; axis < 3; axis++) {
                rotated |= axes.rotateAbout(axis, offDiagonal);
            }
        }
        axes.order(0, 1);
        axes.order(1, 2);
        axes.order(0, 1);
        return axes;
    }

    public double value(int k) {
        return values[k];
    }

    public Vec3 axis(int k) {
        return Vec3.at(vectors, k);
    }

    /** The tensor with the same axes and a function of each eigenvalue. */
    public SymmetricTensor tensor(DoubleUnaryOperator function) {
        SymmetricTensor sum = SymmetricTensor.ZERO;
        for (int k = 0; k < 3; k++) {
            sum = sum.plus(function.applyAsDouble(values[k]), SymmetricTensor.outer(axis(k), axis(k)));
        }
        return sum;
    }

    /** Zeroes the entry between the other two axes, unless it is negligible already. */
    private boolean rotateAbout(int axis, double[] offDiagonal) {
        int p = (axis + 1) % 3, q = (axis + 2) % 3;
        double entry = offDiagonal[axis];
        if (Math.abs(entry) <= NEGLIGIBLE * (Math.abs(values[p]) + Math.abs(values[q]))) {
            return false;
        }
        double ratio = (values[q] - values[p]) / (2 * entry);
        double tangent = Math.copySign(1, ratio) / (Math.abs(ratio) + Math.sqrt(ratio * ratio + 1));
        double cosine = 1 / Math.sqrt(tangent * tangent + 1), sine = tangent * cosine;
        values[p] -= tangent * entry;
        values[q] += tangent * entry;
        offDiagonal[axis] = 0;
        rotate(offDiagonal, q, p, cosine, sine);
        for (int k = 0; k < 3; k++) {
            rotate(vectors, 3 * p + k, 3 * q + k, cosine, sine);
        }
        return true;
    }

    private static void rotate(double[] array, int i, int j, double cosine, double sine) {
        double first = array[i];
        array[i] = cosine * first - sine * array[j];
        array[j] = sine * first + cosine * array[j];
    }

    private void order(int i, int j) {
        if (values[i] > values[j]) {
            double value = values[i];
            values[i] = values[j];
            values[j] = value;
            Vec3 vector = axis(i);
            axis(j).store(vectors, i);
            vector.store(vectors, j);
        }
    }
}
