package meshlake.spark;

import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Starts Spark with the settings that suit many short jobs on a few large values. The user's own settings prevail. */
public final class SparkSetup {
    /** What Spark says, in every version, when a job fails because an executor has gone. */
    private static final Pattern LOST =
            Pattern.compile("Checkpoint block rdd_|ExecutorLostFailure|FetchFailed|TaskResultLost");

    private static final int DEEPEST_CAUSE = 30;

    private SparkSetup() {}

    /** Whether a job failed for no fault of its own, so that it should succeed from the last checkpoint. */
    public static boolean isLostWork(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(DEEPEST_CAUSE)
                .anyMatch(cause -> cause instanceof SparkException
                        && LOST.matcher(cause.toString()).find());
    }

    /** Connects to the given master, else to the one that spark-submit named, else runs on all local cores. */
    public static JavaSparkContext start(@Nullable String master) {
        SparkConf conf = new SparkConf()
                .setIfMissing("spark.app.name", "meshlake")
                .setIfMissing("spark.master", "local[*]")
                // A partition writes to few others, so one sorted file costs less than a file for each addressee.
                .setIfMissing("spark.shuffle.sort.bypassMergeThreshold", "0")
                // Shuffle files go only when the driver collects their owners.
                .setIfMissing("spark.cleaner.periodicGC.interval", "2min")
                .setIfMissing("spark.driver.maxResultSize", "0")
                .setIfMissing("spark.ui.showConsoleProgress", "false");
        if (master != null) {
            conf.setMaster(master);
        }
        if (conf.get("spark.master").startsWith("local")) {
            conf.setIfMissing("spark.ui.enabled", "false")
                    .setIfMissing("spark.driver.host", "127.0.0.1")
                    .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
                    .setIfMissing("spark.rdd.compress", "false")
                    .setIfMissing("spark.shuffle.compress", "false")
                    .setIfMissing("spark.shuffle.checksum.enabled", "false")
                    .setIfMissing("spark.broadcast.compress", "false")
                    .setIfMissing("spark.broadcast.checksum", "false");
        }
        JavaSparkContext spark = new JavaSparkContext(conf);
        new Thread(CompilerDirectives::install, "compiler-directives").start();
        return spark;
    }
}
