package meshlake.body;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import meshlake.motion.BodyLoad;
import meshlake.motion.BodyState;
import meshlake.motion.Inertia;
import meshlake.motion.Rotation;
import meshlake.solving.OnePartition;
import org.junit.jupiter.api.Test;

/** The body is the middle cube of 27, with a mass of 2. */
class FreeBodyTest {
    private static final Vec3 CENTRE = new Vec3(0.5, 0.5, 0.5);
    private static final Mesh TANK = SampleMeshes.withRegions(
            SampleMeshes.cube(3),
            centre -> IntStream.range(0, 3).allMatch(axis -> Math.abs(centre.get(axis) - 0.5) < 1 / 6.0) ? 2 : 1,
            "air",
            "store");

    @Test
    void aHydrostaticPressureLiftsItByTheWeightOfItsVolume() {
        double[] pressure = IntStream.range(0, TANK.nodes().count())
                .mapToDouble(node -> 100 - 54 * TANK.nodes().point(node).z())
                .toArray();
        OnePartition tank = new OnePartition(TANK.withField(Field.scalar("p", Field.Location.NODE, pressure)));
        FreeBody body = body(Vec3.ZERO, new Vec3(0, 0, -0.25), "p", List.of());

        tank.advance(body, 2);

        assertThat(tank.motions.get("interface").shift().distance(new Vec3(0, 0, 1.5)))
                .isLessThan(1e-13);
        assertThat(body.report(tank).get("interface_vz")).isCloseTo(1.5, within(1e-13));
        assertThat(body.report(tank).get("interface_qw")).isCloseTo(1, within(1e-13));
    }

    @Test
    void aLoadThatStartsAndStopsWithinASubstepGivesItsExactImpulse() {
        OnePartition tank = new OnePartition(TANK);
        FreeBody body = body(
                Vec3.ZERO,
                Vec3.ZERO,
                null,
                List.of(new AppliedLoad(new BodyLoad(new Vec3(4, 0, 0), Vec3.ZERO), CENTRE, false, 0.3, 0.55)));

        tank.advance(body, 1);

        assertThat(body.report(tank).get("interface_vx")).isCloseTo(0.5, within(1e-14));
        assertThat(body.report(tank).get("interface_x")).isCloseTo(0.5 + 0.0625 + 0.5 * 0.45, within(1e-14));
    }

    @Test
    void aForceInBodyAxesTurnsWithIt() {
        OnePartition tank = new OnePartition(TANK);
        FreeBody body = body(
                new Vec3(0, 0, Math.PI),
                Vec3.ZERO,
                null,
                List.of(new AppliedLoad(new BodyLoad(new Vec3(2, 0, 0), Vec3.ZERO), CENTRE, true, 0, 9)));

        IntStream.range(0, 20).forEach(step -> tank.advance(body, 0.05));

        assertThat(body.report(tank).get("interface_vx")).isCloseTo(0, within(1e-6));
        assertThat(body.report(tank).get("interface_vy")).isCloseTo(2 / Math.PI, within(1e-6));
        assertThat(tank.longestDuration).isCloseTo(0.25 / Math.PI, within(1e-12));
    }

    private static FreeBody body(Vec3 spin, Vec3 gravity, String pressure, List<AppliedLoad> loads) {
        Inertia inertia = new Inertia(2, new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1));
        BodyState start = new BodyState(CENTRE, Rotation.NONE, Vec3.ZERO, spin);
        return new FreeBody(
                "interface",
                new FreeBodyProperties(start, inertia, gravity, pressure, loads),
                Set.of("interface"),
                Set.of("store"),
                null,
                null);
    }
}
