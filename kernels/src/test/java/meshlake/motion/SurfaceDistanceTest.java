package meshlake.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Nodes;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import org.junit.jupiter.api.Test;

class SurfaceDistanceTest {
    private static final SurfaceDistance CUBE = new SurfaceDistance(Surface.of(SampleMeshes.cube(1)));

    @Test
    void aCubeHasItsExactMeasures() {
        assertThat(SurfaceDistance.diameter(Surface.of(SampleMeshes.cube(1)))).isCloseTo(Math.sqrt(3), within(1e-15));
        assertThat(CUBE.meanEdge()).isCloseTo((2 + Math.sqrt(2)) / 3, within(1e-15));
        assertThat(CUBE.maxDisplacement(
                        new RigidMotion(Vec3.ZERO, Rotation.about(new Vec3(0, 0, Math.PI / 2)), Vec3.ZERO)))
                .isCloseTo(2, within(1e-15));
    }

    @Test
    void theDistanceOfAPointIsCappedAtTheReach() {
        assertThat(CUBE.distance(new Vec3(4, 5, 0.5), 6)).isEqualTo(5);
        assertThat(CUBE.distance(new Vec3(4, 5, 0.5), 2)).isEqualTo(2);
    }

    @Test
    void theGapBetweenANodeAndAFaceIsFoundFromEitherSurface() {
        SurfaceDistance spike = triangle(0, 0, 6, 1, 0, 6, 0.25, 0.5, 5);
        Vec3 tip = new Vec3(0.25, 0.5, 5);
        Vec3 foot = new Vec3(0.25, 0.5, 1);
        assertThat(CUBE.gapTo(spike)).isEqualTo(new SurfaceDistance.Gap(foot, tip));
        assertThat(spike.gapTo(CUBE)).isEqualTo(new SurfaceDistance.Gap(tip, foot));
    }

    @Test
    void theGapBetweenCrossedEdgesIsFoundFarFromAnyNode() {
        SurfaceDistance below = triangle(-1, 0, 0, 1, 0, 0, 0, 0, -1);
        SurfaceDistance above = triangle(0, -1, 0.01, 0, 1, 0.01, 0, 0, 1);

        assertThat(below.gapTo(above).width()).isCloseTo(0.01, within(1e-15));
    }

    private static SurfaceDistance triangle(double... xyz) {
        return new SurfaceDistance(new Surface(
                new Nodes(FlatArrays.sequence(0, 3), xyz), new int[] {0, 1, 2}, new int[1], new int[1], new int[1]));
    }
}
