package meshlake.run;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import meshlake.adapt.PointSizes;
import meshlake.adapt.SizeLimits;
import meshlake.front.WaveMeasures;
import meshlake.stage.FrontSizes;

/** Limits a substep for the fronts: by the cells that they cross, and at burn-out or a jump in the burning area. */
final class FrontSubstepLimit {
    /** The farthest move, in target sizes. Remeshed cells are seldom lower than 0.4, so a front rarely crosses one. */
    private static final double LONGEST = 0.32;

    private final ResolvedCase plan;
    private final WaveAdvance advance;
    private final WaveMeasurer measurer;
    private final Map<Integer, Double> smallestSizes;

    FrontSubstepLimit(
            ResolvedCase plan, WaveAdvance advance, WaveMeasurer measurer, FrontSizes sizes, PointSizes refined) {
        this.plan = plan;
        this.advance = advance;
        this.measurer = measurer;
        SizeLimits plain = plan.remeshing().sizeLimits(advance.before());
        SizeLimits withRefinement = plain.with(refined);
        // A front that consumes a region can be cut through the few refined cells, so they need not slow it.
        smallestSizes = sizes.smallest(patch -> consumes(patch) ? plain : withRefinement);
    }

    Substep.Limit byCells() {
        return new Substep.Limit("a front may cross only a third of its smallest cells in one move", this::excess);
    }

    /**
     * The substep, or a shorter one that ends at burn-out, beside a jump, or where the {@link AreaCurve} needs a point.
     *
     * @param until the substep from the present state to a time
     * @param notices told of a jump
     */
    Substep untilAreaEvent(Substep longest, DoubleFunction<Substep> until, Notices notices) {
        RunState now = advance.before();
        Map<Double, Double> areas = new HashMap<>();
        ToDoubleFunction<Substep> areaAfter = substep ->
                areas.computeIfAbsent(substep.time(), time -> consumingArea(measurer.measure(advance.after(substep))));
        double distance = advance.longestDistance(longest);
        double areaNow = consumingArea(measurer.measure(now));
        // A run that picks its steps judges them by the whole burn, so that it spends little on the tail.
        boolean picksSteps = plan.source().time() == null;
        double scale = picksSteps ? Math.max(areaNow, now.fronts().originArea()) : areaNow;
        Substep taken = new AreaEvents(now.time(), areaNow, scale, until, areaAfter)
                .limit(longest, distance / (now.fronts().totalDistance() + distance));
        if (taken.time() < longest.time() && areaAfter.applyAsDouble(taken) > 0) {
            notices.once(
                    "jump",
                    "Step %d is divided at time %.6g, where the burning area jumps.",
                    taken.step(),
                    taken.time());
        }
        return !picksSteps
                ? taken
                : new AreaCurve(
                                now.time(),
                                areaNow,
                                now.fronts().areaRate(),
                                until,
                                areaAfter,
                                plan.time().step())
                        .limit(taken, scale);
    }

    private double excess(Substep substep) {
        return advance.distances(substep).entrySet().stream()
                .mapToDouble(front -> front.getValue()
                        / (LONGEST * smallestSizes.getOrDefault(front.getKey(), Double.POSITIVE_INFINITY)))
                .max()
                .orElse(0);
    }

    /** A front that moves outward is left out: it cannot pass a contact, so no substep should end at one. */
    private double consumingArea(WaveMeasures measures) {
        return measures.areas().entrySet().stream()
                .filter(area -> consumes(area.getKey()))
                .mapToDouble(Map.Entry::getValue)
                .sum();
    }

    private boolean consumes(int patch) {
        return !plan.fronts().movesOutward(patch);
    }
}
