package meshlake.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import meshlake.api.Location;
import meshlake.api.Solver;
import meshlake.api.Step;
import meshlake.cli.Outcome;
import meshlake.geometry.Vec3;
import meshlake.lake.Lake;
import meshlake.mesh.Field;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.SampleMeshes;
import meshlake.metric.ImpliedMetric;
import meshlake.metric.MetricConformity;
import meshlake.metric.MetricField;
import meshlake.metric.SymmetricTensor;
import meshlake.quality.MeshMeasures;
import meshlake.spark.TestSpark;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs whose sizes follow their fields. */
class AdaptiveRunTest {
    private static final String GAS = "[solver.flow]\ngamma = 1.4\ngas_constant = 1\n";

    @TempDir
    Path folder;

    @BeforeAll
    static void startSpark() {
        TestSpark.get();
    }

    @Test
    void theCellsFollowAShockKeepItsMassAndResumeWithTheSameBits() throws IOException {
        Mesh tube = SampleMeshes.mapped(SampleMeshes.grid(24, 2, 2), p -> new Vec3(p.x(), p.y() / 10, p.z() / 10));
        Motor motor = Motor.of(
                folder,
                tube.withFields(List.of(
                        SampleMeshes.onCells(tube, "density", p -> p.x() < 0.5 ? 1 : 0.125),
                        SampleMeshes.onCells(tube, "pressure", p -> p.x() < 0.5 ? 1 : 0.1),
                        new Field(
                                "velocity",
                                Field.Location.CELL,
                                3,
                                false,
                                new double[3 * tube.cells().count()]))));
        String tables = "adapt = ['pressure']\ncells = 1500\n" + GAS;
        Lake calm = motor.run("calm", 2, 0.02, 0.12, 1, tables);
        Mesh end = Motor.last(calm);

        assertThat(end.cells().count()).isCloseTo(1500, withinPercentage(20));
        assertThat(Tank.value(calm.latest().manifest(), "flow_mass")).isCloseTo(0.005625, withinPercentage(1e-10));
        // The shock is at 0.71, and nothing has reached the far end.
        assertThat(cellsNear(end, 0.71)).isGreaterThan(2 * cellsNear(end, 0.94));
        assertThat(String.join("\n", Outcome.linesOf("info", folder.resolve("calm"))))
                .contains("In the metric");

        int size = motor.run("rough", 2, 0.02, 0.08, 1, tables).size();
        for (int checkpoint = size - 2; checkpoint < size; checkpoint++) {
            Files.delete(folder.resolve(String.format(Locale.ROOT, "rough/checkpoints/%08d.json", checkpoint)));
        }
        MeshChecks.assertSame(Motor.last(motor.run("rough", 2, 0.02, 0.12, 1, tables)), end);
    }

    @Test
    void aFrontBurnsThroughStretchedCells() {
        Mesh slab = SampleMeshes.withRegions(SampleMeshes.cube(4), centre -> centre.x() < 0.5 ? 1 : 2, "gas", "solid");
        Field metric = new Field(
                "m",
                Field.Location.NODE,
                6,
                false,
                SymmetricTensor.field(125, node -> new SymmetricTensor(9, 9, 900, 0, 0, 0)));
        Mesh end = Motor.last(Motor.of(folder, slab.withField(metric))
                .run("lake", 2, 0.1, 0.3, 1, "metric = 'm'\n" + Motor.INTO_SOLID));
        MetricConformity fit = MetricConformity.of(end);

        assertThat(MeshChecks.volume(end, "solid")).isCloseTo(0.2, within(1e-9));
        assertThat(fit.meanRatio()).isGreaterThan(0.7);
        assertThat(fit.longest().value()).isLessThan(2);
        assertThat(MeshMeasures.of(end).whole().meanImr()).isGreaterThan(2);
    }

    @Test
    void aKeptStretchIsThatOfTheFirstCellsAndNotWhatAFrontMakesOfThem() {
        Mesh slab = SampleMeshes.withRegions(
                SampleMeshes.grid(4, 4, 24), centre -> centre.x() < 0.25 ? 1 : 2, "gas", "solid");
        Mesh end = Motor.last(
                Motor.of(folder, slab).run("lake", 2, 0.25, 0.5, 1, "keep_stretch = true\n" + Motor.INTO_SOLID));

        assertThat(MeshChecks.volume(end, "solid")).isCloseTo(0.25, within(1e-9));
        assertThat(end.cells().count()).isCloseTo(slab.cells().count(), withinPercentage(30));
        double[] sizes = ImpliedMetric.of(ImpliedMetric.nodeSums(end));
        assertThat(Arrays.stream(MetricField.principalSizes(sizes, 2)).average().orElseThrow())
                .isBetween(0.03, 0.07);
        assertThat(Arrays.stream(MetricField.principalSizes(sizes, 1)).min().orElseThrow())
                .isGreaterThan(0.1);
    }

    @Test
    void layersOnACurvedWallOutlastTheRemeshesOfARun() {
        Mesh ring = SampleMeshes.curvedLayers();
        ToIntFunction<Mesh> nodesNearWall = mesh -> FlatArrays.where(
                        mesh.nodes().count(),
                        node -> Math.hypot(
                                        mesh.nodes().point(node).x(),
                                        mesh.nodes().point(node).y())
                                < 0.5004)
                .length;

        Lake lake = Motor.of(folder, ring)
                .run(
                        "lake",
                        3,
                        1,
                        1,
                        1,
                        "keep_stretch = true\n[remesh]\nevery = 1\n" + GAS
                                + "start = {pressure = 1e-12, temperature = 1e-12}\n");

        Mesh end = Motor.last(lake);
        assertThat(end.cells().count())
                .isNotEqualTo(ring.cells().count())
                .isCloseTo(ring.cells().count(), withinPercentage(30));
        assertThat(nodesNearWall.applyAsInt(end))
                .isEqualTo(nodesNearWall.applyAsInt(ring))
                .isEqualTo(3 * 9 * 4);
    }

    @Test
    void aSizeFieldIsReadAfreshAndMayBeASolversOwn() {
        Lake lake = Motor.of(folder, SampleMeshes.cube(3))
                .run("lake", 2, 1, 2, 1, "field = 'h'\n[solver.sizes]\nclass = '" + Shrinking.class.getName() + "'\n");
        assertThat(lake.history().get(1).event().stage()).isNotEqualTo("remesh");
        assertThat(Motor.last(lake).cells().count()).isCloseTo(5500, withinPercentage(25));
    }

    @ParameterizedTest
    @ValueSource(strings = {"5", "'speed'"})
    void theCourantTriggerEnlargesItsCellsOnceAndForAll(String speed) {
        Mesh cube = SampleMeshes.cube(10);
        Lake lake = Motor.of(folder, cube.withField(SampleMeshes.onCells(cube, "speed", p -> 5)))
                .run(
                        "lake",
                        2,
                        1,
                        3,
                        0.1,
                        "[remesh]\nsize_drift = 9\ncrossing_time = 0.015\nsignal_speed = " + speed + "\n" + GAS
                                + "start = {pressure = 1e-4, temperature = 1e-4}\n");
        Mesh end = Motor.last(lake);

        assertThat(lake.history())
                .filteredOn(row -> row.event().stage().equals("remesh"))
                .extracting(row -> row.event().trigger())
                .containsExactly("courant");
        for (int slot = 0; slot < 4 * end.cells().count(); slot++) {
            assertThat(3 * end.volume(slot / 4) / end.sideArea(slot).length()).isGreaterThanOrEqualTo(0.075);
        }
    }

    @Test
    void aFieldThatNoSolverMakesIsRefusedBeforeALakeIsMade() {
        Motor motor = Motor.of(folder, SampleMeshes.cube(2));
        String flow = GAS + "start = {pressure = 1, temperature = 1}\n";
        motor.attempt("lake", 1, 1, 1, 1, "adapt = 'densty'\ncells = 100\n" + flow)
                .assertRefused("densty", "density");
        motor.attempt("lake", 1, 1, 1, 1, "adapt = 'density'\n" + flow).assertRefused("cells");
        motor.attempt("lake", 1, 1, 1, 1, "metric = 'density'\n" + flow).assertRefused("six components");
        assertThat(folder.resolve("lake")).doesNotExist();
    }

    /** Asks for the size that the mesh has, and from the second step on for a smaller one. */
    public static final class Shrinking implements Solver {

        @Override
        public void solve(Step step) {
            double size = step.time() < 1.5 ? 0.4 : 0.12;
            step.setField(
                    "h", Location.NODE, 1, partition -> FlatArrays.constant(partition.count(Location.NODE), size));
        }
    }

    private static int cellsNear(Mesh mesh, double x) {
        return FlatArrays.where(
                        mesh.cells().count(),
                        cell -> Math.abs(mesh.centroid(cell).x() - x) < 0.05)
                .length;
    }
}
