package meshlake.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.examples.Expander;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.FileUtils;

/** The archive that {@code mvn package} made, unpacked. */
final class Release {
    private static final String NAME = "meshlake-" + System.getProperty("meshlake.version");
    private static final Path PLACE = Path.of("target", "any place").toAbsolutePath();
    private static boolean unpacked;

    private Release() {}

    static synchronized Path home() throws IOException {
        Path home = PLACE.resolve(NAME);
        if (!unpacked) {
            FileUtils.deleteDirectory(PLACE.toFile());
            Files.createDirectories(PLACE);
            try (ZipFile zip = new ZipFile(Path.of("../target", NAME + ".zip").toFile())) {
                new Expander().expand(zip, PLACE.toFile());
                int mode = zip.getEntry(NAME + "/bin/meshlake").getUnixMode();
                home.resolve("bin/meshlake").toFile().setExecutable((mode & 1) != 0);
            }
            unpacked = true;
        }
        return home;
    }

    static Path jar() throws IOException {
        return home().resolve("lib/meshlake.jar");
    }

    /** Without a home folder in its environment, it makes no class data archive. */
    static Program start(Path folder, Map<String, String> environment, String... arguments) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(home().resolve("bin/meshlake").toString()));
        command.addAll(List.of(arguments));
        return Program.start(folder, environment, command);
    }

    static String run(Path folder, String... arguments) throws IOException, InterruptedException {
        return start(folder, Map.of(), arguments).succeed();
    }
}
