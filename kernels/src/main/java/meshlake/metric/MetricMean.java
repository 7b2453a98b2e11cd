package meshlake.metric;

/**
 * Interpolates metrics by their logarithms. Each also counts by the square root of its smallest size, which makes that size about
 * linear, as an isotropic one is. Otherwise one fine node of a coarse mesh would make most of its cells nearly as fine.
 */
public final class MetricMean {
    private SymmetricTensor sum = SymmetricTensor.ZERO;
    private double total;

    /** The factor on the weight of a metric with this logarithm. */
    static double bias(SymmetricTensor logarithm) {
        return Math.sqrt(MetricField.size(PrincipalAxes.of(logarithm).value(2)));
    }

    public void add(SymmetricTensor logarithm, double weight) {
        addBiased(logarithm, weight * bias(logarithm));
    }

    /** For a weight that has been multiplied by the {@link #bias}. */
    void addBiased(SymmetricTensor logarithm, double weight) {
        sum = sum.plus(weight, logarithm);
        total += weight;
    }

    boolean hasWeight() {
        return total > 0;
    }

    public SymmetricTensor logarithm() {
        return sum.times(1 / total);
    }
}
