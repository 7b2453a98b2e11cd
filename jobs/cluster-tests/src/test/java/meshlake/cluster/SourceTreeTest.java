package meshlake.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher of a fresh clone. */
class SourceTreeTest {
    private static final Set<String> NOT_IN_A_CLONE = Set.of("target", ".git", "node_modules");

    @TempDir
    Path folder;

    @Test
    void buildsAndRunsTheExampleFromAnyFolderWithEvenItsUiOnLoopback() throws Exception {
        Path clone = folder.resolve("a clone");
        FileUtils.copyDirectory(
                new File("../..").getCanonicalFile(), clone.toFile(), file -> !NOT_IN_A_CLONE.contains(file.getName()));
        Path launcher = clone.resolve("meshlake");
        Path elsewhere = Files.createDirectory(folder.resolve("elsewhere"));
        Map<String, String> environment = Map.of(
                "MAVEN_OPTS", "-Dmaven.repo.local=" + System.getProperty("maven.repository"),
                "SPARK_LOCAL_IP", "",
                "JAVA_OPTS", "-Dspark.ui.enabled=true -Dspark.ui.port=0 -Djava.io.tmpdir=" + folder);
        String example = clone.resolve("data/star/case.toml").toString();

        try (Program run =
                Program.start(elsewhere, environment, List.of(launcher.toString(), "run", example, "--lake", "star"))) {
            run.awaitFile(Workload.manifest(elsewhere.resolve("star"), 1));
            // The driver, its block manager and the UI.
            assertThat(Listeners.of(run.process())).hasSize(3).containsOnly("127.0.0.1");
        }
    }
}
