package meshlake.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Spark's own master and two workers. Each has a loopback address, since Spark speculates only on another host. */
final class StandaloneCluster implements AutoCloseable {
    private static final List<String> WORKER_HOSTS = List.of("127.0.0.2", "127.0.0.3");
    private static final Pattern MASTER_URL = Pattern.compile("spark://127\\.0\\.0\\.1:\\d+(?=\\s)");

    private final Path folder;
    private final List<Program> daemons = new ArrayList<>();
    private String url = "";

    StandaloneCluster(Path folder) {
        this.folder = folder;
    }

    void start() throws Exception {
        Program master = daemon("master.Master", "127.0.0.1");
        master.await(() -> urlOf(master).isPresent());
        url = urlOf(master).orElseThrow();
        for (String host : WORKER_HOSTS) {
            daemon("worker.Worker", host, "--cores", "2", "--memory", "1g", "--work-dir", "work-" + host, url);
        }
    }

    String url() {
        return url;
    }

    /** The application waits for an executor on each worker before its first job. */
    SparkSubmit submit(Path from) {
        return new SparkSubmit(from, "--master", url)
                .conf("spark.cores.max", "4")
                .conf("spark.scheduler.minRegisteredResourcesRatio", "1");
    }

    /** The executor JVMs that the workers have running. */
    List<ProcessHandle> executors() {
        return daemons.stream()
                .flatMap(daemon -> daemon.process().children())
                .filter(child -> child.info().command().orElse("").endsWith("/java"))
                .toList();
    }

    @Override
    public void close() {
        daemons.forEach(Program::close);
    }

    private Program daemon(String role, String host, String... options) throws IOException {
        List<String> arguments =
                new ArrayList<>(List.of("-Dspark.master.rest.enabled=false", "org.apache.spark.deploy." + role));
        arguments.addAll(List.of("--host", host, "--port", "0", "--webui-port", "0"));
        arguments.addAll(List.of(options));
        Program daemon =
                SparkHome.start(folder, Map.of("SPARK_LOCAL_IP", host, "SPARK_LOCAL_HOSTNAME", host), arguments);
        daemons.add(daemon);
        return daemon;
    }

    private static Optional<String> urlOf(Program master) throws IOException {
        return MASTER_URL
                .matcher(Files.readString(master.err()))
                .results()
                .map(MatchResult::group)
                .findFirst();
    }
}
