package meshlake.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.motion.NodeShifts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With the built-in flow. */
class PredictorCorrectorTest {
    @ParameterizedTest
    @CsvSource({
        "true, 300, true, 3",
        "false, 1, true, 5",
        "true, 0.01, true, 10",
        "false, 0.01, true, 10",
        "true, 0.01, false, 15"
    })
    void aPlugMovesAtTheSpeedThatTheTwoImpedancesAllow(
            boolean isShared, double density, boolean tellsImpedance, double mostPasses) {
        Mesh duct = Plug.duct(isShared);
        Plug plug = new Plug(
                duct,
                density,
                1e-3,
                tellsImpedance,
                FlatArrays.constant(duct.cells().count(), 1));
        plug.loop.workers = 2;

        double passes =
                IntStream.range(0, 8).map(step -> plug.advance(0.1)).average().orElseThrow();

        assertThat(plug.travel()).isCloseTo(0.8 * Plug.LOAD / (1 + density), withinPercentage(3));
        assertThat(passes).isLessThanOrEqualTo(mostPasses);
        assertThat(MeshChecks.volume(NodeShifts.applied(plug.loop.mesh()), "gas") * 64 - 1)
                .isCloseTo(plug.travel(), withinPercentage(0.1));
        assertThat(plug.loop.notices).isEmpty();
    }

    @Test
    void aSmoothWaveIsPassedOnAtSecondOrderInTime() {
        double middle = travelAfter(16);

        assertThat((travelAfter(8) - middle) / (middle - travelAfter(32))).isBetween(3.3, 5.0);
    }

    private static double travelAfter(int steps) {
        Mesh duct = Plug.duct(true);
        Plug plug = new Plug(
                duct,
                1,
                1e-6,
                true,
                IntStream.range(0, duct.cells().count())
                        .mapToDouble(cell -> Math.pow(
                                Math.sin(Math.PI / 2 * duct.centroid(cell).x()), 4))
                        .toArray());
        IntStream.range(0, steps).forEach(step -> plug.advance(0.8 / steps));
        return plug.travel();
    }
}
