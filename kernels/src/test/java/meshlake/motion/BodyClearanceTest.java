package meshlake.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Set;
import meshlake.geometry.Vec3;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import org.junit.jupiter.api.Test;

/** A cube of side 0.25 in the unit cube, whose nearest wall is at x = 0 and 0.125 away. */
class BodyClearanceTest {
    private static final Surface ALL = Surface.of(SampleMeshes.withRegions(
            SampleMeshes.cube(8),
            c -> Math.max(Math.abs(c.x() - 0.25), Math.max(Math.abs(c.y() - 0.5), Math.abs(c.z() - 0.5))) < 0.125
                    ? 2
                    : 1,
            "air",
            "body"));
    private final BodyClearance clearance = new BodyClearance(RigidBody.of(Set.of(SampleMeshes.INTERFACE), ALL), ALL);

    @Test
    void onlyTheRegionInsideMovesWithTheBody() {
        assertThat(clearance.body().enclosedRegions()).containsExactly(2);
    }

    @Test
    void theGapRunsFromTheBodyToTheNearestWall() {
        SurfaceDistance.Gap gap = clearance.gap().orElseThrow();
        assertThat(gap.to().minus(gap.from())).isEqualTo(new Vec3(-0.125, 0, 0));
        assertThat(clearance.deformableThickness()).isEqualTo(0.125);
    }

    @Test
    void theInitialWeightIsOneNearTheBodyAndFallsLinearlyToTheWall() {
        assertThat(clearance.weight(new Vec3(0.08, 0.5, 0.5))).isEqualTo(1);
        assertThat(clearance.weight(new Vec3(0.0375, 0.5, 0.5))).isCloseTo(0.5, within(1e-14));
        assertThat(clearance.weight(new Vec3(0, 0.5, 0.5))).isZero();
    }

    @Test
    void aBodyThatIsTheWholeMeshHasNoGap() {
        Surface cube = Surface.of(SampleMeshes.cube(1));
        BodyClearance alone = new BodyClearance(RigidBody.of(Set.of(SampleMeshes.WALL), cube), cube);
        assertThat(alone.gap()).isEmpty();
        assertThat(alone.deformableThickness()).isInfinite();
    }
}
