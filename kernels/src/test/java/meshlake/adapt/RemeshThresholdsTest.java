package meshlake.adapt;

import static meshlake.adapt.RemeshThresholds.DEFAULT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import meshlake.quality.DihedralQuality;
import meshlake.quality.TetShape;
import org.junit.jupiter.api.Test;

/** Pins the angles that the comments give for thresholds in other units, and the order that the thresholds must keep. */
class RemeshThresholdsTest {
    @Test
    void repairLimitsAreTheStatedAngles() {
        RemeshThresholds.RepairLimits repair = DEFAULT.repair();
        assertAngles(repair.target(), 18, 150);
        assertAngles(repair.thoroughTarget(), 21.3, 144.3);
        assertAngles(repair.moveOvershoot() * repair.target(), 19.7, 147.1);
        assertAngles(repair.moveOvershoot() * repair.thoroughTarget(), 23.4, 140.8);
        assertAngles(repair.splitOrCollapseShare() * repair.target(), 16.1, 153.2);
        assertAngles(repair.splitOrCollapseShare() * repair.thoroughTarget(), 19.1, 148.2);
        assertAngles(repair.smallFeatureBelow(), 11.4, 161.2);
        assertAngles(repair.smallFeatureOvershoot() * repair.smallFeatureBelow(), 13.9, 156.9);
    }

    @Test
    void shapeLimitsAreTheStatedInverseMeanRatios() {
        assertThat(1 / Math.cbrt(DEFAULT.shapes().swapBelow())).isCloseTo(1.41, within(0.005));
        assertThat(1 / Math.cbrt(DEFAULT.shapes().finalSwapBelow())).isCloseTo(1.28, within(0.005));
        assertThat(1 / Math.cbrt(DEFAULT.shapes().minAfterCollapse())).isCloseTo(3.68, within(0.005));
    }

    @Test
    void surfaceLimitsAreTheStatedAngles() {
        assertThat(TetShape.degrees(DEFAULT.surface().minTurnCosine())).isCloseTo(60, within(1e-12));
        assertThat(arcDegrees(DEFAULT.surface().defaultTolerance())).isCloseTo(23, within(0.5));
        assertThat(arcDegrees(DEFAULT.surface().minTolerance())).isCloseTo(4.6, within(0.05));
    }

    @Test
    void noEditUndoesAnotherOrTriggersTheNextRemesh() {
        RemeshThresholds.LengthLimits lengths = DEFAULT.lengths();
        assertThat(lengths.collapseBelow()).isLessThan(lengths.splitAbove() / 2);
        assertThat(lengths.maxAfterCollapse()).isLessThan(DEFAULT.trigger().sizeDrift());
        assertThat(lengths.maxAfterRepair()).isLessThan(SizeError.TOO_LONG);
        assertThat(DEFAULT.trigger().minDihedral())
                .isStrictlyBetween(DEFAULT.retry().minDihedral(), DihedralQuality.TARGET_MIN_ANGLE);
        assertThat(DEFAULT.trigger().maxDihedral())
                .isStrictlyBetween(
                        DihedralQuality.TARGET_MAX_ANGLE, DEFAULT.retry().maxDihedral());
    }

    /** The angles must round to the given tenths of a degree. */
    private static void assertAngles(double quality, double smallest, double largest) {
        assertThat(quality).isBetween(wedgeQuality(smallest - 0.05), wedgeQuality(smallest + 0.05));
        assertThat(TetShape.degrees(quality * (1 + TetShape.cosine(DihedralQuality.TARGET_MAX_ANGLE)) - 1))
                .isCloseTo(largest, within(0.05));
    }

    /** Of a cell whose one bad angle is the given one. */
    private static double wedgeQuality(double degrees) {
        double angle = Math.toRadians(degrees);
        double[] xyz = {0, 0, -0.5, 0, 0, 0.5, 1, 0, 0, Math.cos(angle), Math.sin(angle), 0};
        return new DihedralQuality().of(xyz, 0, 1, 2, 3);
    }

    private static double arcDegrees(double sagittaOverChord) {
        return Math.toDegrees(4 * Math.atan(2 * sagittaOverChord));
    }
}
