package meshlake.coupling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import meshlake.cli.Outcome;
import meshlake.format.MeshFiles;
import meshlake.lake.Checkpoint;
import meshlake.lake.Lake;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.SampleMeshes;
import meshlake.spark.TestSpark;
import meshlake.store.UserPaths;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The program here is a script that answers with a file written beforehand. */
class ExternalSolverTest {
    private static final String COPY = "cp cells.arrow $2";

    @TempDir
    Path folder;

    @BeforeAll
    static void startSpark() {
        TestSpark.get();
    }

    @BeforeEach
    void writeCase() throws IOException {
        MeshFiles.write(SampleMeshes.cube(1), folder.resolve("cube.vtu"));
        answer("0 1 2 3 4 5", 1);
        script(COPY);
    }

    @ParameterizedTest
    @CsvSource({
        "0 1 2 3 4 5, NaN, 'has NaN, or nothing, in its column field:heat for the id 0'",
        "0 1 2 3 4 4, 1, has the id 4 twice",
        "0 1 2 3 4, 1, has no row for the id 5",
        "0 1 2 3 4 5 6, 1, has 1 ids that are no cell's"
    })
    void aWrongAnswerStopsTheRunWhichThenResumes(String ids, double value, String complaint) throws IOException {
        assertThat(run(1, 60).code()).isZero();
        answer(ids, value);
        assertThat(run(2, 60).err()).contains("[solver.outside] failed at time 2", complaint);

        answer("5 4 3 2 1 0", 3);
        assertThat(run(2, 60).code()).isZero();
        Mesh last = Lake.open(UserPaths.folder(folder.resolve("lake").toString()))
                .latest()
                .wholeMesh();
        assertThat(last.field("heat", Location.CELL).orElseThrow().values()).containsExactly(0, 3, 6, 9, 12, 15);
    }

    @Test
    void aLongAnswerInAnyOrderReachesItsCellsInEveryPartition() throws IOException {
        Mesh cube = SampleMeshes.cube(23);
        assertThat(cube.cells().count()).isGreaterThan(AnswerTable.RUN_ROWS);
        MeshFiles.write(cube, folder.resolve("cube.vtu"));
        List<String> ids = new ArrayList<>(
                Arrays.stream(cube.cells().ids()).mapToObj(Long::toString).toList());
        Collections.shuffle(ids, new Random(1));
        answer(String.join(" ", ids), 3);
        assertThat(run(1, 60).code()).isZero();
        Mesh last = Lake.open(UserPaths.folder(folder.resolve("lake").toString()))
                .latest()
                .wholeMesh();
        assertThat(last.field("heat", Location.CELL).orElseThrow().values())
                .isEqualTo(Arrays.stream(cube.cells().ids())
                        .mapToDouble(id -> 3.0 * id)
                        .toArray());

        ids.set(ids.size() - 1, ids.get(0));
        answer(String.join(" ", ids), 3);
        assertThat(run(2, 60).err()).contains("has the id " + ids.get(0) + " twice");
    }

    @ParameterizedTest
    @CsvSource({
        "echo diverged >&2; exit 3, 60, 'exited with 3.\n  diverged'",
        "sleep 600, 0.1, no answer within its timeout",
        "true, 60, wrote none of",
        "echo rubbish > $2/cells.arrow, 60, cells.arrow is not an Arrow IPC file"
    })
    void aProgramThatFailsIsToldWithItsMessage(String script, double timeout, String complaint) throws IOException {
        script(script);
        Outcome outcome = run(1, timeout);

        assertThat(outcome.code()).isEqualTo(2);
        assertThat(outcome.err()).contains(complaint);
    }

    @Test
    void aCoupledProgramDisplacesItsPatchAndAsksForAnotherPass() throws IOException {
        long[] ids = FlatArrays.sequence(0, 8);
        double[] ways = SampleMeshes.mapped(SampleMeshes.cube(1), p -> p.times(0.1))
                .nodes()
                .xyz();
        ArrowTable.write(
                folder.resolve("nodes.arrow"),
                1,
                only -> List.of(
                        new ArrowTable.Integers("id", 1, ids), new ArrowTable.Reals("field:displacement", 3, ways)));
        ArrowTable.write(
                folder.resolve("values.arrow"),
                1,
                only -> List.of(new ArrowTable.Reals("repeat", 1, new double[] {1})));
        script("""
                cp nodes.arrow $2
                if [ -e asked ]; then
                  rm asked
                  [ -e second_pass.arrow ] || cp $1/nodes.arrow second_pass.arrow
                else
                  touch asked
                  cp values.arrow $2
                fi
                """);

        Outcome outcome = run(1, "60\ndisplaces = ['wall']");

        assertThat(outcome.code()).as(outcome.err()).isZero();
        Checkpoint last =
                Lake.open(UserPaths.folder(folder.resolve("lake").toString())).latest();
        assertThat(MeshChecks.volume(last.wholeMesh())).isCloseTo(1.331, within(1e-12));
        assertThat(last.manifest().event().values()).containsEntry("pass", 2.0).doesNotContainKey("repeat");
        double[] seen = ArrowTable.read(folder.resolve("second_pass.arrow")).stream()
                .filter(column -> column.name().equals("position"))
                .findFirst()
                .flatMap(ArrowTable.Column::reals)
                .orElseThrow()
                .values();
        assertThat(Arrays.stream(seen).max().orElseThrow()).isCloseTo(1.1, within(1e-12));
    }

    @Test
    void aProgramSetsTheSpeedOfItsFrontLimitsTheStepAndAsksForARemesh() throws IOException {
        MeshFiles.write(
                SampleMeshes.withPatch(SampleMeshes.cube(2), "lid", centre -> centre.z() == 1),
                folder.resolve("cube.vtu"));
        ArrowTable.write(
                folder.resolve("patches.arrow"),
                1,
                only -> List.of(
                        new ArrowTable.Integers("id", 1, new long[] {2}),
                        new ArrowTable.Reals("speed", 1, new double[] {0.1})));
        ArrowTable.write(
                folder.resolve("values.arrow"),
                1,
                only -> List.of(
                        new ArrowTable.Reals("remesh", 1, new double[] {1}),
                        new ArrowTable.Reals("longest_step", 1, new double[] {0.5})));
        script("cp patches.arrow values.arrow $2");

        Outcome outcome = run(1, "60\n[patch.lid]\nmotion = 'normal'\nspeed = 'outside'");

        assertThat(outcome.code()).as(outcome.err()).isZero();
        Lake lake = Lake.open(UserPaths.folder(folder.resolve("lake").toString()));
        assertThat(MeshChecks.volume(lake.latest().wholeMesh())).isCloseTo(1.1, within(1e-12));
        assertThat(lake.history())
                .filteredOn(
                        row -> row.event().time() > 0 && row.event().trigger().contains("solver"))
                .extracting(row -> row.event().time())
                .containsExactly(0.5, 1.0);
    }

    private void script(String text) throws IOException {
        Files.writeString(folder.resolve("solver.sh"), text);
    }

    private void answer(String idList, double factor) throws IOException {
        long[] ids = Arrays.stream(idList.split(" ")).mapToLong(Long::parseLong).toArray();
        Files.deleteIfExists(folder.resolve("cells.arrow"));
        ArrowTable.write(
                folder.resolve("cells.arrow"),
                1,
                only -> List.of(
                        new ArrowTable.Integers("id", 1, ids),
                        new ArrowTable.Reals(
                                "field:heat",
                                1,
                                Arrays.stream(ids)
                                        .mapToDouble(id -> factor * id)
                                        .toArray())));
    }

    private Outcome run(int end, Object timeout) throws IOException {
        Path file = Files.writeString(
                folder.resolve("case.toml"),
                "mesh = 'cube.vtu'\n[time]\nstep = 1\nend = " + end
                        + "\n[solver.outside]\ncommand = ['sh', 'solver.sh']\ntimeout = " + timeout);
        return Outcome.of("run", file, "--lake", folder.resolve("lake"), "--partitions", 2);
    }
}
