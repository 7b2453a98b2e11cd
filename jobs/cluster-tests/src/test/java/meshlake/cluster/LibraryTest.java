package meshlake.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The library's examples, built outside the source tree as the manual says. {@link ExecutorsTest} runs the one in Java. */
class LibraryTest {
    private static final String REPOSITORY = System.getProperty("maven.repository");

    @TempDir
    Path folder;

    @Test
    void mavenBuildsTheJavaExampleAgainstTheInstalledArchive() throws Exception {
        Files.writeString(folder.resolve("pom.xml"), Manual.block("library.md", "xml"));
        Files.writeString(
                Files.createDirectories(folder.resolve("src/main/java")).resolve("Graded.java"),
                Manual.block("library.md", "java"));
        FileUtils.copyDirectory(
                Release.home().resolve("lib").toFile(),
                folder.resolve("lib").toFile(),
                file -> file.getName().startsWith("meshlake"));
        Path installed = Path.of(REPOSITORY, "meshlake/meshlake", System.getProperty("meshlake.version"));
        boolean wasInstalled = Files.exists(installed);

        try {
            maven(Manual.block("library.md", "sh").strip());
            maven("mvn package");

            assertThat(folder.resolve("target/example-1.jar")).isNotEmptyFile();
            assertThat(installed.toFile().list())
                    .anyMatch(name -> name.endsWith("-sources.jar"))
                    .anyMatch(name -> name.endsWith("-javadoc.jar"));
        } finally {
            if (!wasInstalled) {
                FileUtils.deleteDirectory(installed.toFile());
            }
        }
    }

    @Test
    void theScalaExampleRunsACase() throws Exception {
        Files.writeString(folder.resolve("Burn.scala"), Manual.block("library.md", "scala"));
        Workload.writeTo(folder);
        SparkHome.start(
                        folder,
                        Map.of(),
                        List.of(
                                "scala.tools.nsc.Main",
                                "-cp",
                                Release.jar() + ":" + SparkHome.classPath(),
                                "-d",
                                "burn.jar",
                                "Burn.scala"))
                .succeed();

        String printed = new SparkSubmit(
                        folder,
                        "--master",
                        "local[2]",
                        "--class",
                        "Burn",
                        "--jars",
                        Release.jar().toUri().toString())
                .conf("spark.driver.host", "127.0.0.1")
                .start("burn.jar")
                .succeed();

        // The cube shrinks to an edge of 0.88.
        assertThat(printed).containsPattern("2\\| *remesh\\| *0\\.68147[12]");
    }

    private void maven(String command) throws Exception {
        Program.start(
                        folder,
                        Map.of("MAVEN_OPTS", "-Dmaven.repo.local=" + REPOSITORY),
                        List.of((command + " --batch-mode").split(" ")))
                .succeed();
    }
}
