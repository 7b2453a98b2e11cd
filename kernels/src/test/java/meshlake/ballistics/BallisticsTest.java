package meshlake.ballistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import meshlake.ballistics.Ballistics.Burn;
import meshlake.mesh.SampleMeshes;
import meshlake.solving.OnePartition;
import org.junit.jupiter.api.Test;

class BallisticsTest {
    @Test
    void theGasMadeIsTheGasThatLeavesAndThrustFollowsTheNozzleTables() {
        // At an area ratio of 1.6875 and γ = 1.4 the exit Mach number is 2, and the pressure ratio 0.12780.
        Ballistics motor = new Ballistics(
                new MotorConstants(1750, 1500, 0.01, 0.005, 1e6, 0.35, new Nozzle(0.016875, 1.4, 1e5)), List.of());
        Map<String, Double> out = motor.outputs(new Burn(0, 0, 0), 2);
        assertThat(out.get("mass_flow")).isCloseTo(1750 * out.get("burn_rate") * 2, withinPercentage(1e-10));
        assertThat(out.get("thrust"))
                .isCloseTo(0.016875 * (0.12780 * out.get("pressure") * 6.6 - 1e5), withinPercentage(0.01));
    }

    @Test
    void itsPatchesBurnAtTheRateOfTheEquilibriumPressure() {
        // With these constants the pressure is the square of the area, and the rate is the area.
        Ballistics motor = new Ballistics(new MotorConstants(1, 1, 1, 1, 1, 0.5, null), List.of("wall"));
        OnePartition cube = new OnePartition(SampleMeshes.cube(1));

        cube.advance(motor, 0.25);

        assertThat(cube.speeds.get("wall")).isCloseTo(6, within(1e-13));
        assertThat(motor.report(cube).get("pressure")).isCloseTo(36, within(1e-12));
        assertThat(motor.report(cube).get("web")).isCloseTo(1.5, within(1e-13));
    }

    @Test
    void halvingTheStepQuartersTheError() {
        assertThat(webError(40) / webError(80)).isCloseTo(4, withinPercentage(5));
    }

    /** With these constants the rate equals the area, which is one plus the web. */
    private static double webError(int steps) {
        Ballistics motor = new Ballistics(new MotorConstants(1, 1, 1, 1, 1, 0.5, null), List.of());
        Burn burn = new Burn(0, 0, 0);
        for (int step = 0; step < steps; step++) {
            burn = motor.advance(burn, 1 + burn.web(), 1.0 / steps);
        }
        return Math.abs(burn.web() - Math.expm1(1));
    }
}
