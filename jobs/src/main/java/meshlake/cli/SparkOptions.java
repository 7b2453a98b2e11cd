package meshlake.cli;

import java.util.OptionalInt;
import meshlake.api.InputException;
import meshlake.store.SparkConnection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A mixin for the commands that compute. */
final class SparkOptions {
    @Option(
            names = "--partitions",
            paramLabel = "N",
            description = "Parts to divide the mesh into. Default: a lake's own, or from the number of cells.")
    @Nullable
    Integer partitions;

    @Option(names = "--master", paramLabel = "URL", description = "Spark master. Default: all local cores.")
    @Nullable
    String master;

    /** Starts nothing yet. */
    SparkConnection connection() {
        if (partitions != null && partitions < 1) {
            throw new InputException("--partitions is " + partitions + ", but must be 1 or more.");
        }
        return new SparkConnection(master, partitions == null ? OptionalInt.empty() : OptionalInt.of(partitions));
    }
}
