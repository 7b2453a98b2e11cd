package meshlake.cli;

import static meshlake.cli.Outcome.linesOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import meshlake.lake.Checkpoint;
import meshlake.lake.Lake;
import meshlake.lake.LakeTable;
import meshlake.lake.Manifest;
import meshlake.lake.SampleLakes;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.storage.LocalFolder;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One step of a burn-back, as the first release ran it. It must open and resume for ever, so never write it again. */
class OldLakeTest {
    private static final File FIXTURE = new File("src/test/lakes/format-1-run");

    @TempDir
    Path folder;

    private Path lake;
    private Path caseFile;

    @BeforeEach
    void copyFixture() throws IOException {
        FileUtils.copyDirectory(FIXTURE, folder.toFile());
        lake = folder.resolve("lake");
        caseFile = folder.resolve("case.toml");
    }

    @Test
    void opensWhole() {
        assertThat(linesOf("verify", lake)).last().asString().contains("valid and conforming");
        for (int number = 0; number < open(lake).size(); number++) {
            Checkpoint checkpoint = open(lake).checkpoint(number);
            assertBurntFor(checkpoint.manifest().event().time(), checkpoint);
            assertThat(checkpoint.surfaces()).isNotEmpty();
        }
        assertBurntFor(1, open(lake).latest());
    }

    @Test
    void resumesWithALaterEnd() throws IOException {
        List<Manifest> before = open(lake).history();
        endAt(3);

        linesOf("run", caseFile, "--lake", lake);

        assertThat(open(lake).history()).startsWith(before.toArray(Manifest[]::new));
        assertBurntFor(3, open(lake).latest());
        linesOf("verify", lake);
    }

    @Test
    void onceDamagedItGoesOnAsVerifyAdvises() throws IOException {
        Manifest latest = open(lake).latest().manifest();
        String damaged = latest.files(LakeTable.NODES).get(0).path();
        String lastGood = lake + "@" + (latest.checkpoint() - 1);
        SampleLakes.flipBit(lake.resolve(damaged));
        endAt(2);

        Outcome.of("run", caseFile, "--lake", lake).assertRefused(damaged, "meshlake verify");
        assertThat(Outcome.of("verify", lake).out()).contains(damaged, "run CASE --lake NEW --from " + lastGood);
        linesOf("run", caseFile, "--lake", folder.resolve("new"), "--from", lastGood);

        assertBurntFor(2, open(folder.resolve("new")).latest());
    }

    /** That release kept no rays, and took the first two steps at first order. */
    @Test
    void aRunWithASpeedFieldGoesOnFromItsMeshedFront() throws IOException {
        Path other = folder.resolve("field");
        FileUtils.copyDirectory(new File("src/test/lakes/format-1-speed-field"), other.toFile());
        Path otherCase = other.resolve("case.toml");
        Files.writeString(otherCase, Files.readString(otherCase).replace("end = 0.2", "end = 0.5"));

        linesOf("run", otherCase, "--lake", other.resolve("lake"));

        assertThat(MeshChecks.volume(open(other.resolve("lake")).latest().wholeMesh(), "gas"))
                .isCloseTo(1.1 * 1.1 / 3 * Math.exp(0.3), withinPercentage(0.01));
    }

    private void endAt(int time) throws IOException {
        Files.writeString(caseFile, Files.readString(caseFile).replace("end = 1", "end = " + time));
    }

    private static Lake open(Path lake) {
        return Lake.open(new LocalFolder(lake));
    }

    private static void assertBurntFor(double seconds, Checkpoint checkpoint) {
        Mesh mesh = checkpoint.wholeMesh();
        MeshChecks.assertValid(mesh);
        assertThat(checkpoint.manifest().event().time()).isEqualTo(seconds);
        assertThat(MeshChecks.volume(mesh, "gas")).isCloseTo(1 / 3.0 + 0.05 * seconds, within(1e-9));
        assertThat(checkpoint.manifest().event().values().get("pressure")).isCloseTo(1e6, withinPercentage(1e-6));
        // The solver has this from its memory, not from the mesh.
        assertThat(checkpoint.manifest().event().values().get("web")).isCloseTo(0.05 * seconds, within(1e-9));
    }
}
