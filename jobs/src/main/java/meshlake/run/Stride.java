package meshlake.run;

import java.util.List;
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
 * @param longestForSolvers the duration that the solvers allow
 */
record Stride(
        int step,
        double time,
        SortedMap<Integer, Double> distances,
        Map<String, Displacement> motions,
        Memory memory,
        double longestForSolvers) {
    /** A step in more parts than this would never end. */
    private static final double MOST_PARTS = 1e9;

    /** Solvers' limits are met to within this share, so that rounding does not add a part. */
    private static final double SLACK = 1e-9;

    /**
     * A limit on strides.
     *
     * @param reason completes "The step is divided, since"
     * @param excess how many times too far a stride goes
     */
    record Limit(String reason, ToDoubleFunction<Stride> excess) {
        static Limit onDuration(String reason, double from, ToDoubleFunction<Stride> longest) {
            return new Limit(reason, stride -> (1 - SLACK) * (stride.time - from) / longest.applyAsDouble(stride));
        }
    }

    /** The longest stride that will do. If that is not the rest of the step, the user is told why. */
    static Stride next(Plan plan, RunState state, Solvers.Planner solvers, List<Limit> limits, Notices notices) {
        double end = plan.endOfStep(plan.nextStep(state));
        String reason = "";
        for (double parts = 1; parts < MOST_PARTS; ) {
            double time = parts == 1 ? end : state.time() + (end - state.time()) / parts;
            Stride stride = until(time, plan, state, solvers);
            double over = 1;
            for (Limit limit : limits) {
                double excess = limit.excess.applyAsDouble(stride);
                reason = excess > over ? limit.reason : reason;
                over = Math.max(over, excess);
            }
            if (over <= 1 && time > state.time()) {
                if (parts > 1) {
                    notices.once(reason, "Step %d is divided into %.0f, since %s.", stride.step, parts, reason);
                }
                return stride;
            }
            parts = Math.max(parts + 1, Math.floor(parts * over));
        }
        throw new InputException(String.format(
                Locale.ROOT,
                "After time %.6g the step would take over a billion parts; the last checkpoint is good.%nCheck the units of the speeds, and any limit that a solver sets.",
                state.time()));
    }

    /** The stride to a time within the next step. */
    static Stride until(double time, Plan plan, RunState state, Solvers.Planner solvers) {
        Solvers.Planned planned = solvers.until(time);
        return new Stride(
                plan.nextStep(state),
                time,
                distances(plan, state.time(), time, planned),
                planned.motions(),
                planned.memory(),
                planned.longest());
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
