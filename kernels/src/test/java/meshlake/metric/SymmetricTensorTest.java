package meshlake.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SymmetricTensorTest {
    private static final SymmetricTensor GENERAL = new SymmetricTensor(4, -1, 2, 0.5, 3, -2);

    @Test
    void thePrincipalAxesAscendAndRebuildTheTensor() {
        PrincipalAxes axes = PrincipalAxes.of(GENERAL);
        assertThat(axes.values()).isSorted();
        for (int k = 0; k < 3; k++) {
            assertThat(GENERAL.times(axes.axis(k)).distance(axes.axis(k).times(axes.value(k))))
                    .isLessThan(1e-14);
        }
        assertThat(axes.tensor(value -> value).plus(-1, GENERAL).norm()).isLessThan(1e-14);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-2, 1e-4, 1e4})
    void theExponentialAndTheLogarithmKeepBothSizesOfAnObliqueLayer(double thickness) {
        SymmetricTensor logarithm = Metrics.layered(Metrics.OBLIQUE, thickness, 1);
        SymmetricTensor back = PrincipalAxes.of(logarithm).tensor(Math::exp).log();
        assertThat(Metrics.sizeAlong(back, Metrics.OBLIQUE)).isCloseTo(thickness, withinPercentage(1e-3));
        assertThat(Metrics.sizeAlong(back, Metrics.OBLIQUE.cross(Metrics.X).unit()))
                .isCloseTo(1, withinPercentage(1e-3));
    }

    @Test
    void solvingUndoesAProduct() {
        assertThat(GENERAL.solve(GENERAL.times(Metrics.OBLIQUE)).distance(Metrics.OBLIQUE))
                .isLessThan(1e-15);
        assertThat(GENERAL.timesCoaxial(GENERAL)
                        .between(GENERAL.inverse())
                        .plus(-1, SymmetricTensor.IDENTITY)
                        .norm())
                .isLessThan(1e-14);
    }
}
