package meshlake.cli;

import meshlake.Meshlake;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A mixin for the commands that compute. */
final class SparkOptions {
    @Option(
            names = "--partitions",
            paramLabel = "N",
            description = "Partitions to divide the mesh into. Default: a lake's own, or from the number of cells.")
    @Nullable
    Integer partitions;

    @Option(names = "--master", paramLabel = "URL", description = "Spark master. Default: all local cores.")
    @Nullable
    String master;

    /** Starts nothing yet. */
    Meshlake start(Meshlake.Builder settings) {
        return startIgnoringPartitions(partitions == null ? settings : settings.partitions(partitions));
    }

    Meshlake startIgnoringPartitions(Meshlake.Builder settings) {
        return master == null ? settings.startOnThreads() : settings.start(master);
    }
}
