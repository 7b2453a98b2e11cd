package meshlake.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Signals to a real process. The model's {@code CommitTest} goes through every moment of a commit. */
class KillTest {
    private static final int KILLED = 128 + 9;
    private static final int TERMINATED = 128 + 15;

    /** What appears in the lake before its first checkpoint, early and late in a commit, and between two stages. */
    private static final List<String> MOMENTS =
            List.of("_meshlake_format_1", "nodes/checkpoint=1", "history/checkpoint=2", "checkpoints/00000004.json");

    @TempDir
    Path folder;

    @Test
    void theSameCommandAgainEndsWithTheBitsOfACalmRunOnOtherCores() throws Exception {
        Workload.writeTo(folder);
        List<Integer> exits = new ArrayList<>();
        for (String moment : MOMENTS) {
            Program run = start(exits.size() % 2 == 0 ? "local[3]" : "local[1]");
            try (run) {
                run.awaitFile(folder.resolve("lake").resolve(moment));
            }
            exits.add(run.process().exitValue());
        }
        start("local[3]").succeed();

        assertThat(exits).contains(KILLED);
        assertThat(Workload.Result.of(folder, "lake", Map.of())).isEqualTo(Workload.expected());
        assertThat(folder.resolve("lake/nodes").toFile().listFiles())
                .as("one file for each partition, and nothing that a killed run left")
                .allSatisfy(checkpoint -> assertThat(checkpoint.list()).hasSize(3));
        Release.run(folder, "verify", "lake");
    }

    @Test
    void aRunThatIsToldToStopSaysSoAndHowToResume() throws Exception {
        Workload.writeTo(folder);

        try (Program run = start("local[2]")) {
            run.awaitFile(Workload.manifest(folder.resolve("lake"), 1));
            run.process().destroy();

            assertThat(run.endWith(TERMINATED))
                    .contains("stopped", "the same command to resume")
                    .doesNotContain("failed", "Exception");
        }
        assertThat(start("local[2]").endWith(0)).contains("Resuming from checkpoint");
        assertThat(Workload.Result.of(folder, "lake", Map.of())).isEqualTo(Workload.expected());
    }

    private Program start(String master) throws IOException {
        return Release.start(
                folder,
                Map.of("JAVA_OPTS", "-Djava.io.tmpdir=" + folder),
                Workload.command("", "lake", "--master", master));
    }
}
