package meshlake.front;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import meshlake.front.WaveMeasures.Detail;
import meshlake.geometry.Vec3;
import org.junit.jupiter.api.Test;

/** The size asked is one. */
class FrontRefinementTest {
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final double PLENTY = 1e9;

    @Test
    void aGentleCurveNeedsNothing() {
        FrontRefinement refinement = refined(new Detail(Vec3.ZERO, 100, 4, NONE, NONE), PLENTY);
        assertThat(refinement.sizes().isEmpty()).isTrue();
        assertThat(refinement.shortfall()).isEmpty();
    }

    @Test
    void aTightCurveGetsChordsThatKeepItsArea() {
        FrontRefinement refinement = refined(new Detail(Vec3.ZERO, 100, 1, NONE, NONE), PLENTY);
        double angle = refinement.sizes().sizes()[0];
        assertThat(angle * angle / 24).isBetween(0.004, 0.005);
        assertThat(refinement.shortfall()).isEmpty();
    }

    @Test
    void aTightCurveThatIsLittleOfTheAreaIsLeftAlone() {
        assertThat(refined(new Detail(Vec3.ZERO, 1, 1, NONE, NONE), PLENTY)
                        .sizes()
                        .isEmpty())
                .isTrue();
    }

    @Test
    void aSlotGetsCellsThatFitIt() {
        assertThat(refined(new Detail(Vec3.ZERO, 1, NONE, NONE, 0.1), PLENTY)
                        .sizes()
                        .sizes())
                .containsExactly(0.25);
    }

    @Test
    void tooFewCellsRaiseTheSizeAndNameThePlaceAndASizeThatWouldDo() {
        Detail tight = new Detail(new Vec3(1, 2, 3), 100, 0.5, NONE, NONE);
        FrontRefinement poor = refined(tight, 5000);
        assertThat(poor.sizes().sizes()[0])
                .isGreaterThan(2 * refined(tight, PLENTY).sizes().sizes()[0]);
        assertThat(poor.shortfall()).hasValueSatisfying(shortfall -> {
            assertThat(shortfall.place()).isEqualTo(tight.place());
            assertThat(shortfall.areaError()).isGreaterThan(0.015);
            assertThat(shortfall.size()).isBetween(0.1, 0.6);
        });
        assertThat(refined(tight, 0).sizes().isEmpty()).isTrue();
    }

    private static FrontRefinement refined(Detail detail, double spareCells) {
        return FrontRefinement.of(
                new WaveMeasures(new TreeMap<>(Map.of(1, 100.0)), List.of(detail), new int[0]), place -> 1, spareCells);
    }
}
