package meshlake.cluster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What Spark's own {@code spark-submit} script runs. */
final class SparkSubmit {
    private final Path folder;
    private final List<String> options = new ArrayList<>();
    private final Map<String, String> environment = new HashMap<>();

    SparkSubmit(Path folder, String... options) {
        this.folder = folder;
        this.options.addAll(List.of(options));
        conf("spark.ui.enabled", "false");
    }

    SparkSubmit conf(String key, String value) {
        options.addAll(List.of("--conf", key + "=" + value));
        return this;
    }

    SparkSubmit environment(String name, String value) {
        environment.put(name, value);
        return this;
    }

    Program start(String jar, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of("org.apache.spark.deploy.SparkSubmit"));
        command.addAll(options);
        command.add(jar);
        command.addAll(List.of(arguments));
        return SparkHome.start(folder, environment, command);
    }
}
