package meshlake.run;

import static meshlake.mesh.MeshChecks.area;
import static meshlake.mesh.MeshChecks.volume;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.function.Predicate;
import meshlake.cli.Outcome;
import meshlake.geometry.Vec3;
import meshlake.lake.Lake;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A square port of side 0.5 in a slice of a block. Errors are shares of what has burnt. */
class FrontAccuracyTest {
    private static final double DEPTH = 0.25;

    @TempDir
    Path folder;

    @ParameterizedTest(name = "{0}, {1} cells across, {2} steps of {3} cells")
    @CsvSource({
        "both,  8,  4, 1e-6",
        "both,  8, 12, 0.005",
        "both,  8,  6, 0.1",
        "both, 12,  1, 2",
        "solid, 8,  4, 1e-6",
        "solid, 8, 12, 0.03",
        "solid,12,  3, 0.5",
        "gas,   8,  4, 1e-6",
        "gas,  12,  8, 0.03",
        "gas,   8,  1, 2"
    })
    void theErrorIsAShareOfTheWay(String meshed, int cells, int steps, double stepInCells) {
        double step = stepInCells / cells;
        String front = meshed.equals("gas") ? Motor.INTO_SOLID.replace("into = 'solid'\n", "") : Motor.INTO_SOLID;
        Mesh start = port(meshed, cells);

        Lake lake = Motor.of(folder, start).run("lake", 2, step, steps * step, 1.0 / cells, front);

        String region = meshed.equals("gas") ? "gas" : "solid";
        assertThat(Motor.steps(lake)).hasSize(steps).allSatisfy(row -> {
            Mesh mesh = Motor.valid(lake, row);
            double web = row.event().time();
            double area = DEPTH * (2 + 2 * Math.PI * web);
            assertThat((volume(mesh, region) - volume(start, region)) * (region.equals("gas") ? 1 : -1))
                    .isCloseTo(DEPTH * (2 * web + Math.PI * web * web), withinPercentage(1));
            assertThat(area(mesh, "interface")).isCloseTo(area, withinPercentage(1.5));
            assertThat(row.event().values().get("burning_area")).isCloseTo(area, withinPercentage(0.05));
        });
    }

    @Test
    void fansGetSmallerCellsUnlessThatIsForbiddenAndThenTheUserIsTold() {
        Motor motor = Motor.of(folder, port("solid", 4));
        Outcome refined = motor.attempt("refined", 2, 0.04, 0.12, 0.25, Motor.INTO_SOLID);
        Outcome plain = motor.attempt("plain", 2, 0.04, 0.12, 0.25, "max_growth = 1\n" + Motor.INTO_SOLID);

        assertThat(plain.err())
                .containsOnlyOnce("too large for the front near (")
                .contains("Ask for a size of 0.");
        assertThat(refined.code()).as(refined.err()).isZero();
        assertThat(Motor.last(motor.lake("refined")).cells().count())
                .isGreaterThan(Motor.last(motor.lake("plain")).cells().count())
                .isLessThanOrEqualTo(4 * port("solid", 4).cells().count());
    }

    @Test
    void aRemeshThatCoarsensAFanKeepsWhatHasBurnt() {
        Mesh start = port("solid", 8);
        Motor motor = Motor.of(folder, start);
        motor.run("fine", 2, 0.01, 0.03, 0.125, Motor.INTO_SOLID);

        Outcome outcome = motor.attempt(
                "coarse",
                2,
                0.001,
                0.031,
                0.125,
                "max_growth = 1\n" + Motor.INTO_SOLID,
                "--from",
                folder.resolve("fine").toString());

        assertThat(outcome.code()).as(outcome.err()).isZero();
        Mesh coarse = Motor.last(motor.lake("coarse"));
        assertThat(coarse.cells().count())
                .isLessThan(Motor.last(motor.lake("fine")).cells().count() * 2 / 3);
        assertThat(volume(start, "solid") - volume(coarse, "solid"))
                .isCloseTo(DEPTH * (2 * 0.031 + Math.PI * 0.031 * 0.031), withinPercentage(0.7));
    }

    @Test
    void aStepThatIsDividedSaysWhyOnce() {
        Outcome outcome = Motor.of(folder, SampleMeshes.withPatch(SampleMeshes.cube(3), "end", c -> c.x() < 1e-9))
                .attempt("lake", 1, 0.2, 0.4, 0.33, "[patch.end]\nmotion = 'normal'\nspeed = 1\ninto = 'domain'\n");
        assertThat(outcome.err()).containsOnlyOnce("is divided").contains("Step 1 is divided into 2, since a front");
    }

    private static Mesh port(String meshed, int cells) {
        Predicate<Vec3> isGas = c -> Math.max(Math.abs(c.x() - 0.5), Math.abs(c.y() - 0.5)) < 0.25;
        Mesh block = SampleMeshes.mapped(
                SampleMeshes.grid(cells, cells, cells / 4), p -> new Vec3(p.x(), p.y(), DEPTH * p.z()));
        if (meshed.equals("both")) {
            return SampleMeshes.withRegions(block, c -> isGas.test(c) ? 1 : 2, "gas", "solid");
        }
        Mesh alone = Meshes.select(block, cell -> isGas.test(block.centroid(cell)) == meshed.equals("gas"));
        return SampleMeshes.withPatch(
                SampleMeshes.withRegions(alone, c -> 1, meshed),
                "interface",
                c -> Math.abs(Math.max(Math.abs(c.x() - 0.5), Math.abs(c.y() - 0.5)) - 0.25) < 1e-9);
    }
}
