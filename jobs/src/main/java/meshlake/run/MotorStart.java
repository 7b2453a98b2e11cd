package meshlake.run;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import meshlake.api.InputException;
import meshlake.ballistics.Ballistics;
import meshlake.ballistics.MotorConstants;
import meshlake.ballistics.MotorGeometry;
import meshlake.progress.Progress;
import meshlake.spark.Engine;
import meshlake.stage.BroadcastWave;

/** Completes the plan of a run that has ballistics: surveys the grain, picks a step if the case has none, and warns of likely slips. */
record MotorStart(Engine engine, Progress progress) {
    /** A burn gets about this many steps. They are divided where the curve bends. */
    private static final int STEPS = 16;

    /** The burn is first tried in moves of this share of the solid's volume over its burning area. */
    private static final double TRIAL_SHARE = 0.3;

    /** The trial ends below this share of the largest area. */
    private static final double TRIAL_TAIL = 0.2;

    private static final int MAX_TRIAL_MOVES = 24;

    /**
     * The initial state with its plan completed.
     *
     * @param kept what the run or its parent has worked out before, if that still holds
     */
    InitialState complete(InitialState initial, Optional<MotorSetup> kept) {
        ResolvedCase plan = initial.plan();
        MotorConstants motor = plan.motorConstants().orElse(null);
        if (motor == null) {
            return initial;
        }
        MotorGeometry geometry = kept.map(MotorSetup::geometry)
                .orElseGet(() -> MotorSetup.survey(plan, initial.mesh().surface(), motor.aft()));
        Ballistics ballistics = new Ballistics(
                motor,
                plan.burningPatches().stream().map(plan.labels()::patchName).toList(),
                geometry,
                false);
        WaveMeasurer measurer = new WaveMeasurer(engine, plan);
        if (kept.isEmpty() && initial.state().step() == 0) {
            new MotorCaseWarnings(plan, motor, progress::note)
                    .check(initial.mesh().surface(), ballistics, measurer.areas(initial.state()));
        }
        MotorSetup.Pace pace = plan.source().time() != null
                ? null
                : kept.map(MotorSetup::pace)
                        .orElseGet(() -> pickPace(plan, initial.state(), geometry, ballistics, measurer));
        boolean isNewPace = pace != null && kept.map(MotorSetup::pace).isEmpty();
        StepClock clock = isNewPace
                ? new StepClock(initial.state().step(), initial.state().time())
                : plan.clock();
        return new InitialState(
                initial.mesh(),
                initial.state(),
                plan.with(new MotorSetup(geometry, pace), clock),
                initial.sizes(),
                initial.meshChecksum());
    }

    /** Burns the wave alone, in a few long moves, for an estimate of the burn's length. */
    private MotorSetup.Pace pickPace(
            ResolvedCase plan, RunState start, MotorGeometry geometry, Ballistics ballistics, WaveMeasurer measurer) {
        if (geometry.volumes().isEmpty()) {
            throw new InputException(
                    "The case has no [time], so the run would go on until the solid is gone, but a burning patch moves outward and has none to burn.\n"
                            + "Name the solid as `into` for that patch, or add [time] with a step and an end.");
        }
        double volume = geometry.volume();
        BroadcastWave wave = start.fronts().wave();
        Map<Integer, Double> travels = new TreeMap<>(wave.travels());
        Map<String, Double> areas = measurer.areas(start);
        double largest = 0;
        double duration = 0;
        for (int move = 0; move < MAX_TRIAL_MOVES; move++) {
            double area = plan.burningPatches().stream()
                    .map(plan.labels()::patchName)
                    .mapToDouble(areas::get)
                    .sum();
            largest = Math.max(largest, area);
            Map<String, Double> rates = ballistics.steadyRates(areas);
            double fastest = Collections.max(rates.values());
            if (!(area > TRIAL_TAIL * largest && fastest > 0)) {
                break;
            }
            double length = TRIAL_SHARE * volume / largest / fastest;
            duration += length;
            plan.burningPatches()
                    .forEach(patch -> travels.merge(
                            patch, length * rates.getOrDefault(plan.labels().patchName(patch), 0.0), Double::sum));
            wave = wave.withoutBurntOut(measurer.measure(wave)).at(Map.copyOf(travels), wave.rays());
            areas = measurer.areas(wave);
        }
        if (duration == 0) {
            throw new InputException(
                    "The case has no [time], and nothing burns, so there is no step to pick. Check the units, or add [time].");
        }
        double step = new BigDecimal(duration / STEPS).round(new MathContext(2)).doubleValue();
        progress.note(String.format(
                Locale.ROOT,
                "Picked a step of %.2g%s, to be divided where the curve bends. [time] sets another.",
                step,
                plan.source().hasUnit() ? " s" : ""));
        return new MotorSetup.Pace(step, start.time() + duration);
    }
}
