package meshlake.motion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import meshlake.geometry.Vec3;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import org.junit.jupiter.api.Test;

class BodyLoadTest {
    @Test
    void aHydrostaticPressureGivesArchimedesForceAtTheCentroid() {
        Surface cube = Surface.of(SampleMeshes.cube(1));
        BodyLoad load = BodyLoad.NONE;
        for (int face = 0; face < cube.count(); face++) {
            Vec3[] arms = {cube.corner(face, 0), cube.corner(face, 1), cube.corner(face, 2)};
            load = load.plus(
                    1,
                    BodyLoad.ofPressure(
                            arms,
                            Stream.of(arms).mapToDouble(arm -> 10 - 3 * arm.z()).toArray()));
        }
        assertThat(load.force().distance(new Vec3(0, 0, 3))).isLessThan(1e-14);
        assertThat(load.torque().distance(new Vec3(1.5, -1.5, 0))).isLessThan(1e-14);
    }
}
