package meshlake.lake;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What led to a checkpoint: the part of its history row that cannot be measured on the mesh.
 *
 * @param seconds the wall time that the stage took
 * @param trigger why a remesh was made, or empty
 * @param cellsTouched the cells that a remesh replaced
 * @param values further columns, such as a solver's outputs, in the order given
 */
public record StageEvent(
        int step,
        double time,
        String stage,
        double seconds,
        String trigger,
        long cellsTouched,
        Map<String, Double> values)
        implements Serializable {
    public StageEvent {
        values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }

    public static StageEvent of(int step, double time, String stage, double seconds) {
        return new StageEvent(step, time, stage, seconds, "", 0, Map.of());
    }

    public StageEvent withRemesh(String newTrigger, long newCellsTouched) {
        return new StageEvent(step, time, stage, seconds, newTrigger, newCellsTouched, values);
    }

    public StageEvent withValues(Map<String, Double> more) {
        Map<String, Double> all = new LinkedHashMap<>(values);
        all.putAll(more);
        return new StageEvent(step, time, stage, seconds, trigger, cellsTouched, all);
    }
}
