package meshlake.combustion;

import java.io.Serializable;
import java.util.stream.DoubleStream;

/**
 * The burn rate of a composite propellant under a changing pressure, by the Zeldovich-Novozhilov model of Rocburn. The
 * flame and the surface respond at once, but the heated layer under the surface lags.
 *
 * <p>At depth d, T_t − r T_d = α T_dd. With the surface at T_s, the gradient under it is f = r_steady (T_s − T₀) / α, and
 * the rate is r = frequency · T_s² exp(−T_a / T_s) / (T_a f). The layer is divided into finite volumes, so a steady
 * pressure gives exactly the steady rate.
 */
public record DynamicBurning(
        double diffusivity, double frequency, double activationTemperature, double initialTemperature)
        implements Serializable {
    /** The grid reaches from 0.002 to 150 times the first layer's thickness, for rates from a tenth to a hundred times its own. */
    public static final int NODES = 80;

    private static final double FIRST_GAP = 0.002;
    private static final double GROWTH = 1.12;

    private static final double[] GAPS =
            DoubleStream.iterate(FIRST_GAP, gap -> GROWTH * gap).limit(NODES).toArray();

    /** Whether some surface temperature gives this steady rate. Those above T_a are past what the model means. */
    public boolean allows(double steadyRate) {
        return rate(activationTemperature, steadyRate) > steadyRate
                && coldestSurface() < activationTemperature
                && rate(coldestSurface(), steadyRate) < steadyRate;
    }

    /** The layer of steady burning, at a rate that the model {@link #allows}. */
    public ThermalLayer steady(double steadyRate) {
        double surface = Roots.between(
                temperature -> StrictMath.log(rate(temperature, steadyRate) / steadyRate),
                coldestSurface(),
                activationTemperature);
        double[] temperatures = new double[NODES];
        double excess = surface - initialTemperature;
        for (int node = 0; node < NODES; node++) {
            temperatures[node] = initialTemperature + excess;
            excess /= 1 + GAPS[node] / bernoulli(GAPS[node]);
        }
        return new ThermalLayer(diffusivity / steadyRate, temperatures);
    }

    /** The burn rate of a layer, at the pressure whose steady rate is given. */
    public double rate(ThermalLayer layer, double steadyRate) {
        return rate(layer.surfaceTemperature(), steadyRate);
    }

    /**
     * One step of the backward Euler rule, to the pressure whose steady rate is given. If the step is so long that it has no
     * solution, the temperatures are NaN.
     */
    public ThermalLayer advance(ThermalLayer layer, double steadyRate, double duration) {
        double[] temperatures = new double[NODES];
        double excess = Roots.near(
                guess -> conduct(layer, initialTemperature + guess, steadyRate, duration, temperatures) - guess,
                layer.surfaceTemperature() - initialTemperature);
        conduct(layer, initialTemperature + excess, steadyRate, duration, temperatures);
        return new ThermalLayer(layer.depthScale(), temperatures);
    }

    private double rate(double surfaceTemperature, double steadyRate) {
        double gradient = steadyRate * (surfaceTemperature - initialTemperature) / diffusivity;
        return frequency
                * surfaceTemperature
                * surfaceTemperature
                * StrictMath.exp(-activationTemperature / surfaceTemperature)
                / (activationTemperature * gradient);
    }

    /** Below this, where the rate is least, the formula has a second root that is not physical. */
    private double coldestSurface() {
        return initialTemperature * (1 + initialTemperature / activationTemperature);
    }

    /**
     * Fills in the temperatures after a step in which the surface is taken to be at the given one, by Thomas's algorithm.
     * Returns the surface's excess over T₀ that results.
     */
    private double conduct(
            ThermalLayer old, double surface, double steadyRate, double duration, double[] temperatures) {
        double rate = rate(surface, steadyRate);
        // The heat from a node to the next is conductance · its excess − (conductance + rate) · the next one's.
        double[] conductance = new double[NODES];
        double[] diagonal = new double[NODES];
        double[] source = new double[NODES];
        double deeperSlope = 0;
        double deeperOffset = 0;
        for (int node = NODES - 1; node >= 0; node--) {
            double gap = old.depthScale() * GAPS[node];
            double capacity = (gap + (node == 0 ? 0 : gap / GROWTH)) / 2 / duration;
            conductance[node] = diffusivity / gap * bernoulli(rate * gap / diffusivity);
            double upward = conductance[node] + rate;
            double aboveConductance =
                    node == 0 ? 0 : GROWTH * diffusivity / gap * bernoulli(rate * gap / GROWTH / diffusivity);
            diagonal[node] = capacity + conductance[node] + aboveConductance + rate - upward * deeperSlope;
            source[node] = capacity * (old.temperatures()[node] - initialTemperature) + upward * deeperOffset;
            deeperSlope = aboveConductance / diagonal[node];
            deeperOffset = source[node] / diagonal[node];
        }
        double inflow = steadyRate * (surface - initialTemperature);
        for (int node = 0; node < NODES; node++) {
            double excess = (source[node] + inflow) / diagonal[node];
            temperatures[node] = initialTemperature + excess;
            inflow = conductance[node] * excess;
        }
        return temperatures[0] - initialTemperature;
    }

    /** Close to x / (eˣ − 1), the weight of Scharfetter and Gummel, which keeps coarse cells free of wiggles. */
    private static double bernoulli(double x) {
        return 1 / (1 + x * (1 / 2.0 + x * (1 / 6.0 + x / 24)));
    }
}
