package meshlake.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.quality.TetShape;
import org.junit.jupiter.api.Test;

class DistortionTest {
    private static final Vec3 START = new Vec3(0.6, 0.45, 0.52);

    @Test
    void newtonsMethodConvergesQuadratically() {
        assertThat(solved(START, AllowedDirections.SPACE, 4).distance(SymmetricBall.CENTRE))
                .isLessThan(1e-12);
    }

    @Test
    void aStepMatchesFiniteDifferencesOfTheInverseMeanRatios() {
        Vec3 axis = new Vec3(1, 2, -2).unit();
        double h = 1e-4;
        double below = objective(START.plus(-h, axis)), above = objective(START.plus(h, axis));
        Vec3 expected = START.plus(-h * (above - below) / 2 / (above - 2 * objective(START) + below), axis);
        assertThat(solved(START, AllowedDirections.along(axis), 1).distance(expected))
                .isLessThan(1e-7);
    }

    @Test
    void withinAPlaneItFindsTheConstrainedMinimum() {
        Vec3 normal = new Vec3(2, 1, 2).unit();
        AllowedDirections plane = AllowedDirections.across(normal);
        Vec3 end = solved(START, plane, 4);
        assertThat(end.minus(START).dot(normal)).isCloseTo(0, within(1e-15));
        assertThat(plane.project(START).distance(START.across(normal))).isLessThan(1e-15);
        for (Vec3 axis : plane.axes()) {
            assertThat(objective(end.plus(1e-5, axis))).isGreaterThan(objective(end));
            assertThat(objective(end.plus(-1e-5, axis))).isGreaterThan(objective(end));
        }
    }

    @Test
    void aNodeOutsideItsBallIsUntangled() {
        Vec3 outside = new Vec3(1.4, 0.2, 0.6);
        assertThat(SymmetricBall.distortion(outside).isTangled()).isTrue();
        assertThat(solved(outside, AllowedDirections.SPACE, 30).distance(SymmetricBall.CENTRE))
                .isLessThan(1e-12);
    }

    @Test
    void aStepThatWouldInvertACellIsShortened() {
        Distortion distortion = SymmetricBall.distortion(START);
        assertThat(distortion.isTangled()).isFalse();
        assertThat(objective(distortion.newtonMove(AllowedDirections.SPACE, 12)))
                .isLessThan(objective(START));
        assertThat(distortion.isLowerAt(SymmetricBall.CENTRE)).isTrue();
        assertThat(distortion.isLowerAt(SymmetricBall.CENTRE.towards(START, 1.01)))
                .isFalse();
        assertThat(distortion.isLowerAt(new Vec3(2, 2, 2))).isFalse();
    }

    private static Vec3 solved(Vec3 start, AllowedDirections directions, int steps) {
        Vec3 at = start;
        for (int step = 0; step < steps; step++) {
            at = SymmetricBall.distortion(at).newtonMove(directions, 1);
        }
        return at;
    }

    private static double objective(Vec3 at) {
        Mesh mesh = SymmetricBall.meshWithNodeAt(at);
        int[] n = mesh.cells().nodes();
        return IntStream.range(0, 48)
                .mapToDouble(c -> 1
                        / Math.sqrt(TetShape.meanRatioCubed(
                                mesh.nodes().xyz(), n[4 * c], n[4 * c + 1], n[4 * c + 2], n[4 * c + 3])))
                .sum();
    }
}
