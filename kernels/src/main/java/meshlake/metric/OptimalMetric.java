package meshlake.metric;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The metric that leaves the least interpolation error in the L² norm, for as many cells as it asks for.
 *
 * <p>The optimum gives each cell the same squared error times volume, and the same error along each principal axis of the
 * Hessian H. Without limits that is det|H|^(-1/7) |H|, up to a factor. Where an axis is held at the
 * largest size, the others are solved for again, so that a plane shock is treated as the one-dimensional feature that it is.
 *
 * @param maxAspect the largest ratio of two sizes at a node
 */
public record OptimalMetric(double maxAspect) implements Serializable {
    /**
     * The logarithms of the metric.
     *
     * @param hessians positive semidefinite, at each node
     * @param largestSizes at each node
     * @param level the logarithm of each cell's squared error times its volume
     */
    public double[] of(double[] hessians, double[] largestSizes, double level) {
        return SymmetricTensor.field(
                largestSizes.length, node -> at(SymmetricTensor.at(hessians, node), largestSizes[node], level));
    }

    private SymmetricTensor at(SymmetricTensor hessian, double largestSize, double level) {
        PrincipalAxes axes = PrincipalAxes.of(hessian);
        double least = Math.max(Double.MIN_NORMAL, axes.value(2) / (maxAspect * maxAspect));
        double[] curvatures = new double[3];
        Arrays.setAll(curvatures, k -> StrictMath.log(Math.max(least, axes.value(k))));
        double coarsest = MetricField.logarithm(largestSize);
        // With e the logarithm of the error along a free axis, that of the metric is the curvature's less e.
        double error = 0;
        for (int held = 0; held < 3; held++) {
            double sum = held * coarsest;
            for (int k = held; k < 3; k++) {
                sum += curvatures[k];
            }
            error = (2 * level + sum) / (7 - held);
            if (curvatures[held] - error >= coarsest) {
                break;
            }
        }
        double found = error;
        return axes.tensor(value -> Math.max(coarsest, StrictMath.log(Math.max(least, value)) - found));
    }
}
