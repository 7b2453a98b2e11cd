package meshlake.sparse;

import java.util.Arrays;
import java.util.List;

/**
 * Anderson's acceleration (1965) of a fixed-point iteration, which is a quasi-Newton method. On a linear problem
 * it converges as GMRES does, also where plain iteration diverges.
 *
 * @param guesses all so far, in turn
 * @param residuals for each guess, what the iteration made of it, less the guess
 */
public record AndersonMixing(RowLayout rows, List<double[]> guesses, List<double[]> residuals) {
    /** The combination of the guesses that has the least residual, plus a share of that residual. */
    public double[] next(double relaxation) {
        int count = guesses.size() - 1;
        double[] last = residuals.get(count), right = new double[count], products = new double[count * count];
        double[][] changes = new double[count][];
        double[] scales = new double[count];
        for (int i = 0; i < count; i++) {
            changes[i] = change(residuals, i);
            double length = Math.sqrt(rows.dot(changes[i], changes[i]));
            scales[i] = length > 0 ? 1 / length : 0;
            right[i] = scales[i] * rows.dot(changes[i], last);
            for (int j = 0; j <= i; j++) {
                products[count * i + j] =
                        products[count * j + i] = scales[i] * scales[j] * rows.dot(changes[i], changes[j]);
            }
        }
        double[] next = guesses.get(count).clone();
        Arrays.setAll(next, k -> next[k] + relaxation * last[k]);
        double[] inverse =
                count == 0 ? products : SymmetricEigen.of(count, products).pseudoInverse();
        for (int i = 0; i < count; i++) {
            double weight = 0;
            for (int j = 0; j < count; j++) {
                weight += scales[i] * inverse[count * i + j] * right[j];
            }
            double[] ofGuess = change(guesses, i);
            for (int k = 0; k < next.length; k++) {
                next[k] -= weight * (ofGuess[k] + relaxation * changes[i][k]);
            }
        }
        return next;
    }

    /** The relaxation that would have been best for the first guess, by Aitken's rule. It needs two. */
    public double aitken() {
        double[] ofResidual = change(residuals, 0);
        return -rows.dot(change(guesses, 0), ofResidual) / rows.dot(ofResidual, ofResidual);
    }

    private static double[] change(List<double[]> vectors, int from) {
        double[] change = vectors.get(from + 1).clone();
        Arrays.setAll(change, k -> change[k] - vectors.get(from)[k]);
        return change;
    }
}
