package meshlake.body;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import meshlake.geometry.Vec3;
import meshlake.mesh.SampleMeshes;
import meshlake.solving.OnePartition;
import org.junit.jupiter.api.Test;

class PrescribedBodyTest {
    private static final double[] TIMES = {0, 0.4, 1};
    private static final TimeTable RAMP = new TimeTable(TIMES, new double[] {0, 2, 0.5});
    private static final TimeTable NOTHING = new TimeTable(TIMES, new double[3]);

    @Test
    void aTableIsLinearBetweenItsKnotsAndConstantBeyond() {
        assertThat(RAMP.at(0.7)).isCloseTo(1.25, within(1e-15));
        assertThat(RAMP.at(-1)).isZero();
        assertThat(RAMP.integral(0.2, 3)).isCloseTo(0.3 + 0.75 + 1, within(1e-15));
    }

    @Test
    void itMovesAndTurnsByTheIntegralsOfItsTablesAcrossTheirKnots() {
        PrescribedBody body = new PrescribedBody(
                "wall",
                Vec3.ZERO,
                new VectorTable(List.of(RAMP, NOTHING, NOTHING)),
                new VectorTable(List.of(NOTHING, NOTHING, RAMP)));
        OnePartition cube = new OnePartition(SampleMeshes.cube(1));

        cube.advance(body, 0.7);
        cube.advance(body, 0.7);

        assertThat(body.report(cube).get("wall_x")).isCloseTo(1.35, within(1e-14));
        assertThat(body.report(cube).get("wall_yaw")).isCloseTo(Math.toDegrees(1.35), within(1e-4));
        assertThat(cube.motions.get("wall").shift().x()).isCloseTo(RAMP.integral(0.7, 1.4), within(1e-14));
    }
}
