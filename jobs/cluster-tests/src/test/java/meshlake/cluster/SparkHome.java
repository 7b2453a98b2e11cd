package meshlake.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A Spark installation made of Maven's jars. */
final class SparkHome {
    private static final Path HOME = Path.of(System.getProperty("spark.home"));

    static final String JARS = HOME.resolve("jars") + "/*";

    private SparkHome() {}

    /** For tools that do not expand a wildcard. */
    static String classPath() throws IOException {
        try (Stream<Path> jars = Files.list(HOME.resolve("jars"))) {
            return jars.map(Path::toString).sorted().collect(Collectors.joining(":"));
        }
    }

    /** The arguments are JVM options, if any, then one of Spark's main classes and its own. */
    static Program start(Path folder, Map<String, String> environment, List<String> arguments) throws IOException {
        // This file tells Spark's launcher that the jars are in jars/.
        Files.write(HOME.resolve("RELEASE"), new byte[0]);
        Map<String, String> all = new HashMap<>(environment);
        all.put("SPARK_HOME", HOME.toString());
        all.put("SPARK_SCALA_VERSION", System.getProperty("scala.version"));
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Release.home().resolve("lib/jvm.options"),
                "-Xmx1g",
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                Stream.of(JARS, environment.get("HADOOP_CONF_DIR"), environment.get("SPARK_DIST_CLASSPATH"))
                        .filter(Objects::nonNull)
                        .collect(Collectors.joining(":"))));
        command.addAll(arguments);
        return Program.start(folder, all, command);
    }
}
