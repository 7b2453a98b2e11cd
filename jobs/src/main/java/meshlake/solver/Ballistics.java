package meshlake.solver;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import meshlake.api.Move;
import meshlake.api.Solver;
import meshlake.api.View;
import meshlake.casefile.Case;

/** A quasi-steady motor: the gas that the burning area makes leaves through the choked throat at once. */
record Ballistics(Case.Ballistics motor, List<String> patches) implements Solver {
    private static final int BISECTIONS = 80;

    /** In durations of the move that a trend was seen over. */
    private static final double LONGEST_EXTRAPOLATION = 4;

    /** The web burnt, and the rate at the start of the last move and its duration. */
    record Burn(double web, double lastRate, double lastDuration) {
        static Burn of(Map<String, Double> state) {
            return new Burn(
                    state.getOrDefault("web", 0.0),
                    state.getOrDefault("last_rate", 0.0),
                    state.getOrDefault("last_duration", 0.0));
        }
    }

    @Override
    public void plan(Move move) {
        Burn before = Burn.of(move.state());
        double duration = move.endTime() - move.time();
        Burn after = advance(before, burningArea(move), duration);
        patches.forEach(patch -> move.setSpeed(patch, (after.web - before.web) / duration));
        move.state().putAll(Map.of("web", after.web, "last_rate", after.lastRate, "last_duration", after.lastDuration));
    }

    @Override
    public Map<String, Double> report(View view) {
        return outputs(Burn.of(view.state()), burningArea(view));
    }

    /** From density · rate · area = pressure · throat area / c*. */
    double pressure(double area) {
        double atReference = motor.density()
                * motor.rate()
                * area
                * motor.cstar()
                / (motor.throatArea() * motor.referencePressure());
        return motor.referencePressure() * StrictMath.pow(atReference, 1 / (1 - motor.exponent()));
    }

    double rate(double area) {
        return area == 0
                ? 0
                : motor.rate() * StrictMath.pow(pressure(area) / motor.referencePressure(), motor.exponent());
    }

    /**
     * Burns for a time, by the second-order Adams-Bashforth rule. A jump in the area has a short move of its own, over
     * which the trend means nothing; and no trend may change the rate by more than a half.
     */
    Burn advance(Burn burn, double area, double duration) {
        double rate = rate(area);
        double trend = LONGEST_EXTRAPOLATION * burn.lastDuration() < duration
                ? 0
                : (rate - burn.lastRate()) * duration / (2 * burn.lastDuration());
        return new Burn(
                burn.web() + duration * (rate + Math.max(-rate / 2, Math.min(rate / 2, trend))), rate, duration);
    }

    /** The history's columns. */
    Map<String, Double> outputs(Burn burn, double area) {
        double pressure = pressure(area);
        Map<String, Double> outputs = new LinkedHashMap<>();
        outputs.put("pressure", pressure);
        outputs.put("burn_rate", rate(area));
        outputs.put("mass_flow", pressure * motor.throatArea() / motor.cstar());
        outputs.put("web", burn.web());
        if (motor.nozzle() != null) {
            outputs.put("thrust", thrust(motor.nozzle(), pressure));
        }
        return outputs;
    }

    private double burningArea(View view) {
        return patches.stream().mapToDouble(view::burningArea).sum();
    }

    /** Of an ideal nozzle that flows full; never below zero. */
    private double thrust(Case.Nozzle nozzle, double pressure) {
        double gamma = nozzle.gamma();
        double mach = exitMach(nozzle.exitArea() / motor.throatArea(), gamma);
        double exitPressure = pressure * StrictMath.pow(1 + (gamma - 1) / 2 * mach * mach, -gamma / (gamma - 1));
        return Math.max(0, nozzle.exitArea() * (exitPressure * (1 + gamma * mach * mach) - nozzle.ambientPressure()));
    }

    /** The supersonic root of the isentropic area ratio. */
    private static double exitMach(double areaRatio, double gamma) {
        double low = 1;
        double high = 1000;
        for (int i = 0; i < BISECTIONS; i++) {
            double mach = (low + high) / 2;
            double ratio =
                    StrictMath.pow((2 + (gamma - 1) * mach * mach) / (gamma + 1), (gamma + 1) / (2 * (gamma - 1)))
                            / mach;
            low = ratio < areaRatio ? mach : low;
            high = ratio < areaRatio ? high : mach;
        }
        return low;
    }
}
