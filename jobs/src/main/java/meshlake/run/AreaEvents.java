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
 * @param substepUntil the substep from the present state to a time
 */
record AreaEvents(
        double now, double areaNow, DoubleFunction<Substep> substepUntil, ToDoubleFunction<Substep> areaAfter) {
    /** Burn-out is found to within this share of the way that the fronts have gone, and a jump to within that. */
    private static final double BURN_OUT_RESOLUTION = 1e-4;

    private static final double JUMP_RESOLUTION = 1e-3;

    /** The least share of the area that a jump takes. */
    private static final double JUMP = 0.15;

    /** A jump is narrowed down for as long as half of its time holds this share of its fall. */
    private static final double CONCENTRATED = 0.85;

    /** A fall that takes more than this share of the substep is a slope. */
    private static final double WIDEST_JUMP = 0.126;

    /**
     * The substep, or a shorter one that ends at an event.
     *
     * @param shareOfWay of the fronts' whole way, in this substep
     */
    Substep limit(Substep substep, double shareOfWay) {
        if (areaNow == 0 || !(shareOfWay > 0)) {
            return substep;
        }
        double wholeWay = (substep.time() - now) / shareOfWay;
        Substep last =
                areaAfter.applyAsDouble(substep) > 0 ? substep : untilBurnOut(substep, BURN_OUT_RESOLUTION * wholeWay);
        return areaAfter.applyAsDouble(last) < (1 - JUMP) * areaNow
                ? untilJump(last, JUMP_RESOLUTION * wholeWay)
                : last;
    }

    private Substep untilBurnOut(Substep beyond, double resolution) {
        double burning = now;
        Substep out = beyond;
        while (out.time() - burning > resolution) {
            Substep middle = substepUntil.apply((burning + out.time()) / 2);
            if (areaAfter.applyAsDouble(middle) > 0) {
                burning = middle.time();
            } else {
                out = middle;
            }
        }
        return out;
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
            OptionalDouble narrower = DoubleStream.of(start, start + half, start + half / 2)
                    .filter(from -> fall.applyAsDouble(from) >= needed)
                    .findFirst();
            if (narrower.isEmpty()) {
                break;
            }
            start = narrower.getAsDouble();
            width = half;
        }
        if (width > WIDEST_JUMP || area.applyAsDouble(start) - area.applyAsDouble(start + width) < JUMP * areaNow) {
            return substep;
        }
        return until.apply(start > 2 * width ? start : start + width);
    }
}
