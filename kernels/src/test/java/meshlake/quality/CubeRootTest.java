package meshlake.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class CubeRootTest {
    @Test
    void theInverseCubeRootIsExactToRoundingAtEveryScale() {
        for (double x = 1e-300; x < 1e300; x *= 1.37) {
            assertThat(TetShape.inverseCubeRoot(x) * StrictMath.cbrt(x)).isCloseTo(1, within(1e-15));
        }
        assertThat(TetShape.inverseCubeRoot(0)).isInfinite();
    }
}
