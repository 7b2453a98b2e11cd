package meshlake.run;

import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Finds where within a substep the burning area ends or jumps, as when a tube reaches its case. A substep ends at
 * burn-out. A jump gets a short substep of its own, so that the history has the area on both sides of it and no rate is
 * taken across it.
 *
 * @param scale the area of which a jump takes a share
 * @param substepUntil the substep from the present state to a time
 */
record AreaEvents(
        double now,
        double areaNow,
        double scale,
        DoubleFunction<Substep> substepUntil,
        ToDoubleFunction<Substep> areaAfter) {
    /** The precision of an event's time, as a share of the time that the fronts would need for their whole distance. */
    private static final double BURN_OUT_RESOLUTION = 1e-4;

    private static final double JUMP_RESOLUTION = 1e-3;

    /** The least share of the area that a jump takes. */
    private static final double JUMP = 0.15;

    /** A jump's interval is halved for as long as one half holds this share of the loss of area. */
    private static final double CONCENTRATED = 0.85;

    /** A jump has begun once this share of the area is lost within its own width. It is looked for so many widths back. */
    private static final double ONSET = 0.004;

    private static final int MAX_STEPS_BACK = 4;

    /** A loss of area that takes more than this share of the substep is no jump. */
    private static final double WIDEST_JUMP = 0.126;

    /**
     * The substep, or a shorter one that ends at an event.
     *
     * @param shareOfTotal the share of the fronts' total distance that they go in this substep
     */
    Substep limit(Substep substep, double shareOfTotal) {
        if (areaNow == 0 || !(shareOfTotal > 0)) {
            return substep;
        }
        double totalDuration = (substep.time() - now) / shareOfTotal;
        Substep last = areaAfter.applyAsDouble(substep) > 0
                ? substep
                : Substep.firstThat(
                        trial -> areaAfter.applyAsDouble(trial) == 0,
                        now,
                        substep,
                        BURN_OUT_RESOLUTION * totalDuration,
                        substepUntil);
        return areaAfter.applyAsDouble(last) < areaNow - JUMP * scale
                ? untilJump(last, JUMP_RESOLUTION * totalDuration)
                : last;
    }

    private Substep untilJump(Substep substep, double resolution) {
        double length = substep.time() - now;
        // In shares of the substep, which halve without rounding, so that times repeat exactly.
        DoubleFunction<Substep> until = share -> share == 1 ? substep : substepUntil.apply(now + share * length);
        DoubleUnaryOperator area = share -> share == 0 ? areaNow : areaAfter.applyAsDouble(until.apply(share));
        double start = 0;
        double width = 1;
        while (width * length > resolution) {
            double half = width / 2;
            DoubleUnaryOperator fall = from -> area.applyAsDouble(from) - area.applyAsDouble(from + half);
            double needed = CONCENTRATED * (area.applyAsDouble(start) - area.applyAsDouble(start + width));
            double least = area.applyAsDouble(start + width) + needed;
            // A half that begins with too little left to lose is passed over, which saves measuring its end.
            OptionalDouble narrower = DoubleStream.of(start, start + half, start + half / 2)
                    .filter(from -> area.applyAsDouble(from) >= least && fall.applyAsDouble(from) >= needed)
                    .findFirst();
            if (narrower.isEmpty()) {
                break;
            }
            start = narrower.getAsDouble();
            width = half;
        }
        if (width > WIDEST_JUMP || area.applyAsDouble(start) - area.applyAsDouble(start + width) < JUMP * scale) {
            return substep;
        }
        // The area just before a jump is often the peak, so none of the jump may be in it.
        double before = start;
        for (int step = 0;
                step < MAX_STEPS_BACK
                        && before >= width
                        && area.applyAsDouble(before - width) - area.applyAsDouble(before) > ONSET * scale;
                step++) {
            before -= width;
        }
        return until.apply(before > 2 * width ? before : start + width);
    }
}
