package meshlake.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import meshlake.casefile.Case;
import meshlake.solver.Ballistics.Burn;
import org.junit.jupiter.api.Test;

class BallisticsTest {
    @Test
    void theGasMadeIsTheGasThatLeavesAndThrustFollowsTheNozzleTables() {
        // At an area ratio of 1.6875 and γ = 1.4 the exit Mach number is 2, and the pressure ratio 0.12780.
        Ballistics motor = new Ballistics(
                new Case.Ballistics(1750, 1500, 0.01, 0.005, 1e6, 0.35, new Case.Nozzle(0.016875, 1.4, 1e5)),
                List.of());
        Map<String, Double> out = motor.outputs(new Burn(0, 0, 0), 2);
        assertThat(out.get("mass_flow")).isCloseTo(1750 * out.get("burn_rate") * 2, withinPercentage(1e-10));
        assertThat(out.get("thrust"))
                .isCloseTo(0.016875 * (0.12780 * out.get("pressure") * 6.6 - 1e5), withinPercentage(0.01));
    }

    @Test
    void halvingTheStepQuartersTheError() {
        assertThat(webError(40) / webError(80)).isCloseTo(4, withinPercentage(5));
    }

    /** With these constants the rate equals the area, which is one plus the web. */
    private static double webError(int steps) {
        Ballistics motor = new Ballistics(new Case.Ballistics(1, 1, 1, 1, 1, 0.5, null), List.of());
        Burn burn = new Burn(0, 0, 0);
        for (int step = 0; step < steps; step++) {
            burn = motor.advance(burn, 1 + burn.web(), 1.0 / steps);
        }
        return Math.abs(burn.web() - Math.expm1(1));
    }
}
