package meshlake.front;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import meshlake.front.PlaneQuadric.Solution;
import meshlake.geometry.Vec3;
import org.junit.jupiter.api.Test;

class PlaneQuadricTest {
    private static final Vec3 X = new Vec3(1, 0, 0);
    private static final Vec3 Z = new Vec3(0, 0, 1);

    @Test
    void twoPlanesMeetInARidgeAlongWhichTheNodeIsFree() {
        Solution ridge = solve(Solution.NONE, tilted(0.5), tilted(-0.5));
        assertThat(ridge.move().distance(X.times(1 / Math.cos(0.5)))).isLessThan(1e-14);
        assertThat(ridge.nullSpace().project(new Vec3(1, 1, 1)).distance(Z)).isLessThan(1e-14);
    }

    @Test
    void threePlanesFixACorner() {
        Solution corner = solve(Solution.NONE, X, tilted(Math.PI / 2), Z);
        assertThat(corner.move().distance(new Vec3(1, 1, 1))).isLessThan(1e-14);
        assertThat(corner.nullSpace().axes()).isEmpty();
    }

    @Test
    void planesWithinFourDegreesCountAsOne() {
        assertThat(solve(Solution.NONE, X, tilted(Math.toRadians(3.9)))
                        .nullSpace()
                        .axes())
                .hasSize(2);
        assertThat(solve(Solution.NONE, X, tilted(Math.toRadians(4.2)))
                        .nullSpace()
                        .axes())
                .hasSize(1);
    }

    @Test
    void aLaterSolutionSlidesOnTheEarlierPlanes() {
        Solution wall = solve(Solution.NONE, X);
        assertThat(wall.move()).isEqualTo(X);
        assertThat(solve(wall, tilted(1)).move().distance(new Vec3(0, Math.tan(0.5), 0)))
                .isLessThan(1e-14);
    }

    private static Vec3 tilted(double angle) {
        return new Vec3(Math.cos(angle), Math.sin(angle), 0);
    }

    /** Every plane is offset by one. */
    private static Solution solve(Solution earlier, Vec3... normals) {
        PlaneQuadric planes = new PlaneQuadric();
        Stream.of(normals).forEach(normal -> planes.add(normal, 1));
        return planes.solveAfter(earlier);
    }
}
