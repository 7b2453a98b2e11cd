package meshlake.run;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import meshlake.front.WaveMeasures;
import meshlake.spark.Engine;
import meshlake.stage.BroadcastWave;

/** Measures exact fronts. Several stages ask about the same wave, so the last few answers are remembered. */
final class WaveMeasurer {
    /** The present wave, and the last few that were tried for the next substep. */
    private static final int REMEMBERED = 6;

    private final Engine engine;
    private final ResolvedCase plan;

    /** In the order of their last use. */
    private final Map<BroadcastWave, WaveMeasures> recent = new LinkedHashMap<>(REMEMBERED, 1, true);

    WaveMeasurer(Engine engine, ResolvedCase plan) {
        this.engine = engine;
        this.plan = plan;
    }

    WaveMeasures measure(BroadcastWave wave) {
        WaveMeasures measures = recent.computeIfAbsent(wave, unknown -> unknown.measure(engine));
        if (recent.size() > REMEMBERED) {
            recent.remove(recent.keySet().iterator().next());
        }
        return measures;
    }

    WaveMeasures measure(RunState state) {
        return measure(state.fronts().wave());
    }

    /** The exact area of each front, by name. */
    Map<String, Double> areas(RunState state) {
        return areas(state.fronts().wave());
    }

    Map<String, Double> areas(BroadcastWave wave) {
        Map<Integer, Double> left = measure(wave).areas();
        Map<String, Double> areas = new TreeMap<>();
        plan.speeds()
                .keySet()
                .forEach(patch -> areas.put(plan.labels().patchName(patch), left.getOrDefault(patch, 0.0)));
        return areas;
    }
}
