package meshlake.benchmarks.compare;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The mean cost of a run's substeps, from Spark's event log. The first is left out, since it warms up the JVM. The case must put
 * off its checkpoints, whose jobs would run beside the others.
 */
final class StepCosts {
    /** Each with the method of the time loop that submits its jobs. */
    enum Stage {
        PROPAGATE("TimeLoop.propagate"),
        SMOOTH("TimeLoop.smooth"),
        REMESH("TimeLoop.remeshIfNeeded"),
        BALANCE("TimeLoop.rebalanceIfNeeded");

        private final String method;

        Stage(String method) {
            this.method = method;
        }
    }

    private final Map<Stage, Long> millis = new EnumMap<>(Stage.class);
    private @Nullable Stage stage, lastStage;
    private int substep;
    private long lastEnd, driverMillis, jobs, tasks, bytesIn, bytesOut, unclaimedBytes;

    private StepCosts() {}

    /** The options of the JVM that make a run write its log to a folder. */
    static String options(Path folder) {
        return "-Dspark.eventLog.enabled=true -Dspark.eventLog.compress=false -Dspark.eventLog.rolling.enabled=false"
                + " -Dspark.eventLog.logBlockUpdates.enabled=true -Dspark.callstack.depth=60"
                + " -Dspark.scheduler.listenerbus.eventqueue.capacity=1000000 -Dspark.eventLog.dir=" + folder.toUri();
    }

    /** Reads the one log in a folder. */
    static StepCosts read(Path folder) throws IOException {
        StepCosts costs = new StepCosts();
        ObjectMapper json = new ObjectMapper();
        try (Stream<Path> files = Files.list(folder);
                BufferedReader lines = Files.newBufferedReader(
                        files.filter(file -> !file.toString().endsWith(".crc"))
                                .findFirst()
                                .orElseThrow())) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                costs.add(json.readTree(line));
            }
        }
        return costs;
    }

    /** Of wall time, with the driver's. */
    double seconds(Stage of) {
        return mean(millis.getOrDefault(of, 0L)) / 1e3;
    }

    /** While no job runs. */
    double driverSeconds() {
        return mean(driverMillis) / 1e3;
    }

    double jobs() {
        return mean(jobs);
    }

    double tasks() {
        return mean(tasks);
    }

    /** The tasks' results. */
    double megabytesIn() {
        return mean(bytesIn) / 1e6;
    }

    /** What is broadcast, with the tasks' code; counted once, and not for each executor. */
    double megabytesOut() {
        return mean(bytesOut) / 1e6;
    }

    private double mean(long sum) {
        return (double) sum / (substep - 1);
    }

    private boolean counts() {
        return stage != null && substep > 1;
    }

    private void add(JsonNode event) {
        switch (event.path("Event").asText()) {
            case "SparkListenerJobStart" -> begin(event);
            case "SparkListenerJobEnd" -> {
                long end = event.path("Completion Time").asLong();
                if (counts()) {
                    millis.merge(stage, end - lastEnd, Long::sum);
                    bytesOut += unclaimedBytes;
                }
                lastEnd = end;
                unclaimedBytes = 0;
            }
            case "SparkListenerTaskEnd" -> {
                tasks += counts() ? 1 : 0;
                bytesIn += counts() ? event.at("/Task Metrics/Result Size").asLong() : 0;
            }
            case "SparkListenerBlockUpdated" -> {
                JsonNode block = event.path("Block Updated Info");
                boolean isStored = block.at("/Storage Level/Use Memory").asBoolean();
                unclaimedBytes += isStored && block.path("Block ID").asText().startsWith("broadcast_")
                        ? block.path("Memory Size").asLong()
                        : 0;
            }
            default -> {}
        }
    }

    private void begin(JsonNode job) {
        JsonNode last = job.path("Stage Infos").path(0);
        for (JsonNode each : job.path("Stage Infos")) {
            last = each.path("Stage ID").asInt() > last.path("Stage ID").asInt() ? each : last;
        }
        String calls = last.path("Details").asText();
        Stage next = Stream.of(Stage.values())
                .filter(each -> calls.contains(each.method))
                .findFirst()
                .orElse(null);
        // The jobs of the first checkpoint run among those of the first substep, and belong to no stage.
        substep += next == Stage.PROPAGATE && lastStage != Stage.PROPAGATE ? 1 : 0;
        lastStage = next == null ? lastStage : next;
        stage = next;
        if (counts()) {
            jobs++;
            driverMillis += job.path("Submission Time").asLong() - lastEnd;
        }
    }
}
