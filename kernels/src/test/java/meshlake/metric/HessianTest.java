package meshlake.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** From a field to its metric. */
class HessianTest {
    private static final Mesh MESH = SampleMeshes.shaken(SampleMeshes.cube(6), 0.03, 1);

    @ParameterizedTest
    @CsvSource({"true, 1", "false, 1", "true, 1e-4", "false, 1e-4"})
    void aQuadraticIsRecoveredAtEveryNodeHoweverStretchedTheCells(boolean onNodes, double height) {
        Mesh mesh = SampleMeshes.mapped(MESH, p -> new Vec3(p.x(), p.y(), height * p.z()));
        ToDoubleFunction<Vec3> function =
                p -> 7 + p.y() + p.x() * p.x() + 3 * p.x() * p.y() - Math.pow(p.z() / height, 2);
        double[] sums = sums(
                mesh, onNodes ? SampleMeshes.onNodes(mesh, "f", function) : SampleMeshes.onCells(mesh, "f", function));
        SymmetricTensor exact = new SymmetricTensor(2, 0, -2, 3, 0, 0);
        DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        for (int at = 0; at < sums.length; at += 7) {
            SymmetricTensor hessian = SymmetricTensor.from(sums, at)
                    .times(1 / sums[at + 6])
                    .between(new SymmetricTensor(1, 1, height, 0, 0, 0));
            errors.accept(hessian.plus(-1, exact).norm() / exact.norm());
        }
        assertThat(errors.getAverage()).isLessThan(0.002);
        assertThat(errors.getMax())
                .as("in a corner, where the few cells hardly fix a quadratic")
                .isLessThan(0.05);
    }

    @Test
    void aJumpBetweenRegionsAndValuesThatAreNotNumbersAskForNothing() {
        Mesh mesh = SampleMeshes.withRegions(MESH, centre -> centre.x() < 0.5 ? 1 : 2, "gas", "solid");
        Field field = SampleMeshes.onCells(mesh, "f", p -> p.x() < 0.5 ? p.y() : p.z() < 0.5 ? Double.NaN : 9);
        assertThat(Arrays.stream(HessianRecovery.absolute(sums(mesh, field), HessianRecovery.width(field)))
                        .map(Math::abs)
                        .max()
                        .orElseThrow())
                .isLessThan(1e-3);
    }

    @Test
    void aSaddleAsksForFewerCellsThanABowlAndFewestAlongItsOddAxis() {
        SymmetricTensor bowl = SymmetricTensor.at(HessianRecovery.absolute(new double[] {1, 1, 1, 0, 0, 0, 1}, 7), 0);
        SymmetricTensor saddle =
                SymmetricTensor.at(HessianRecovery.absolute(new double[] {-1, -1, 1, 0, 0, 0, 1}, 7), 0);
        assertThat(saddle.xx()).isLessThan(0.8 * bowl.xx()).isCloseTo(1.8 * saddle.zz(), withinPercentage(5));
    }

    @Test
    void theOptimumFollowsTheSeventhRootAndOnAPlaneFeatureTheFifth() {
        assertThat(size(SymmetricTensor.isotropic(1), 1e9, 1e9) / size(SymmetricTensor.isotropic(128), 1e9, 1e9))
                .isCloseTo(4, within(1e-6));
        SymmetricTensor plane = SymmetricTensor.outer(Metrics.X, Metrics.X);
        assertThat(size(plane, 1, 1e9) / size(plane.times(32), 1, 1e9)).isCloseTo(4, within(1e-6));
        double[] limited = new OptimalMetric(10).of(SymmetricTensor.field(1, row -> plane), new double[] {1}, -40);
        assertThat(MetricField.principalSizes(limited, 0)[0] / MetricField.principalSizes(limited, 2)[0])
                .isCloseTo(10, within(1e-6));
        assertThat(size(SymmetricTensor.ZERO, 0.5, 10)).isCloseTo(0.5, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-90, -20, 0, 60})
    void theLevelIsFoundFromAfarAndBeyondAFlatStretch(double start) {
        DoubleUnaryOperator cells = level -> Math.max(300, Math.exp(-level / 3));
        assertThat(cells.applyAsDouble(ErrorLevel.forCells(5000, start, cells))).isCloseTo(5000, withinPercentage(2.1));
        assertThat(cells.applyAsDouble(ErrorLevel.forCells(10, ErrorLevel.guess(10, 1), cells)))
                .isEqualTo(300);
    }

    @Test
    void aHessianSpreadsAsFarAsItsFeatureTravels() {
        Mesh bar = SampleMeshes.grid(20, 1, 1);
        double[] own = Metrics.atNodes(bar, p -> SymmetricTensor.isotropic(p.x() == 0.5 ? 100 : 1));
        double[] spread =
                HessianDilation.hessians(own, new HessianDilation(0.16).spread(bar, HessianDilation.rows(bar, own)));
        for (int node = 0; node < bar.nodes().count(); node++) {
            assertThat(SymmetricTensor.at(spread, node).xx() > 50)
                    .isEqualTo(Math.abs(bar.nodes().point(node).x() - 0.5) < 0.16);
        }
        assertThat(HessianDilation.stronger(new double[6], own)).isSameAs(own);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.05})
    void aFrontsTravelIsFoundWhateverItsWidth(double width) {
        Mesh bar = SampleMeshes.grid(100, 1, 1);
        FieldTravel travel = FieldTravel.of(
                bar,
                SampleMeshes.onCells(bar, "f", p -> Math.tanh((p.x() - 0.3) / width)),
                SampleMeshes.onCells(bar, "f", p -> Math.tanh((p.x() - 0.6) / width)));
        assertThat(travel.plus(travel).distance()).isCloseTo(0.3, withinPercentage(1));
    }

    private static double size(SymmetricTensor hessian, double largest, double maxAspect) {
        return Metrics.sizeAlong(
                SymmetricTensor.at(
                        new OptimalMetric(maxAspect)
                                .of(SymmetricTensor.field(1, row -> hessian), new double[] {largest}, -20),
                        0),
                Metrics.X);
    }

    private static double[] sums(Mesh mesh, Field field) {
        return HessianRecovery.nodeSums(mesh, FlatArrays.where(mesh.cells().count(), cell -> true), field);
    }
}
