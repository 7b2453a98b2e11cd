package meshlake.body;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import meshlake.api.Location;
import meshlake.geometry.Vec3;
import meshlake.mesh.SampleMeshes;
import meshlake.motion.BodyState;
import meshlake.motion.Inertia;
import meshlake.motion.Rotation;
import meshlake.solving.OnePartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TractionTest {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBodyFollowsAChangingLoadAtSecondOrder(boolean isMean) {
        assertThat(Math.abs(error(10, isMean) / error(20, isMean))).isGreaterThan(3.5);
        assertThat(Math.abs(error(20, isMean))).isLessThan(0.01);
    }

    @Test
    void theImpulseOfASuddenStartIsNotLost() {
        assertThat(speed(4, true, 0, step -> 1)).isCloseTo(1, within(1e-12));
    }

    /** Under a traction of exp(t). */
    private static double error(int steps, boolean isMean) {
        IntToDoubleFunction atEnd = step -> Math.exp((step + 1.0) / steps);
        IntToDoubleFunction mean = step -> (atEnd.applyAsDouble(step) - atEnd.applyAsDouble(step - 1)) * steps;
        return speed(steps, isMean, 1, isMean ? mean : atEnd) - (Math.E - 1);
    }

    /** Of a unit cube with a mass of six, after a unit of time under a traction along x. */
    private static double speed(int steps, boolean isMean, double first, IntToDoubleFunction ofStep) {
        OnePartition loop = new OnePartition(SampleMeshes.cube(1));
        FreeBody body = new FreeBody(
                "wall",
                new FreeBodyProperties(
                        new BodyState(new Vec3(0.5, 0.5, 0.5), Rotation.NONE, Vec3.ZERO, Vec3.ZERO),
                        new Inertia(6, new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1)),
                        Vec3.ZERO,
                        null,
                        List.of()),
                Set.of("wall"),
                Set.of(),
                new Traction("traction", isMean),
                null);
        setTraction(loop, first);
        body.solve(loop);
        for (int step = 0; step < steps; step++) {
            setTraction(loop, ofStep.applyAsDouble(step));
            loop.advance(body, 1.0 / steps, point -> loop.motions.get("wall").apply(point));
        }
        Map<String, Double> columns = body.report(loop);
        assertThat(columns.get("wall_wy")).isCloseTo(0, within(1e-12));
        return columns.get("wall_vx");
    }

    private static void setTraction(OnePartition loop, double along) {
        double[] values = new double[3 * loop.count(Location.FACE)];
        Arrays.setAll(values, i -> i % 3 == 0 ? along : 0);
        loop.setField("traction", Location.FACE, 3, partition -> values);
    }
}
