package meshlake.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import meshlake.adapt.RemeshFields;
import meshlake.adapt.RemeshGoals;
import meshlake.api.InputException;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.SampleMeshes;
import meshlake.metric.MetricRequest;
import meshlake.quality.CellMeasures;
import meshlake.quality.MeshMeasures;
import meshlake.spark.DistributedMesh;
import meshlake.spark.TestSpark;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Remeshing, smoothing and refinement across partitions. */
class ReshapingTest {
    private static final double NO_CAP = Double.POSITIVE_INFINITY;
    private static final Mesh TWO_REGIONS =
            SampleMeshes.withRegions(SampleMeshes.cube(6), centre -> centre.x() < 0.5 ? 1 : 2, "left", "right");

    @Property(tries = 3, seed = "1")
    void remeshingLeavesNoTraceOfAnyDivision(@ForAll long seed, @ForAll @IntRange(min = 2, max = 9) int partitions) {
        DistributedMesh scattered = Sizing.uniform(TestSpark.atRandom(TWO_REGIONS, partitions, seed), 0.1);
        assertFine(Remeshing.everywhere(
                        scattered, RemeshGoals.DEFAULT, cells -> partitions, Long.MAX_VALUE, BorderRounds.REFUSE)
                .gather());
    }

    @Example
    void remeshingGrowsInStagesAndTakesMorePartitionsAsItDoes() {
        DistributedMesh coarse = Sizing.uniform(TestSpark.inRuns(TWO_REGIONS, 1), 0.05);
        DistributedMesh fine = Remeshing.everywhere(
                coarse, RemeshGoals.DEFAULT, cells -> 1 + (int) (cells / 15_000), Long.MAX_VALUE, BorderRounds.REFUSE);
        assertThat(fine.partitionCount()).isGreaterThan(3);
        assertThat((double) fine.cellCount()).isCloseTo(6 * Math.sqrt(2) / Math.pow(0.05, 3), withinPercentage(10));
        assertFine(fine.gather());
    }

    @Example
    void aMetricIsGradedAcrossPartitionsAndAllAgreeOnIt() {
        Mesh cube = SampleMeshes.cube(6);
        Mesh given = cube.withField(SampleMeshes.onNodes(cube, "h", point -> point.x() == 0 ? 0.01 : 5));
        DistributedMesh sized = new MetricSizing(new MetricRequest("h", List.of(), 0, false), NO_CAP, null)
                .of(TestSpark.atRandom(given, 7, 1), HessianMetric.steady(0, RemeshGoals.DEFAULT, BorderRounds.REFUSE));

        Map<Long, Double> seen = new HashMap<>();
        for (Mesh partition : sized.parts().collect(each -> each)) {
            for (int node = 0; node < partition.nodes().count(); node++) {
                double size = RemeshFields.sizes(partition)[node];
                assertThat(size).isCloseTo(0.01 + partition.nodes().point(node).x(), withinPercentage(3));
                assertThat(seen.computeIfAbsent(partition.nodes().ids()[node], id -> size))
                        .isEqualTo(size);
            }
        }
    }

    @Example
    void aMeshsOwnSizeKeepsItsFinenessAndASizeFieldIsGraded() {
        Mesh own = Remeshing.everywhere(
                        Sizing.own(TestSpark.inRuns(TWO_REGIONS, 3)),
                        RemeshGoals.DEFAULT,
                        cells -> 3,
                        Long.MAX_VALUE,
                        BorderRounds.REFUSE)
                .gather();
        assertThat(own.cells().count()).isCloseTo(TWO_REGIONS.cells().count(), withinPercentage(5));

        double[] spike = IntStream.range(0, TWO_REGIONS.nodes().count())
                .mapToDouble(node -> node == 0 ? 0.01 : 5)
                .toArray();
        Mesh sized = Sizing.of(
                        TestSpark.inRuns(TWO_REGIONS.withField(Field.scalar("h", Location.NODE, spike)), 4),
                        NO_CAP,
                        "h")
                .gather();
        double[] sizes = RemeshFields.sizes(sized);
        assertThat(sizes[sizes.length - 1]).isCloseTo(0.01 + 0.4 * Math.sqrt(3), withinPercentage(0.01));
    }

    @Example
    void smoothingUntanglesAndDoesNotDependOnThePartitions() {
        Mesh tangled = SampleMeshes.shaken(TWO_REGIONS, 0.15, 1);
        assertThat(MeshMeasures.of(tangled).whole().invalid()).isPositive();
        Mesh one = Smoothing.toConvergence(TestSpark.inRuns(tangled, 1), NO_CAP).gather();
        Mesh many =
                Smoothing.toConvergence(TestSpark.inRuns(tangled, 5), NO_CAP).gather();
        MeshChecks.assertValid(many);
        assertThat(meanImr(one)).isCloseTo(meanImr(TWO_REGIONS), withinPercentage(0.005));
        assertThat(meanImr(many)).isCloseTo(meanImr(one), withinPercentage(0.005));
        assertThat(MeshChecks.volume(many, "left")).isCloseTo(0.5, within(1e-14));
    }

    @Example
    void smoothingKeepsToItsCap() {
        Mesh rough = SampleMeshes.shaken(TWO_REGIONS, 0.03, 2);
        Mesh smooth = Smoothing.toConvergence(TestSpark.inRuns(rough, 3), 0.005).gather();
        assertThat(meanImr(smooth)).isLessThan(meanImr(rough));
        assertThat(IntStream.range(0, rough.nodes().count())
                        .mapToDouble(node -> rough.nodes()
                                .point(node)
                                .distance(smooth.nodes().point(node)))
                        .max()
                        .orElseThrow())
                .isCloseTo(0.005, within(1e-12));
    }

    @Example
    void aFoldedBoundaryIsReportedWithItsCells() {
        Mesh folded = SampleMeshes.mapped(
                SampleMeshes.cube(2), point -> point.equals(Vec3.ZERO) ? new Vec3(1.9, 0.9, 0.9) : point);
        assertThatThrownBy(() -> Smoothing.toConvergence(TestSpark.inRuns(folded, 1), NO_CAP))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("cannot be untangled", "cell ");
    }

    @Property(tries = 3, seed = "1")
    void refinementConformsAndCarriesFields(@ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int partitions) {
        Mesh rough = SampleMeshes.shaken(
                SampleMeshes.withRegions(SampleMeshes.cube(2), c -> c.x() < 0.5 ? 1 : 2, "left", "right"), 0.05, seed);
        Mesh coarse = rough.withField(new Field(
                        "position", Location.NODE, 3, false, rough.nodes().xyz()))
                .withField(Field.scalar(
                        "region",
                        Location.CELL,
                        IntStream.of(rough.cells().regions()).asDoubleStream().toArray()))
                .withField(Field.scalar(
                        "patch",
                        Location.FACE,
                        IntStream.of(rough.faces().patches()).asDoubleStream().toArray()));
        Mesh fine = Refining.refine(TestSpark.atRandom(coarse, partitions, seed), 2, cells -> partitions)
                .gather();
        MeshChecks.assertValid(fine);
        assertThat(fine.cells().count()).isEqualTo(64 * coarse.cells().count());
        assertThat(fine.nodes().count()).isEqualTo(9 * 9 * 9);
        assertThat(MeshChecks.area(fine, "interface")).isCloseTo(1, within(1e-14));
        assertThat(fine.fields().get(0).values()).isEqualTo(fine.nodes().xyz());
        assertThat(fine.fields().get(1).values())
                .isEqualTo(IntStream.of(fine.cells().regions()).asDoubleStream().toArray());
        assertThat(fine.fields().get(2).values())
                .isEqualTo(IntStream.of(fine.faces().patches()).asDoubleStream().toArray());
        assertThat(MeshMeasures.of(fine).whole().worst().imr())
                .isLessThan(1.1 * MeshMeasures.of(coarse).whole().worst().imr());
    }

    private static void assertFine(Mesh mesh) {
        MeshChecks.assertValid(mesh);
        CellMeasures cells = MeshMeasures.of(mesh).whole();
        assertThat(cells.minDihedral()).isGreaterThan(24);
        assertThat(cells.maxDihedral()).isLessThan(143);
        assertThat(cells.meanImr()).isLessThan(1.15);
        assertThat(MeshChecks.volume(mesh, "left")).isCloseTo(0.5, within(1e-13));
    }

    private static double meanImr(Mesh mesh) {
        return MeshMeasures.of(mesh).whole().meanImr();
    }
}
