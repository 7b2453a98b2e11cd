package meshlake.transfer;

import java.util.Arrays;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.metric.MetricMean;
import meshlake.metric.PrincipalAxes;
import meshlake.metric.SymmetricTensor;

/** The old cells, faces or nodes that make up one new value, each with a positive weight. */
final class WeightedMean {
    static final double[] NO_GRADIENTS = {};

    private int[] rows = new int[64];
    private double[] weights = new double[64];
    private double[] offsets = new double[3 * 64];
    private int count;
    private double weight;

    void clear() {
        count = 0;
        weight = 0;
    }

    /** Adds a row whose value is to be taken at an offset from its centre. */
    void add(int row, double rowWeight, Vec3 offset) {
        if (count == rows.length) {
            rows = Arrays.copyOf(rows, 2 * count);
            weights = Arrays.copyOf(weights, 2 * count);
            offsets = Arrays.copyOf(offsets, 6 * count);
        }
        rows[count] = row;
        weights[count] = rowWeight;
        offset.store(offsets, count++);
        weight += rowWeight;
    }

    /** Makes this a plain copy of one row. */
    void setToCopyOf(int row) {
        clear();
        add(row, 1, Vec3.ZERO);
    }

    int count() {
        return count;
    }

    int row(int i) {
        return rows[i];
    }

    double weight() {
        return weight;
    }

    int heaviestRow() {
        int heaviest = 0;
        for (int i = 1; i < count; i++) {
            heaviest = weights[i] > weights[heaviest] ? i : heaviest;
        }
        return rows[heaviest];
    }

    /**
     * Writes the weighted mean of a field, or, of an integer field, the value with most weight.
     *
     * @param gradients a gradient for each of the field's numbers, or {@link #NO_GRADIENTS}
     */
    void write(Field from, double[] gradients, Field to, int row) {
        int width = from.components();
        if (from.integer()) {
            System.arraycopy(from.values(), width * weightedMode(from), to.values(), width * row, width);
            return;
        }
        for (int k = 0; k < width; k++) {
            to.values()[width * row + k] = componentMean(from.values(), gradients, width, k);
        }
    }

    /** Writes the {@link MetricMean} of a field of tensors, or of the {@link Field#STRETCH}, which holds their logarithms. */
    void writeMetric(Field from, Field to, int row) {
        boolean logarithmic = from.name().equals(Field.STRETCH);
        MetricMean mean = new MetricMean();
        for (int i = 0; i < count; i++) {
            SymmetricTensor value = SymmetricTensor.at(from.values(), rows[i]);
            mean.add(logarithmic ? value : value.log(), weights[i]);
        }
        (logarithmic ? mean.logarithm() : PrincipalAxes.of(mean.logarithm()).tensor(StrictMath::exp))
                .store(to.values(), row);
    }

    /** Files mark missing data as not a number. The result is missing only if most of the weight is. */
    private double componentMean(double[] values, double[] gradients, int width, int k) {
        double sum = 0;
        double known = 0;
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            int at = width * rows[i] + k;
            double value = gradients.length == 0
                    ? values[at]
                    : values[at] + Vec3.at(gradients, at).dot(Vec3.at(offsets, i));
            if (!Double.isNaN(value)) {
                sum += weights[i] * value;
                known += weights[i];
                least = Math.min(least, value);
                most = Math.max(most, value);
            }
        }
        // Rounding can take the mean out of this range. Clamping keeps a constant field exactly constant.
        return known < weight / 2 ? Double.NaN : Math.max(least, Math.min(most, sum / known));
    }

    private int weightedMode(Field field) {
        boolean[] counted = new boolean[count];
        int best = 0;
        double bestWeight = 0;
        double uncounted = weight;
        for (int i = 0; i < count && uncounted > bestWeight; i++) {
            double sum = 0;
            for (int j = counted[i] ? count : i; j < count; j++) {
                if (areEqual(field, rows[i], rows[j])) {
                    counted[j] = true;
                    sum += weights[j];
                }
            }
            best = sum > bestWeight ? i : best;
            bestWeight = Math.max(sum, bestWeight);
            uncounted -= sum;
        }
        return rows[best];
    }

    private static boolean areEqual(Field field, int a, int b) {
        int width = field.components();
        return Arrays.equals(field.values(), width * a, width * (a + 1), field.values(), width * b, width * (b + 1));
    }
}
