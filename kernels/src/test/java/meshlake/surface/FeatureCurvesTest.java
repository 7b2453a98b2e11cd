package meshlake.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import org.junit.jupiter.api.Test;

class FeatureCurvesTest {
    @Test
    void aCubeHasTwelveCurvesAndAPatchBorderAddsALoop() {
        assertThat(curveCount(SampleMeshes.cube(4))).isEqualTo(12);
        Mesh vented = SampleMeshes.withPatch(
                SampleMeshes.cube(4),
                "vent",
                c -> c.z() == 0 && Math.max(Math.abs(c.x() - 0.5), Math.abs(c.y() - 0.5)) < 0.25);
        assertThat(curveCount(vented)).isEqualTo(12 + 4);
    }

    @Test
    void aCircularRidgeIsReconstructedToFourthOrder() {
        assertThat(radialError(0.3)).isLessThan(1e-4);
        assertThat(radialError(0.3) / radialError(0.15)).isBetween(14.0, 18.0);
    }

    @Test
    void theSagittaIsTheHarmonicMeanOfItsEstimatesOrZeroIfTheyDisagree() {
        Vec3 up = new Vec3(0, 0, 1);
        assertThat(Sagitta.limited(up, up.times(3), 9)).isEqualTo(up.times(1.5));
        assertThat(Sagitta.limited(up, up.times(3), 0.5)).isEqualTo(up.times(0.5));
        assertThat(Sagitta.limited(up, up.times(-3), 9)).isEqualTo(Vec3.ZERO);
    }

    @Test
    void anEdgeInsideASheetIsOnNoCurve() {
        assertThat(new ReferenceSurface(Surface.of(SampleMeshes.cube(1)))
                        .curves()
                        .between(0, 3))
                .isEqualTo(-1);
    }

    /** On the outer rim of a pipe, which has radius one and chords of the given angle. */
    private static double radialError(double angle) {
        Mesh pipe = SampleMeshes.mapped(
                SampleMeshes.grid(1, 6, 1),
                p -> new Vec3(Math.cos(6 * angle * p.y()), Math.sin(6 * angle * p.y()), 0)
                        .times(0.5 + p.x() / 2)
                        .plus(new Vec3(0, 0, p.z())));
        FeatureCurves curves = new ReferenceSurface(Surface.of(pipe)).curves();
        double worst = 0;
        for (int i = 0; i <= 60; i++) {
            Vec3 radial = new Vec3(Math.cos(i * angle / 10), Math.sin(i * angle / 10), 0);
            FootPoint foot = curves.foot(curves.between(1, 3), radial);
            assertThat(foot.direction().dot(radial)).isCloseTo(0, within(angle * angle * angle / 10));
            worst = Math.max(worst, Math.abs(foot.point().length() - 1));
        }
        return worst;
    }

    private static long curveCount(Mesh mesh) {
        ReferenceSurface reference = new ReferenceSurface(Surface.of(mesh));
        HalfEdges edges = HalfEdges.of(reference.surface());
        return IntStream.range(0, edges.count())
                .map(edge -> reference.curves().between(edges.from(edge), edges.to(edge)))
                .filter(curve -> curve >= 0)
                .distinct()
                .count();
    }
}
