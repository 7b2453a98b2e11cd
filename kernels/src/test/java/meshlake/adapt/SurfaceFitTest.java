package meshlake.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import org.junit.jupiter.api.Test;

class SurfaceFitTest {
    private static final Mesh PIPE = SampleMeshes.pipe(0.5, 1, 1.5, 0.5, 0.125);

    /** Inside the outer wall of the pipe, and on its lower rim. */
    private static final int ON_WALL = 4 + 5 * (4 + 10 * 2);

    private static final int ON_RIM = 4 + 5 * 4;

    @Test
    void theErrorIsOneAtTheToleranceOrAtTwentyDegrees() {
        EditableMesh mesh = Submeshes.editable(SampleMeshes.cube(2), 1);
        SurfaceFit fit = new SurfaceFit(mesh);
        int floor = fit.supportOf(4).sheet();
        Vec3 a = new Vec3(0.4, 0.4, 0), b = new Vec3(0.5, 0.4, 0), up = new Vec3(0, 0, 0.05);
        assertThat(fit.error(floor, a.plus(up), b.plus(up), new Vec3(0.4, 0.5, 0.05), 1))
                .isCloseTo(1, within(1e-12));
        assertThat(fit.error(floor, a, b, new Vec3(0.4, 0.5, 0.1 * Math.tan(Math.toRadians(20))), 1))
                .isCloseTo(1, within(1e-12));
    }

    @Test
    void aNodeMayMoveAlongTheSurfaceButNotOffItOrOverANeighbour() {
        EditableMesh mesh = Submeshes.editable(PIPE, 0.15);
        SurfaceFit fit = new SurfaceFit(mesh);
        for (int node : new int[] {ON_WALL, ON_RIM}) {
            Vec3 at = mesh.point(node);
            Vec3 tangent = new Vec3(-at.y(), at.x(), 0);
            Vec3 near = fit.project(fit.supportOf(node), at.plus(0.03, tangent), node);
            assertThat(Math.hypot(near.x(), near.y())).isCloseTo(1, within(5e-5));
            assertThat(fit.allowsMove(node, near, -1)).isTrue();
            assertThat(fit.allowsMove(node, at.plus(0.04, new Vec3(at.x(), at.y(), 0)), -1))
                    .isFalse();
            assertThat(fit.allowsMove(node, fit.project(fit.supportOf(node), at.plus(0.25, tangent), node), -1))
                    .isFalse();
        }
    }

    @Test
    void aSplitMayNotFoldAFace() {
        SurfaceFit fit = new SurfaceFit(Submeshes.editable(SampleMeshes.cube(2), 1));
        assertThat(fit.allowsSplit(0, 4, new Vec3(0.25, 0.25, 0.05))).isTrue();
        assertThat(fit.allowsSplit(0, 4, new Vec3(0.25, 0.25, 0.6))).isFalse();
    }

    @Test
    void aGivenToleranceReplacesTheDefault() {
        RemeshGoals goals = new RemeshGoals(
                List.of(), 0.01, Set.of(), RemeshGoals.SmallFeatures.KEEP, Set.of(), RemeshGoals.Effort.THOROUGH);
        SurfaceFit fit = new SurfaceFit(Submeshes.editable(SampleMeshes.cube(2), 1, goals));
        assertThat(fit.error(
                        fit.supportOf(4).sheet(),
                        new Vec3(0.4, 0.4, 0.05),
                        new Vec3(0.5, 0.4, 0.05),
                        new Vec3(0.4, 0.5, 0.05),
                        4))
                .isCloseTo(5, within(1e-12));
    }
}
