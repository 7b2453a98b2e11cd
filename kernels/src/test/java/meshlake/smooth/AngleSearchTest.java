package meshlake.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import meshlake.geometry.Vec3;
import meshlake.quality.TetShape;
import org.junit.jupiter.api.Test;

class AngleSearchTest {
    private static final Vec3 START = new Vec3(0.7, 0.4, 0.55);
    private final NodeBall ball = SymmetricBall.ball(1);

    @Test
    void aBallGivesTheWorstOfItsCells() {
        double ofFortyFiveDegrees = (1 - Math.sqrt(0.5)) / (1 - TetShape.cosine(18));
        assertThat(ball.count()).isEqualTo(24);
        assertThat(ball.worstQuality(SymmetricBall.CENTRE, 0)).isCloseTo(ofFortyFiveDegrees, within(1e-13));
        assertThat(ball.worstRatio(SymmetricBall.CENTRE)).isCloseTo(0.432, within(1e-15));
        assertThat(SymmetricBall.ball(2).worstRatio(SymmetricBall.CENTRE)).isCloseTo(0.864, within(1e-15));
        assertThat(ball.worstRatio(new Vec3(1.1, 0.5, 0.5))).isZero();
        assertThat(ball.worstQuality(new Vec3(1.1, 0.5, 0.5), 0)).isZero();
    }

    @Test
    void findsTheOptimumToItsLastStep() {
        assertThat(AngleSearch.maximise(ball, START, AllowedDirections.SPACE, 0.5, 100)
                        .distance(SymmetricBall.CENTRE))
                .isLessThan(0.005);
        assertThat(AngleSearch.maximise(ball, SymmetricBall.CENTRE, AllowedDirections.SPACE, 0.5, 100))
                .isEqualTo(SymmetricBall.CENTRE);
    }

    @Test
    void staysWithinTheAllowedDirections() {
        Vec3 inPlane = AngleSearch.maximise(
                ball, new Vec3(0.7, 0.4, 0.5), AllowedDirections.across(new Vec3(0, 0, 1)), 0.5, 100);
        assertThat(inPlane.z()).isEqualTo(0.5);
        assertThat(inPlane.distance(SymmetricBall.CENTRE)).isLessThan(0.005);
        Vec3 onLine = AngleSearch.maximise(ball, START, AllowedDirections.along(new Vec3(1, 0, 0)), 0.5, 100);
        assertThat(onLine).isEqualTo(new Vec3(onLine.x(), START.y(), START.z()));
        assertThat(ball.worstQuality(onLine, 0)).isGreaterThan(2 * ball.worstQuality(START, 0));
    }

    @Test
    void endsOnceTheQualityIsGoodEnough() {
        assertThat(ball.worstQuality(START, 0)).isLessThan(2);
        assertThat(ball.worstQuality(AngleSearch.maximise(ball, START, AllowedDirections.SPACE, 0.5, 2), 0))
                .isBetween(2.0, 4.0);
    }
}
