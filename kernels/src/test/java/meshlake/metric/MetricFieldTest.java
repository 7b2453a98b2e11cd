package meshlake.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import meshlake.api.InputException;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import meshlake.quality.CellMeasures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reading, measuring in, interpolating and grading a metric. */
class MetricFieldTest {
    private static final Mesh CUBE = SampleMeshes.cube(4);
    private static final Mesh SQUASHED =
            SampleMeshes.mapped(CUBE, p -> p.plus(-0.999 * p.dot(Metrics.OBLIQUE), Metrics.OBLIQUE));

    @Test
    void aSquashedMeshInItsMetricMeasuresAsTheOriginalDoes() {
        Mesh mesh = SQUASHED.withField(
                MetricField.of(Metrics.atNodes(SQUASHED, p -> Metrics.layered(Metrics.OBLIQUE, 0.0003, 0.3))));
        int[] all = FlatArrays.where(CUBE.cells().count(), cell -> true);
        CellMeasures cells = CellMeasures.of(mesh, all, MetricField.measureOf(mesh));
        MetricConformity fit = MetricConformity.of(mesh);

        assertThat(cells.minDihedral()).isCloseTo(45, within(1e-3));
        assertThat(cells.meanImr()).isCloseTo(CellMeasures.of(CUBE, all).meanImr(), within(1e-5));
        // 300 edges along the axes, 240 across faces, and 64 long ones across boxes.
        assertThat(fit.plus(fit).shareInBand()).isEqualTo(540.0 / 604);
        assertThat(fit.longest().value()).isCloseTo(Math.sqrt(3) / 1.2, within(1e-5));
        assertThat(fit.describe()).contains("89.4%", "1.44");
    }

    @Test
    void anEdgeHasTheLogarithmicMeanOfItsEndsLengths() {
        NodeMetrics metrics =
                NodeMetrics.of(SymmetricTensor.field(2, node -> Metrics.layered(Metrics.Z, 1.0 / (1 + node), 5)));
        assertThat(metrics.length(Metrics.Z, 0, 1)).isCloseTo(1 / Math.log(2), withinPercentage(0.01));
        assertThat(metrics.frameOf(0, 0, 1, 0)).isEqualTo(1);
    }

    @Test
    void theImpliedMetricHasTheStretchOfTheCells() {
        SymmetricTensor middle = SymmetricTensor.at(ImpliedMetric.of(ImpliedMetric.nodeSums(SQUASHED)), 62);
        double[] turned = ImpliedMetric.turned(
                SymmetricTensor.field(1, row -> Metrics.layered(Metrics.Z, 0.1, 1)),
                SymmetricTensor.field(1, row -> middle));
        assertThat(Metrics.sizeAlong(SymmetricTensor.at(turned, 0), Metrics.OBLIQUE))
                .isCloseTo(0.1, within(1e-4));
        assertThat(Metrics.sizeAlong(middle, Metrics.OBLIQUE)).isBetween(0.0002, 0.0005);
        assertThat(Metrics.sizeAlong(middle, Metrics.OBLIQUE.cross(Metrics.X).unit()))
                .isBetween(0.2, 0.4);
    }

    @Test
    void theBackgroundIsFoundFromAfarAndKeepsASizeNearlyLinear() {
        BackgroundMetric background = new BackgroundMetric(CUBE);
        background.set(Metrics.atNodes(CUBE, p -> Metrics.layered(Metrics.Z, 1e-4 + p.z(), 2)));
        assertThat(Metrics.sizeAlong(background.at(new Vec3(0.9, 0.8, 0.87), 0), Metrics.Z))
                .isCloseTo(0.87, withinPercentage(0.1));
        // Plain logarithms would give 0.005.
        assertThat(Metrics.sizeAlong(background.at(new Vec3(0.9, 0.1, 0.125), background.lastCell()), Metrics.Z))
                .isBetween(0.1, 0.25);
        assertThat(Metrics.sizeAlong(background.at(new Vec3(0.5, 0.5, 1.01), 0), Metrics.Z))
                .isCloseTo(1, withinPercentage(0.1));
    }

    @Test
    void theContinuationShrinksNoSizeByMoreThanItsFactor() {
        MetricContinuation way = new MetricContinuation(CUBE.withField(
                MetricField.of(Metrics.atNodes(CUBE, p -> Metrics.layered(Metrics.Z, 3e-4, 0.3)))));
        assertThat(way.refinement()).isBetween(800.0, 1300.0);
        assertThat(Metrics.sizeAlong(SymmetricTensor.at(way.refinedBy(10), 62), Metrics.Z))
                .isBetween(0.025, 0.035);
        assertThat(Metrics.sizeAlong(SymmetricTensor.at(way.refinedBy(1e4), 62), Metrics.Z))
                .isCloseTo(3e-4, withinPercentage(1e-3));
    }

    @Test
    void gradationSpreadsASmallSizeInItsOwnDirectionAlone() {
        double[] given = Metrics.atNodes(CUBE, p -> Metrics.layered(Metrics.Z, p.z() == 0 ? 0.01 : 0.3, 0.3));
        double[] graded = new MetricGradation(0.4).graded(CUBE, given);
        for (int node = 0; node < CUBE.nodes().count(); node++) {
            SymmetricTensor metric = SymmetricTensor.at(graded, node);
            assertThat(Metrics.sizeAlong(metric, Metrics.Z))
                    .isCloseTo(
                            Math.min(0.3, 0.01 + 0.4 * CUBE.nodes().point(node).z()), withinPercentage(2));
            assertThat(Metrics.sizeAlong(metric, Metrics.X)).isCloseTo(0.3, withinPercentage(1e-3));
        }
        assertThat(new MetricGradation(0.4).graded(CUBE, graded)).isEqualTo(graded);
    }

    @Test
    void anIntersectionIsAsFineAsBoth() {
        double[] first = SymmetricTensor.field(1, row -> Metrics.layered(Metrics.Z, 0.01, 1));
        double[] second = SymmetricTensor.field(1, row -> Metrics.layered(Metrics.X, 0.1, 2));
        SymmetricTensor both = MetricGradation.finerOf(SymmetricTensor.at(first, 0), SymmetricTensor.at(second, 0));
        double[] merged = MetricGradation.merged(first, second);

        assertThat(both.plus(-1, SymmetricTensor.at(merged, 0)).norm()).isLessThan(1e-6);
        assertThat(IntStream.range(0, 3)
                        .mapToDouble(rank -> MetricField.principalSizes(merged, rank)[0])
                        .toArray())
                .containsExactly(new double[] {1, 0.1, 0.01}, within(1e-6));
        assertThat(
                        MetricField.principalSizes(
                                MetricField.capped(MetricField.scaled(merged, 2), new double[] {0.5}), 0)[0])
                .isCloseTo(0.5, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "0, positive definite",
        "-1, positive definite",
        "NaN, positive definite",
        "Infinity, positive definite",
        "1e-14, over a million"
    })
    void aBadTensorIsRefusedWithItsNode(double eigenvalue, String complaint) {
        Field field = new Field(
                "metric",
                Location.NODE,
                6,
                false,
                SymmetricTensor.field(125, node -> new SymmetricTensor(1, 1, node == 7 ? eigenvalue : 1, 0, 0, 0)));
        assertThatThrownBy(() -> GivenMetric.logarithms(CUBE, field))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(
                        complaint, "node 7", CUBE.nodes().point(7).toString());
        assertThat(GivenMetric.recognised(CUBE.withField(field))).isEmpty();
    }

    @Test
    void aMetricGoesOutAndIsRecognisedAgain() {
        double[] given = Metrics.atNodes(CUBE, p -> Metrics.layered(Metrics.OBLIQUE, 0.01, 1 + p.x()));
        Mesh written = CUBE.withField(MetricField.exported(CUBE.withField(MetricField.of(given)), "sol"));
        assertThat(MetricField.logarithms(GivenMetric.recognised(written).orElseThrow()))
                .containsExactly(given, within(1e-9));
        assertThat(
                        MetricField.principalSizes(
                                GivenMetric.logarithms(CUBE, SampleMeshes.onNodes(CUBE, "h", p -> 0.3)), 2)[5])
                .isCloseTo(0.3, within(1e-12));
        assertThat(new MetricRequest("sol", List.of("f"), 10, false).isOnlyAdapted())
                .isFalse();
        assertThat(MetricRequest.NONE.isEmpty()).isTrue();
    }
}
