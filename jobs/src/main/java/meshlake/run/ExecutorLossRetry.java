package meshlake.run;

import java.util.function.Supplier;
import meshlake.spark.SparkSetup;
import meshlake.store.MeshTarget;

/**
 * Resumes a run from its last checkpoint when an executor is lost. Partitions are cached in the executors with no lineage,
 * so Spark cannot compute the lost ones again.
 */
final class ExecutorLossRetry {
    /** After this many losses with no new checkpoint between them, the run itself is taken to cause them. */
    private static final int MAX_LOSSES = 4;

    private ExecutorLossRetry() {}

    /** Each attempt must resume from whatever the lake holds. */
    static <T> T run(Run run, Supplier<T> attempt) {
        int reached = -1;
        for (int losses = 1; ; losses++) {
            try {
                return attempt.get();
            } catch (Exception failure) { // Spark throws checked exceptions that it does not declare.
                if (!SparkSetup.isLostWork(failure)) {
                    throw failure;
                }
                int latest = MeshTarget.lakeWriter(run.lakeName())
                        .latest()
                        .map(last -> last.manifest().checkpoint())
                        .orElse(-1);
                losses = latest > reached ? 1 : losses;
                reached = latest;
                if (losses >= MAX_LOSSES) {
                    throw failure;
                }
                run.progress().note("An executor was lost, and part of the mesh with it.");
            }
        }
    }
}
