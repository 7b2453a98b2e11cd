package meshlake.body;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import meshlake.motion.BodyLoad;
import meshlake.solving.OnePartition;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The body is the middle cube of 27. Its top is a patch of its own, and the pressure is 9 above it and 0 elsewhere. */
class PressureLoadTest {
    private static final Vec3 CENTRE = new Vec3(0.5, 0.5, 0.5);
    private static final Mesh TANK = SampleMeshes.withPatch(
            SampleMeshes.withRegions(SampleMeshes.cube(3), centre -> isWithin(centre, 1 / 6.0) ? 2 : 1, "air", "store"),
            "top",
            centre -> isWithin(centre, 0.2) && centre.z() > 0.66);

    @ParameterizedTest
    @EnumSource(names = {"FACE", "CELL"})
    void aPressureOnFacesOrOnTheWettedCellsPushesOnEveryPatchOfTheBody(Field.Location location) {
        double[] pressures = IntStream.range(0, TANK.count(location))
                .mapToObj(row -> location == Field.Location.CELL
                        ? TANK.centroid(row)
                        : TANK.sideCentroid(TANK.faces().slots()[row]))
                .mapToDouble(centre -> centre.z() > 0.66 ? 9 : 0)
                .toArray();
        OnePartition tank = new OnePartition(TANK.withField(Field.scalar("p", location, pressures)));
        Vec3 pivot = CENTRE.plus(new Vec3(-2, 0, 0));

        BodyLoad whole = new PressureLoad(Set.of("interface", "top"), Set.of("store"), "p", pivot).on(tank);
        BodyLoad open = new PressureLoad(Set.of("interface"), Set.of("store"), "p", pivot).on(tank);

        assertThat(whole.force().distance(new Vec3(0, 0, -1))).isLessThan(1e-14);
        assertThat(whole.torque().distance(new Vec3(0, 2, 0))).isLessThan(1e-14);
        assertThat(open.force().length()).isZero();
    }

    private static boolean isWithin(Vec3 point, double reach) {
        return IntStream.range(0, 3).allMatch(axis -> Math.abs(point.get(axis) - 0.5) < reach);
    }
}
