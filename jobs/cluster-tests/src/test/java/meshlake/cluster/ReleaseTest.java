package meshlake.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** It comes first, so that the other tests can use its class data archive. */
@Order(1)
class ReleaseTest {
    @TempDir
    Path folder;

    @Test
    void twoFirstStartsAtOnceLeaveOneClassArchiveAndWriteNothingInTheRelease() throws Exception {
        List<String> before = listing(Release.home());
        Workload.writeTo(folder);
        Path cache = Release.CACHE;
        FileUtils.deleteDirectory(cache.toFile());
        Map<String, String> cached = Map.of("MESHLAKE_CACHE", cache.toString());
        try (Program rival = Release.start(folder, cached, "--version")) {
            Release.start(folder, cached, Workload.command("", "my lake")).succeed();
            assertThat(rival.succeed()).isEqualTo("meshlake " + System.getProperty("meshlake.version") + "\n");
        }

        // The archive is made in the background.
        for (int waited = 0;
                waited < 600 && Arrays.stream(cache.toFile().list()).anyMatch(name -> name.startsWith("scratch"));
                waited++) {
            Thread.sleep(500);
        }
        Map<String, String> mustShare = Map.of("MESHLAKE_CACHE", cache.toString(), "JAVA_OPTS", "-Xshare:on -Xmx200m");
        assertThat(Workload.Result.of(folder, "my lake", mustShare)).isEqualTo(Workload.expected());
        assertThat(cache.toFile().listFiles()).singleElement().matches(archive -> archive.length() > 0);
        assertThat(listing(Release.home())).isEqualTo(before);
    }

    @Test
    void runsItsExampleWithNoMavenAndListensOnLoopbackAlone() throws Exception {
        Path maven = Files.createDirectory(folder.resolve("bin")).resolve("mvn");
        Files.writeString(maven, "#!/bin/sh\nexit 1\n").toFile().setExecutable(true);
        // Spark takes SPARK_LOCAL_IP for the machine's public address, so any server left to its default, such as the
        // UI, would show there.
        Map<String, String> environment = Map.of(
                "PATH", maven.getParent() + ":" + System.getenv("PATH"),
                "SPARK_LOCAL_IP", "127.0.0.2",
                "JAVA_OPTS", "-Djava.io.tmpdir=" + folder);
        String example = Release.home().resolve("data/star/case.toml").toString();

        try (Program run = Release.start(folder, environment, "run", example, "--lake", "threads")) {
            run.awaitFile(Workload.manifest(folder.resolve("threads"), 1));
            assertThat(Listeners.of(run.process())).isEmpty();
        }
        try (Program run =
                Release.start(folder, environment, "run", example, "--lake", "star", "--master", "local[2]")) {
            run.awaitFile(Workload.manifest(folder.resolve("star"), 1));
            assertThat(Listeners.of(run.process())).isNotEmpty().containsOnly("127.0.0.1");
        }
    }

    @Test
    void aHeapTooSmallForSparkIsRefusedWithTheCure() throws Exception {
        Workload.writeTo(folder);
        String message = Release.start(
                        folder, Map.of("JAVA_OPTS", "-Xmx400m"), Workload.command("", "lake", "--master", "local[2]"))
                .endWith(2);

        assertThat(message).contains("heap is too small", "JAVA_OPTS=-Xmx1g").doesNotContain("Exception");
        assertThat(folder.resolve("lake")).doesNotExist();
    }

    @Test
    void theJarHasNoClassThatCouldClashWithAClusters() throws IOException {
        try (ZipFile jar = new ZipFile(Release.jar().toFile())) {
            assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
                    .allMatch(name -> name.startsWith("meshlake/"));
        }
    }

    @Test
    void everyLinkOfTheManualLeadsToAFileAndAHeadingInTheArchive() throws IOException {
        List<String> links = new ArrayList<>();
        List<String> dead = new ArrayList<>();
        for (File page : FileUtils.listFiles(Release.home().toFile(), new String[] {"md"}, true)) {
            Matcher link =
                    Pattern.compile("\\]\\((?!https?:)([^)#]*)#?([^)]*)\\)").matcher(Files.readString(page.toPath()));
            while (link.find()) {
                Path target =
                        link.group(1).isEmpty() ? page.toPath() : page.toPath().resolveSibling(link.group(1));
                links.add(link.group());
                if (!Files.exists(target)
                        || !(link.group(2).isEmpty() || anchors(target).contains(link.group(2)))) {
                    dead.add(page.getName() + ": " + link.group());
                }
            }
        }
        assertThat(links).hasSizeGreaterThan(50);
        assertThat(dead).isEmpty();
    }

    @Test
    void itHasTheSourcesAndTheJavadoc() throws IOException {
        try (ZipFile sources =
                new ZipFile(Release.home().resolve("lib/meshlake-sources.jar").toFile())) {
            assertThat(sources.stream().map(ZipEntry::getName))
                    .contains(
                            "meshlake/Meshlake.java", "meshlake/api/Solver.java", "meshlake/transport/Transport.java");
        }
        assertThat(Release.home().resolve("javadoc/meshlake").toFile().list())
                .contains("TetMesh.html", "api")
                .doesNotContain("stage");
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\d _-]", "")
                        .strip()
                        .replace(' ', '-'))
                .toList();
    }

    private static List<String> listing(Path home) throws IOException {
        try (Stream<Path> files = Files.walk(home)) {
            return files.map(file -> file + " " + file.toFile().lastModified())
                    .sorted()
                    .toList();
        }
    }
}
