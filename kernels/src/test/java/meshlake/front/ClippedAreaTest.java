package meshlake.front;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.ToDoubleFunction;
import meshlake.geometry.Vec3;
import org.junit.jupiter.api.Test;

class ClippedAreaTest {
    private static final Vec3 X = new Vec3(1, 0, 0);
    private static final Vec3 Y = new Vec3(0, 1, 0);

    @Test
    void anOctantOfASphereIsExtrapolatedFromFlatTriangles() {
        assertThat(new ClippedArea(Vec3::unit, at -> 1, 0).of(X, Y, new Vec3(0, 0, 1), 4))
                .isCloseTo(Math.PI / 2, withinPercentage(0.1));
    }

    @Test
    void aStraightClipIsFound() {
        assertThat(flatArea(at -> at.x() - 0.3)).isCloseTo(0.7 * 0.7 / 2, within(1e-14));
    }

    @Test
    void aStripBetweenTheCornersIsFoundAsAnIslandAndAsAHole() {
        ToDoubleFunction<Vec3> strip = at -> 0.05 * 0.05 - Math.pow(at.x() - 0.33, 2);
        assertThat(flatArea(strip)).isCloseTo(0.067, within(3e-5));
        assertThat(flatArea(at -> -strip.applyAsDouble(at))).isCloseTo(0.5 - 0.067, within(3e-5));
    }

    @Test
    void aNarrowStripThatContainsSomeCornersIsMeasuredExactly() {
        for (double from : new double[] {0.2, 0.24, 0.45}) {
            assertThat(flatArea(at -> Math.min(at.x() + 0.1 * at.y() - from, from + 0.1 - at.x() - 0.1 * at.y())))
                    .isCloseTo((Math.pow(1 - from, 2) - Math.pow(0.9 - from, 2)) / 1.8, within(1e-14));
        }
    }

    private static double flatArea(ToDoubleFunction<Vec3> level) {
        return new ClippedArea(at -> at, level, 0).of(Vec3.ZERO, X, Y, 1);
    }
}
