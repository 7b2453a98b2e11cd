package meshlake.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class DihedralQualityTest {
    private static final int[] CELL = {0, 1, 2, 3};
    private final DihedralQuality quality = new DihedralQuality();

    @Test
    void isOneAtEitherTargetAngleAndAtANeedle() {
        assertThat(of(wedge(18))).isCloseTo(1, within(1e-12));
        assertThat(of(wedge(150))).isCloseTo(1, within(1e-12));
        double[] needle = {0, 0, 0, 1, 0, 0, 0.5, 0.87, 0, 0.5, 0.29, 8};
        assertThat(of(needle)).isEqualTo(20 * TetShape.meanRatioCubed(needle, 0, 1, 2, 3));
    }

    @Test
    void fallsAsTheSquareOfTheAngleAndIsZeroIfInverted() {
        assertThat(of(wedge(0.2)) / of(wedge(0.1))).isCloseTo(4, within(1e-4));
        assertThat(of(wedge(-60))).isZero();
    }

    @Test
    void aWeightedCellCountsAsAboutTenDegreesUnlessItIsDegenerate() {
        assertThat(DihedralQuality.weighted(0.25, 1)).isEqualTo(0.25);
        assertThat(DihedralQuality.weighted(of(wedge(0.5)), 6)).isBetween(of(wedge(9.5)), of(wedge(10.5)));
        assertThat(DihedralQuality.weighted(1, 6)).isCloseTo(6.3, within(1e-4));
        assertThat(DihedralQuality.weighted(0, 6)).isZero();
    }

    @Test
    void anAngleRangeHoldsCellsUpToItsLimitsAndWidensToIncludeOthers() {
        AngleRange range = AngleRange.ofDegrees(10, 150);
        assertThat(holds(range, 10.1)).isTrue();
        assertThat(holds(range, 9.9)).isFalse();
        assertThat(holds(range, 149.9)).isTrue();
        assertThat(holds(range, 150.1)).isFalse();
        assertThat(holds(AngleRange.ALL, 0.1)).isTrue();
        assertThat(holds(AngleRange.ofDegrees(65, 150), 60))
                .as("a good cell in a narrow range")
                .isFalse();
        AngleRange wider = range.including(ShapeMeasure.EUCLIDEAN, wedge(5), CELL, new int[] {0});
        assertThat(TetShape.degrees(wider.maxCosine())).isCloseTo(5, within(1e-12));
        assertThat(wider.minCosine()).isEqualTo(range.minCosine());
    }

    private double of(double[] xyz) {
        return quality.of(xyz, 0, 1, 2, 3);
    }

    private static boolean holds(AngleRange range, double degrees) {
        double[] xyz = wedge(degrees);
        return range.holds(
                ShapeMeasure.EUCLIDEAN, xyz, CELL, 0, TetShape.meanRatioCubed(xyz, 0, 1, 2, 3), new double[2]);
    }

    /** A cell with the given dihedral angle at its first edge. */
    private static double[] wedge(double degrees) {
        double angle = Math.toRadians(degrees);
        return new double[] {0, 0, -0.5, 0, 0, 0.5, 1, 0, 0, Math.cos(angle), Math.sin(angle), 0};
    }
}
