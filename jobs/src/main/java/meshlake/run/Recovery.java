package meshlake.run;

import java.util.function.Supplier;
import meshlake.spark.Cluster;
import meshlake.store.MeshTarget;

/**
 * Starts a run again when the cluster has lost part of its mesh. Parts are held in the executors' memory with no
 * lineage, so Spark cannot make them again; the last checkpoint has them all.
 */
final class Recovery {
    /** Losses in a row with no new checkpoint in between, after which the fault is taken to be the run's own. */
    private static final int MOST_LOSSES = 4;

    private Recovery() {}

    /** The attempt must take up whatever the lake holds. */
    static <T> T run(Run run, Supplier<T> attempt) {
        int reached = -1;
        for (int losses = 1; ; losses++) {
            try {
                return attempt.get();
            } catch (Exception failure) { // Spark throws checked exceptions that it does not declare.
                if (!Cluster.isLostWork(failure)) {
                    throw failure;
                }
                int latest = MeshTarget.lakeWriter(run.lakeName())
                        .latest()
                        .map(last -> last.manifest().checkpoint())
                        .orElse(-1);
                losses = latest > reached ? 1 : losses;
                reached = latest;
                if (losses >= MOST_LOSSES) {
                    throw failure;
                }
                run.progress().note("An executor was lost, and part of the mesh with it.");
                run.session().spark().getPersistentRDDs().values().forEach(held -> held.unpersist(false));
            }
        }
    }
}
