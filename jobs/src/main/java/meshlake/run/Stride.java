package meshlake.run;

import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import meshlake.casefile.Speed;
import meshlake.mesh.InputException;
import meshlake.motion.Displacement;
import meshlake.solver.Memory;
import meshlake.solver.Solvers;

/**
 * The next move: the rest of the step, or an equal part of it that is short enough for the cells and the solvers.
 *
 * @param time when it ends
 * @param distances by front; for a speed that is a field, the factor on that field
 * @param motions by body
 * @param memory the solvers', once the move is made
 */
record Stride(
        int step, double time, SortedMap<Integer, Double> distances, Map<String, Displacement> motions, Memory memory) {
    /** A step in more parts than this would never end. */
    private static final double MOST_PARTS = 1e9;

    /** Solvers' limits are met to within this share, so that rounding does not add a part. */
    private static final double SLACK = 1e-9;

    /**
     * The longest stride that will do.
     *
     * @param excess how many times too far a stride goes
     * @param longest a limit on its duration
     */
    static Stride next(
            Plan plan, RunState state, Solvers.Planner solvers, ToDoubleFunction<Stride> excess, double longest) {
        double end = plan.endOfStep(plan.nextStep(state));
        for (double parts = 1; parts < MOST_PARTS; ) {
            double time = parts == 1 ? end : state.time() + (end - state.time()) / parts;
            Solvers.Planned planned = solvers.until(time);
            Stride stride = new Stride(
                    plan.nextStep(state),
                    time,
                    distances(plan, state.time(), time, planned),
                    planned.motions(),
                    planned.memory());
            double over = Math.max(
                    excess.applyAsDouble(stride),
                    (1 - SLACK) * (time - state.time()) / Math.min(longest, planned.longest()));
            if (over <= 1 && time > state.time()) {
                return stride;
            }
            parts = Math.max(parts + 1, Math.floor(parts * over));
        }
        throw new InputException(String.format(
                Locale.ROOT,
                "After time %.6g the step would take over a billion parts; the last checkpoint is good.%nCheck the units of the speeds, and any limit that a solver sets.",
                state.time()));
    }

    private static SortedMap<Integer, Double> distances(Plan plan, double from, double to, Solvers.Planned planned) {
        SortedMap<Integer, Double> distances = new TreeMap<>();
        plan.speeds().forEach((patch, speed) -> {
            if (speed instanceof Speed.Constant constant) {
                distances.put(patch, constant.value() * (to - from));
            } else if (speed instanceof Speed.Table table) {
                distances.put(patch, table.integral(from, to));
            } else if (speed instanceof Speed.OfField) {
                distances.put(patch, to - from);
            } else {
                distances.put(patch, planned.speeds().getOrDefault(plan.labels().patchName(patch), 0.0) * (to - from));
            }
        });
        return distances;
    }
}
