package meshlake.cli;

import static meshlake.cli.Outcome.linesOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import meshlake.format.MeshFiles;
import meshlake.lake.Checkpoint;
import meshlake.lake.Lake;
import meshlake.lake.LakeTable;
import meshlake.lake.LakeWriter;
import meshlake.lake.SampleLakes;
import meshlake.lake.StageEvent;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import meshlake.storage.LocalFolder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that read, copy and look after lakes, on one of five checkpoints in three steps. */
class LakeCommandsTest {
    private final Mesh mesh = SampleMeshes.withPatch(
            SampleMeshes.withRegions(SampleMeshes.cube(2), centre -> centre.x() < 0.5 ? 1 : 2, "gas", "solid"),
            "aft, end",
            centre -> centre.z() == 1);

    @TempDir
    Path folder;

    private Path lake;

    @BeforeEach
    void run() {
        lake = folder.resolve("my [lake]");
        LakeWriter writer = LakeWriter.open(new LocalFolder(lake));
        for (int number = 0; number < 5; number++) {
            int step = (number + 1) / 2;
            StageEvent event =
                    StageEvent.of(step, 0.5 * step, "smooth", 0).withValues(step < 2 ? Map.of() : Map.of("p", 7.0));
            Mesh grown = SampleMeshes.mapped(mesh, point -> point.times(1 + step));
            SampleLakes.commit(
                    writer, SampleLakes.split(grown, 3, 1), event, Map.of("k", "v"), Map.of("s", Surface.of(mesh)));
        }
    }

    @Test
    void aFileComesBackFromALakeBitForBit() throws IOException {
        Path file = folder.resolve("in.vtu");
        MeshFiles.write(SampleMeshes.shaken(mesh, 0.1, 1), file);
        linesOf("convert", file, folder.resolve("new"), "--partitions", 3);
        linesOf("convert", folder.resolve("new").toUri(), folder.resolve("OUT.VTU"));

        assertThat(folder.resolve("OUT.VTU")).hasSameBinaryContentAs(file);
        assertThat(linesOf("history", folder.resolve("new"), "--region", "solid")
                        .get(1))
                .startsWith("0,0,0.0,import,24,27,3,0.");
    }

    @Test
    void aCopyOfACheckpointKeepsWhatARunNeeds() {
        linesOf("convert", lake + "@2", folder.resolve("branch"), "--partitions", 2);

        Checkpoint copy = Lake.open(new LocalFolder(folder.resolve("branch"))).latest();
        assertThat(copy.manifest().partitions()).isEqualTo(2);
        assertThat(copy.manifest().event().time()).isEqualTo(0.5);
        assertThat(copy.manifest().state()).containsEntry("k", "v");
        assertThat(copy.surfaces()).containsOnlyKeys("s");
    }

    @Test
    void historyHasEveryColumnThatAnyRowHas() {
        List<String> lines = linesOf("history", lake);
        assertThat(lines).hasSize(6);
        assertThat(lines.get(0)).endsWith(",topology,area_wall,area_interface,\"area_aft, end\",p");
        assertThat(lines.get(1)).endsWith(",");
        assertThat(lines.get(5)).startsWith("4,2,1.0,smooth,48,27,3,").endsWith(",7.0");
    }

    @Test
    void infoAddsUpThePartitions() throws IOException {
        JsonNode info = new ObjectMapper()
                .readTree(Outcome.of("info", lake + "@1", "--json").out());

        assertThat(info.get("cells").asInt()).isEqualTo(48);
        assertThat(info.get("nodes").asInt()).isEqualTo(27);
        assertThat(info.get("volume").asDouble()).isCloseTo(8, within(1e-14));
        assertThat(linesOf("info", lake + "@0"))
                .contains("interface  2    8      1     (0.5, 0.5, 0.5)  flat, (1, 0, 0)    gas, solid")
                .contains("aft, end   3    8      1     (0.5, 0.5, 1)    flat, (0, 0, 1)    gas, solid");
    }

    @Test
    void aMeshWithNoCellsIsDescribedAndVerified() {
        SampleLakes.commit(LakeWriter.open(new LocalFolder(lake)), List.of(Meshes.emptied(mesh)));
        assertThat(linesOf("info", lake)).contains("0 cells, 0 nodes, volume 0");
        assertThat(linesOf("info", lake, "--json")).contains("  \"min_dihedral\" : null,");
        linesOf("verify", lake);
    }

    @Test
    void damageIsNamedByVerifyAndInsideATask() throws IOException {
        linesOf("verify", lake);
        String path = Lake.open(new LocalFolder(lake))
                .manifest(4)
                .files(LakeTable.NODES)
                .get(1)
                .path();
        SampleLakes.flipBit(lake.resolve(path));

        Outcome verify = Outcome.of("verify", lake);
        assertThat(verify.code()).isOne();
        assertThat(verify.out()).contains(path, "last good checkpoint is 3");
        Outcome.of("convert", lake, folder.resolve("copy")).assertRefused(path);
        assertThat(folder.resolve("copy")).doesNotExist();
    }

    @Test
    void pruneKeepsTheHistoryAndTheEndOfEachStep() throws IOException {
        List<String> history = linesOf("history", lake);
        linesOf("prune", lake, "--every", 0, "--dry-run");
        linesOf("prune", lake);
        assertThat(Lake.open(new LocalFolder(lake)).unpruned()).containsExactly(0, 2, 4);
        linesOf("prune", lake, "--every", 2);
        linesOf("convert", lake, folder.resolve("burn.pvd"));

        assertThat(linesOf("history", lake)).isEqualTo(history);
        assertThat(Files.readString(folder.resolve("burn.pvd")))
                .contains("\"0.0\"", "\"1.0\"")
                .doesNotContain("0.5");
        Outcome.of("info", lake + "@2").assertRefused("pruned");
        linesOf("verify", lake);
    }

    @Test
    void queriesSeeEachCheckpointOnceAndNoLeftovers() throws IOException {
        Path cells = lake.resolve(Lake.open(new LocalFolder(lake))
                .manifest(0)
                .files(LakeTable.CELLS)
                .get(0)
                .path());
        linesOf("prune", lake, "--every", 2);
        Files.copy(cells, cells.resolveSibling("part-00000-abc.parquet"));

        assertThat(linesOf("query", lake, """
                SELECT checkpoint, p, count(*) AS n FROM cells JOIN history USING (checkpoint)
                GROUP BY 1, 2 ORDER BY 1""")).containsExactly("checkpoint,p,n", "0,,48", "4,7.0,48");
        Outcome.of("query", lake + "@4", "SELECT * FROM cels").assertRefused("cels", "nodes, cells");
    }

    @Test
    void mistakesAreRefusedAndWriteNothing() throws IOException {
        Path tangled = folder.resolve("tangled.vtu");
        MeshFiles.write(SampleMeshes.shaken(SampleMeshes.cube(3), 0.6, 1), tangled);
        List<String> before = SampleLakes.filesIn(folder);

        Outcome.of("histroy", lake).assertRefused("Did you mean \"history\"?");
        Outcome.of("history", lake, "--regoin", "gas").assertRefused("Did you mean \"--region\"?");
        Outcome.of("history", lake, "--region", "soild").assertRefused("Did you mean \"solid\"?");
        Outcome.of("history", folder).assertRefused("no lake");
        Outcome.of("info", folder.resolve("absent")).assertRefused("no such lake");
        Outcome.of("info", lake + "@5").assertRefused("from 0 to 4");
        Outcome.of("info", lake.resolve("_meshlake_format_1")).assertRefused("extension");
        Outcome.of("info", "nofs://localhost/lake").assertRefused("no Hadoop connector for nofs");
        Outcome.of("convert", lake).assertRefused("OUT");
        Outcome.of("convert", lake, folder).assertRefused("no lake");
        Outcome.of("convert", lake, lake + "@1").assertRefused("never change");
        Outcome.of("convert", lake, folder.resolve("no/such.vtu")).assertRefused("folder does not exist");
        // The output is judged before the input is read, and so before any work.
        Outcome.of("remesh", "absent.msh", folder.resolve("out.stl")).assertRefused("holds no tetrahedra");
        Outcome.of("convert", lake, lake, "--partitions", 0).assertRefused("1 or more");
        Outcome.of("convert", tangled, folder.resolve("new")).assertRefused("inverted");
        assertThat(SampleLakes.filesIn(folder)).isEqualTo(before);
    }
}
