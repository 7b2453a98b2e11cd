package meshlake.run;

import static meshlake.mesh.MeshChecks.volume;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import meshlake.geometry.Vec3;
import meshlake.lake.Lake;
import meshlake.lake.Manifest;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fronts that meet nothing, and the loop around them. */
class RunTest {
    private static final String OUTWARD = "[patch.wall]\nmotion = 'normal'\nspeed = 1\n";
    private static final String INWARD = OUTWARD + "into = 'domain'\n";

    @TempDir
    Path folder;

    @Test
    void aGrowingCubeRoundsItsEdges() {
        Surface front =
                Surface.of(Motor.last(Motor.of(folder, SampleMeshes.cube(5)).run("lake", 2, 0.1, 0.3, 0.2, OUTWARD)));
        for (int node = 0; node < front.nodes().count(); node++) {
            Vec3 point = front.nodes().point(node);
            assertThat(new Vec3(beyondCube(point.x()), beyondCube(point.y()), beyondCube(point.z())).length())
                    .isCloseTo(0.3, within(0.1 * 0.2));
        }
    }

    @Test
    void aShrinkingCubeStaysSharpAndARemeshKeepsTotals() {
        Mesh cube = SampleMeshes.cube(7);
        double[] dye = IntStream.range(0, cube.cells().count())
                .mapToDouble(cell -> cube.centroid(cell).x() > 0.4 ? 1 : 0)
                .toArray();
        Lake lake = Motor.of(folder, cube.withField(Field.scalar("dye", Location.CELL, dye)))
                .run("lake", 3, 0.04, 0.16, 0.15, INWARD + "[remesh]\nevery = 2\n");
        assertThat(volume(Motor.last(lake))).isCloseTo(Math.pow(0.68, 3), within(1e-12));
        List<Manifest> periodic = lake.history().stream()
                .filter(row -> row.event().trigger().contains("every"))
                .toList();
        assertThat(periodic).extracting(row -> row.event().step()).containsExactly(2, 4);
        for (Manifest row : periodic) {
            assertThat(total(Motor.valid(lake, row)))
                    .isCloseTo(total(Motor.valid(lake, lake.manifest(row.checkpoint() - 1))), within(1e-13));
        }
    }

    @Test
    void aFrontDragsCurvedWallsBeyondTheirEdgesAtASpeedFromATable() {
        Mesh pipe =
                SampleMeshes.withPatch(SampleMeshes.pipe(0.5, 1, 1.5, 0.4, 0.15), "end", centre -> centre.z() > 0.399);
        Mesh last = Motor.last(Motor.of(folder, pipe)
                .run("lake", 2, 0.1, 0.2, 0.15, "[patch.end]\nmotion = 'normal'\nspeed = [[0, 0], [0.15, 1.5]]\n"));
        assertThat(volume(last)).isCloseTo(0.75 * 0.75 * (0.4 + 0.1125 + 0.075), withinPercentage(0.5));
    }

    @Test
    void aSpeedFieldStaysInPlaceWhileTheFrontGoesThroughIt() {
        Mesh slab =
                SampleMeshes.withRegions(SampleMeshes.cube(6), centre -> centre.x() < 1 / 3.0 ? 1 : 2, "gas", "solid");
        double[] speed = IntStream.range(0, slab.nodes().count())
                .mapToDouble(node -> slab.nodes().point(node).x())
                .toArray();
        Lake lake = Motor.of(folder, slab.withField(Field.scalar("rate", Location.NODE, speed)))
                .run("lake", 2, 0.1, 0.5, 0.18, Motor.INTO_SOLID.replace("= 1", "= 'rate'"));
        assertThat(volume(Motor.last(lake), "gas")).isCloseTo(Math.exp(0.5) / 3, withinPercentage(0.05));
    }

    @Test
    void aRunResumedFromAnyStageEndsWithTheSameBits() throws IOException {
        Motor motor = Motor.of(folder, SampleMeshes.cube(5));
        Lake calm = motor.run("calm", 3, 0.05, 0.1, 0.17, INWARD);
        motor.run("rough", 3, 0.05, 0.05, 0.17, INWARD);
        for (int lost = 0; lost < 4; lost++) {
            try (Stream<Path> files = Files.walk(folder.resolve("rough"))) {
                List<Path> manifests = files.filter(
                                file -> file.getFileName().toString().matches("\\d+\\.json"))
                        .sorted()
                        .toList();
                for (Path manifest : manifests.subList(manifests.size() - lost, manifests.size())) {
                    Files.delete(manifest);
                }
            }
            Lake rough = motor.run("rough", 3, 0.05, 0.1, 0.17, INWARD);
            assertThat(rough.size()).isEqualTo(calm.size());
            MeshChecks.assertSame(Motor.last(rough), Motor.last(calm));
        }
        motor.attempt("rough", 3, 0.04, 0.2, 0.17, INWARD).assertRefused("step", "0.05", "0.04");
        Motor.of(folder, SampleMeshes.cube(4))
                .attempt("rough", 3, 0.05, 0.2, 0.17, INWARD)
                .assertRefused("start.vtu", "has changed");
    }

    @Test
    void thinningKeepsEveryNthStepAndTheLast() {
        Lake lake = Motor.of(folder, SampleMeshes.cube(4))
                .run("lake", 1, 0.02, 0.1, 0.25, INWARD + "[checkpoint]\nevery = 2\n");
        assertThat(Motor.steps(lake)).extracting(row -> row.event().step()).containsExactly(2, 4, 5);
    }

    @Test
    void withTheGasAloneContactStopsTheRunAtAGoodCheckpoint() {
        Mesh cube = SampleMeshes.cube(5);
        Mesh apart = SampleMeshes.withRegions(
                Meshes.select(cube, cell -> Math.abs(cube.centroid(cell).x() - 0.5) > 0.1), centre -> 1, "gas");
        for (double reach : new double[] {0.11, 0.01}) {
            double middle = reach > 0.1 ? 0.5 : 0.4;
            Motor motor = Motor.of(
                    folder, SampleMeshes.withPatch(apart, "face", centre -> Math.abs(centre.x() - middle) < reach));
            var outcome = motor.attempt("lake" + middle, 2, 0.06, 0.6, 0.2, OUTWARD.replace("wall", "face"));
            assertThat(outcome.code()).as(outcome.err()).isEqualTo(2);
            assertThat(outcome.err()).contains("Mesh the solid too");
            assertThat(volume(Motor.last(motor.lake("lake" + middle)))).isBetween(0.87, 1.0);
        }
    }

    @Test
    void aWrongMeshOrSizeMakesNoLake() {
        Motor.of(folder, SampleMeshes.shaken(SampleMeshes.cube(4), 0.3, 1))
                .attempt("lake", 2, 0.1, 1, 0.2, INWARD)
                .assertRefused("start.vtu", "cell ", "meshlake smooth");
        Motor.of(folder, SampleMeshes.cube(2))
                .attempt("lake", 2, 0.1, 1, 1e-5, INWARD)
                .assertRefused("cells", "--max-cells");
        assertThat(folder.resolve("lake")).doesNotExist();
    }

    private static double beyondCube(double coordinate) {
        return Math.max(0, Math.abs(coordinate - 0.5) - 0.5);
    }

    private static double total(Mesh mesh) {
        double[] dye = mesh.field("dye", Location.CELL).orElseThrow().values();
        return IntStream.range(0, dye.length)
                .mapToDouble(cell -> dye[cell] * mesh.volume(cell))
                .sum();
    }
}
