package meshlake.front;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import meshlake.adapt.NodeSizes;
import meshlake.adapt.PointSizes;
import meshlake.adapt.SizeLimits;
import meshlake.front.WaveMeasures.Detail;
import meshlake.geometry.Vec3;
import org.junit.jupiter.api.Test;

/** The requested size is one. */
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
    void aTightCurveWithLittleAreaIsNotRefined() {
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
            assertThat(shortfall.size()).isBetween(0.18, 0.22);
        });
        assertThat(refined(tight, 0).sizes().isEmpty()).isTrue();
    }

    @Test
    void theCellsAddedOnASheetOrAFanUseMostOfTheBudgetAndNoMore() {
        for (double budget : new double[] {2000, 5000, 10_000}) {
            double size = refined(new Detail(Vec3.ZERO, 100, 0.5, NONE, NONE), budget)
                    .sizes()
                    .sizes()[0];
            assertThat(extraCells(size, distance -> 2 * 100) / budget).isBetween(0.5, 0.85);
        }
        // The fan of a right-angled ridge, with a radius of 0.3 and a length of 200.
        Detail fan = new Detail(Vec3.ZERO, 200 * 0.3 * Math.PI / 2, 0.3, Math.PI / 2, NONE);
        double size = refined(fan, 150_000).sizes().sizes()[0];
        assertThat(size).isGreaterThan(refined(fan, PLENTY).sizes().sizes()[0]);
        assertThat(extraCells(size, distance -> 200 * 2 * Math.PI * distance) / 150_000)
                .isBetween(0.5, 0.85);
    }

    @Test
    void aSlotTooNarrowForTheSmallestCellIsReportedWithASizeThatWouldDo() {
        FrontRefinement refinement = refined(new Detail(Vec3.ZERO, 1, NONE, NONE, 0.01), PLENTY);
        assertThat(refinement.sizes().sizes()).containsExactly(0.125);
        assertThat(refinement.shortfall().orElseThrow().size()).isCloseTo(0.2, within(1e-15));
    }

    @Test
    void sizesAreSetAtTheirDetailsAndTheWorstDetailIsReported() {
        Detail mild = new Detail(new Vec3(1, 2, 3), 50, 0.2, NONE, 0.02);
        Detail severe = new Detail(new Vec3(4, 5, 6), 50, 0.1, NONE, 0.01);
        FrontRefinement slots = refined(List.of(mild, severe), PLENTY);
        assertThat(slots.sizes())
                .usingRecursiveComparison()
                .isEqualTo(new PointSizes(new double[] {1, 2, 3, 4, 5, 6}, new double[] {0.125, 0.125}));
        assertThat(slots.shortfall().orElseThrow().place()).isEqualTo(severe.place());

        List<Detail> curves =
                List.of(new Detail(mild.place(), 50, 0.2, NONE, NONE), new Detail(severe.place(), 50, 0.1, NONE, NONE));
        assertThat(refined(curves, PLENTY).shortfall().orElseThrow().place()).isEqualTo(severe.place());
    }

    /** Integrates the density of cells over the distance from a feature, given the area at each distance. */
    private static double extraCells(double size, DoubleUnaryOperator area) {
        double step = (1 - size) / SizeLimits.GRADING / 1000;
        return IntStream.range(0, 1000)
                        .mapToDouble(i -> (i + 0.5) * step)
                        .map(distance -> step
                                * area.applyAsDouble(distance)
                                * (Math.pow(size + SizeLimits.GRADING * distance, -3) - 1))
                        .sum()
                / NodeSizes.CELL_VOLUME;
    }

    private static FrontRefinement refined(Detail detail, double cellBudget) {
        return refined(List.of(detail), cellBudget);
    }

    private static FrontRefinement refined(List<Detail> details, double cellBudget) {
        return FrontRefinement.of(
                new WaveMeasures(new TreeMap<>(Map.of(1, 100.0)), details, new int[0]), place -> 1, cellBudget);
    }
}
