package meshlake.run;

import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Finds where within a stride the burning area ends or jumps, as when a tube reaches its case. A stride ends at
 * burn-out. A jump gets a short stride of its own, so that the history has the area on both sides of it and no rate is
 * taken across it.
 *
 * @param strideUntil the stride from the present state to a time
 */
record AreaEvents(double now, double areaNow, DoubleFunction<Stride> strideUntil, ToDoubleFunction<Stride> areaAfter) {
    /** Burn-out is found to within this share of the way that the fronts have gone, and a jump to within that. */
    private static final double BURN_OUT_RESOLUTION = 1e-4;

    private static final double JUMP_RESOLUTION = 1e-3;

    /** The least share of the area that a jump takes. */
    private static final double JUMP = 0.15;

    /** A jump is narrowed down for as long as half of its time holds this share of its fall. */
    private static final double CONCENTRATED = 0.85;

    /** A fall that takes more than this share of the stride is a slope. */
    private static final double WIDEST_JUMP = 0.126;

    /**
     * The stride, or a shorter one that ends at an event.
     *
     * @param shareOfWay of the fronts' whole way, in this stride
     */
    Stride limit(Stride stride, double shareOfWay) {
        if (areaNow == 0 || !(shareOfWay > 0)) {
            return stride;
        }
        double wholeWay = (stride.time() - now) / shareOfWay;
        Stride last =
                areaAfter.applyAsDouble(stride) > 0 ? stride : untilBurnOut(stride, BURN_OUT_RESOLUTION * wholeWay);
        return areaAfter.applyAsDouble(last) < (1 - JUMP) * areaNow
                ? untilJump(last, JUMP_RESOLUTION * wholeWay)
                : last;
    }

    private Stride untilBurnOut(Stride beyond, double resolution) {
        double burning = now;
        Stride out = beyond;
        while (out.time() - burning > resolution) {
            Stride middle = strideUntil.apply((burning + out.time()) / 2);
            if (areaAfter.applyAsDouble(middle) > 0) {
                burning = middle.time();
            } else {
                out = middle;
            }
        }
        return out;
    }

    private Stride untilJump(Stride stride, double resolution) {
        double length = stride.time() - now;
        // In shares of the stride, which halve without rounding, so that times repeat exactly.
        DoubleFunction<Stride> until = share -> share == 1 ? stride : strideUntil.apply(now + share * length);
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
            return stride;
        }
        return until.apply(start > 2 * width ? start : start + width);
    }
}
