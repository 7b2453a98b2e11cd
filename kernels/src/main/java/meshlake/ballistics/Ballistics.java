package meshlake.ballistics;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import meshlake.api.Move;
import meshlake.api.Solver;
import meshlake.api.View;

/** Quasi-steady internal ballistics: the gas made by the burning patches leaves through the choked throat at once. */
public record Ballistics(MotorConstants motor, List<String> patches) implements Solver {

    /** The rate is extrapolated over at most this many times the substep in which its trend was seen. */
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
     * Integrates the web by the second-order Adams-Bashforth rule. The trend is dropped after a much shorter substep,
     * such as one across a jump in the area, and may change the rate by a half at most.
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
            outputs.put("thrust", motor.nozzle().thrust(motor.throatArea(), pressure));
        }
        return outputs;
    }

    private double burningArea(View view) {
        return patches.stream().mapToDouble(view::burningArea).sum();
    }
}
