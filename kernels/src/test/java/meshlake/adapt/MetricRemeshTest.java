package meshlake.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Incidence;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import meshlake.metric.CurvedLayers;
import meshlake.metric.ImpliedMetric;
import meshlake.metric.MetricConformity;
import meshlake.metric.MetricField;
import meshlake.metric.Metrics;
import meshlake.metric.SymmetricTensor;
import meshlake.surface.ReferenceSurface;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MetricRemeshTest {
    @ParameterizedTest
    @ValueSource(doubles = {1, 30, 1e4})
    void aCoarseMeshReachesAnyAspectRatioInOneRemesh(double aspect) {
        // The slab is so thin that even the finest metric asks for few cells.
        double height = Math.min(1, 40 / aspect * 0.25);
        Mesh slab = SampleMeshes.mapped(SampleMeshes.grid(3, 3, 1), p -> new Vec3(p.x(), p.y(), height * p.z()));
        Mesh sized = sized(slab, p -> Metrics.layered(Metrics.Z, 0.25 / aspect, 0.25));
        Mesh mesh = remeshed(sized, RemeshGoals.DEFAULT);
        MetricConformity fit = MetricConformity.of(mesh);

        assertThat(fit.shareInBand()).isGreaterThan(0.9);
        assertThat(fit.longest().value()).isLessThan(2);
        assertThat(fit.worst().value()).isGreaterThan(0.5);
        assertThat(MeshChecks.volume(mesh)).isCloseTo(height, withinPercentage(1e-10));
        assertThat(Arrays.stream(NodeSizes.demand(sized, SizeLimits.of(List.of())))
                        .sum())
                .isCloseTo(mesh.cells().count(), withinPercentage(30));
    }

    @ParameterizedTest
    @CsvSource({"across the walls, 0, 0.25", "along their rims, 0, 0", "at a slant, 0.5, 0.25"})
    void aThinLayerOnACurvedWallLeavesItInPlaceAndGivesItNoRidges(String where, double slope, double height) {
        Vec3 normal = new Vec3(slope, 0, 1).unit(), through = new Vec3(0.5, 0, height);
        Function<Vec3, SymmetricTensor> metric = p ->
                Metrics.layered(normal, 1e-4 + 0.3 * Math.abs(p.minus(through).dot(normal)), 0.12);
        Mesh mesh = SampleMeshes.pipe(0.5, 0.75, 1.2, 0.5, 0.1);
        for (int round = 0; round < 4; round++) {
            mesh = remeshed(sized(mesh, metric), RemeshGoals.DEFAULT);
        }
        MetricConformity fit = MetricConformity.of(sized(mesh, metric));
        Surface surface = Surface.of(mesh);

        assertThat(fit.shareInBand()).isGreaterThan(0.9);
        assertThat(fit.worst().value()).isGreaterThan(0.4);
        assertThat(sheets(new ReferenceSurface(surface, 1, true))).isEqualTo(6);
        assertThat(sheets(new ReferenceSurface(surface, 1, false)))
                .as("taken at face value")
                .isGreaterThan(6);
        for (int node = 0; node < surface.nodes().count(); node++) {
            Vec3 p = surface.nodes().point(node);
            double angle = Math.atan2(p.y(), p.x()), radius = Math.hypot(p.x(), p.y());
            if (p.z() > 1e-9 && p.z() < 0.5 - 1e-9 && angle > 1e-9 && angle < 1.2 - 1e-9) {
                // A node left on its chord would be 0.0036 off.
                assertThat(Math.min(Math.abs(radius - 0.5), Math.abs(radius - 0.75)))
                        .isLessThan(0.0015);
            }
        }
    }

    @Test
    void thinCellsDoNotGatherAtTheNodesOfAFrozenWall() {
        Mesh sized =
                sized(SampleMeshes.cube(4), p -> Metrics.layered(Metrics.Z, 1e-4 + 0.5 * Math.abs(p.z() - 0.5), 0.25));
        Mesh mesh = remeshed(sized, Submeshes.freezing(SampleMeshes.WALL));
        Incidence around = Incidence.ofCells(mesh);

        assertThat(mesh.faces().count()).isEqualTo(sized.faces().count());
        assertThat(IntStream.range(0, mesh.nodes().count())
                        .map(node -> around.end(node) - around.start(node))
                        .max()
                        .orElseThrow())
                .isLessThan(200);
        assertThat(mesh.cells().count()).isLessThan(20_000);
    }

    @Test
    void layersThatAreThinnerThanTheBulgeOfTheirFacesStayAndFlatOnesNeedNot() {
        Mesh curved = SampleMeshes.curvedLayers();
        Mesh flat = SampleMeshes.mapped(
                curved, p -> new Vec3(Math.hypot(p.x(), p.y()), Math.atan2(p.y(), p.x()) / 2, p.z()));
        double[] implied = ImpliedMetric.of(ImpliedMetric.nodeSums(curved));
        Mesh sized = RemeshFields.withMetric(curved, implied)
                .withField(Field.scalar(CurvedLayers.FIELD, Location.NODE, CurvedLayers.marks(curved, implied)));
        Mesh mesh = remeshed(sized, RemeshGoals.DEFAULT);
        // The first two of the 14 layers, whose cells keep their ids only if nothing about them changes.
        long[] onWall = IntStream.range(0, curved.cells().count())
                .filter(cell -> flat.centroid(cell).x() < 0.5003)
                .mapToLong(cell -> curved.cells().ids()[cell])
                .toArray();

        assertThat(onWall).hasSize(2 * 6 * 8 * 3);
        assertThat(mesh.cells().ids()).contains(onWall);
        assertThat(mesh.cells().count()).isCloseTo(curved.cells().count(), withinPercentage(30));
        assertThat(mesh.cells().ids()).isNotEqualTo(curved.cells().ids());
        assertThat(CurvedLayers.marks(flat, ImpliedMetric.of(ImpliedMetric.nodeSums(flat))))
                .containsOnly(0);
    }

    @Test
    void aLowStepWithThinFacesIsStillAStep() {
        Mesh layered = SampleMeshes.mapped(
                SampleMeshes.grid(4, 4, 3),
                p -> new Vec3(p.x(), p.y(), p.z() < 0.5 ? 1.5 * p.z() : 0.5 + 0.003 * p.z()));
        Mesh cut = Meshes.select(
                layered,
                cell -> layered.centroid(cell).z() < 0.502
                        || layered.centroid(cell).x() < 0.5);
        Surface step = Surface.of(Submeshes.of(cut.nodes().xyz(), cut.cells().nodes()));
        assertThat(sheets(new ReferenceSurface(step, 1, true))).isEqualTo(8);
    }

    @Test
    void aSourceCapsTheMetricAndALeastSizePrevailsOverBoth() {
        SymmetricTensor asked = Metrics.layered(Metrics.Z, 0.01, 1);
        SizeLimits limits = SizeLimits.of(List.of(new SizeSource(List.of(Vec3.ZERO), 0.1, 1, 2)));

        assertThat(Metrics.sizeAlong(limits.at(Vec3.ZERO, asked, 0), Metrics.X)).isCloseTo(0.1, within(1e-6));
        assertThat(Metrics.sizeAlong(limits.at(Vec3.ZERO, asked, 0), Metrics.Z)).isCloseTo(0.01, within(1e-6));
        assertThat(Metrics.sizeAlong(limits.at(Vec3.ZERO, asked, 0.2), Metrics.Z))
                .isCloseTo(0.2, within(1e-6));
        assertThat(limits.at(new Vec3(50, 0, 0), asked, 0)).isEqualTo(asked);
    }

    @Test
    void anApproachStopsAtItsRefinementAndKeepsTheWholeMetric() {
        Mesh sized = sized(SampleMeshes.cube(4), p -> Metrics.layered(Metrics.Z, 1e-4, 0.3));
        RemeshContext context = RemeshContext.of(RemeshGoals.DEFAULT, Surface.of(sized), true);
        Mesh mesh = Remesher.approach(marked(sized, context), context, 4);

        assertThat(mesh.cells().count()).isBetween(2 * 384, 6 * 384);
        assertThat(Arrays.stream(MetricField.principalSizes(MetricField.logarithms(mesh), 2))
                        .max()
                        .orElseThrow())
                .isCloseTo(1e-4, within(1e-12));
    }

    @Test
    void cellsAreFlaggedInTheMetric() {
        Mesh flat =
                SampleMeshes.mapped(SampleMeshes.cube(2), p -> p.plus(-0.99 * p.dot(Metrics.OBLIQUE), Metrics.OBLIQUE));
        RemeshCriteria usual = RemeshThresholds.DEFAULT.trigger();
        DoubleFunction<int[]> counts = size -> FlaggedCells.of(
                        sized(flat, p -> Metrics.layered(Metrics.OBLIQUE, 0.01 * size, size)),
                        SizeLimits.of(List.of()),
                        Set.of(),
                        usual,
                        Set.of())
                .counts();

        assertThat(counts.apply(0.6)).containsExactly(0, 0, 0, 0);
        assertThat(counts.apply(0.3)).containsExactly(0, 0, 48, 0);
    }

    private static long sheets(ReferenceSurface reference) {
        return IntStream.range(0, reference.surface().count())
                .map(reference::sheetOf)
                .distinct()
                .count();
    }

    private static Mesh sized(Mesh mesh, Function<Vec3, SymmetricTensor> metric) {
        return RemeshFields.withMetric(mesh, Metrics.atNodes(mesh, metric));
    }

    private static Mesh marked(Mesh sized, RemeshContext context) {
        return RemeshFields.attach(
                sized, 0, context.reference(), FlatArrays.constant(sized.nodes().count(), 1));
    }

    private static Mesh remeshed(Mesh sized, RemeshGoals goals) {
        RemeshContext context = RemeshContext.of(goals, Surface.of(sized), true);
        NewIds next = new NewIds(
                sized.nodes().ids()[sized.nodes().count() - 1] + 1,
                sized.cells().ids()[sized.cells().count() - 1] + 1);
        Mesh result = next.assignTo(Remesher.remesh(marked(sized, context), context));
        MeshChecks.assertValid(result);
        return result;
    }
}
