package meshlake.spark;

import java.util.regex.Pattern;
import meshlake.worker.WorkerLostException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;
import org.jspecify.annotations.Nullable;

/** Starts Spark with the settings that suit many short jobs on a few large values. The user's own prevail, but for the serializer. */
public final class SparkSetup {
    /** What Spark says, in every version, when a job fails because an executor has gone. */
    private static final Pattern LOST =
            Pattern.compile("Checkpoint block rdd_|ExecutorLostFailure|FetchFailed|TaskResultLost");

    private SparkSetup() {}

    /** Whether a job failed for no fault of its own, so that it should succeed from the last checkpoint. */
    public static boolean isLostWork(Throwable failure) {
        return ExceptionUtils.getThrowableList(failure).stream()
                .anyMatch(cause -> cause instanceof WorkerLostException
                        || (cause instanceof SparkException
                                && LOST.matcher(cause.toString()).find()));
    }

    /** The given master, else the one that spark-submit named, else all local cores. */
    public static String masterOr(@Nullable String given) {
        return given != null ? given : System.getProperty("spark.master", "local[*]");
    }

    /** Whether the tasks run in the driver's own JVM. */
    public static boolean isEmbedded(String master) {
        return master.equals("local") || master.startsWith("local[");
    }

    /** Whether the user has said anything about Spark, or this JVM runs one already. */
    public static boolean isAskedFor(@Nullable String master) {
        return master != null
                || System.getProperties().stringPropertyNames().stream().anyMatch(name -> name.startsWith("spark."))
                || SparkEnv.get() != null;
    }

    /** Whether spark-submit started this JVM. */
    public static boolean isSubmitted() {
        return System.getProperty("spark.submit.deployMode") != null;
    }

    public static JavaSparkContext start(@Nullable String master) {
        SparkConf conf = new SparkConf()
                .setMaster(masterOr(master))
                .setIfMissing("spark.app.name", "meshlake")
                // All data is in envelopes for Java serialization, so a cluster's Kryo could add only its limits.
                .set("spark.serializer", JavaSerializer.class.getName())
                // A partition writes to few others, so one sorted file costs less than a file for each addressee.
                .setIfMissing("spark.shuffle.sort.bypassMergeThreshold", "0")
                // Shuffle files go only when the driver collects their owners.
                .setIfMissing("spark.cleaner.periodicGC.interval", "2min")
                .setIfMissing("spark.driver.maxResultSize", "0")
                .setIfMissing("spark.ui.showConsoleProgress", "false");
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
        if (!isEmbedded(masterOr(master)) && !isSubmitted()) {
            sendOwnJar(spark);
        }
        new Thread(CompilerDirectives::install, "compiler-directives").start();
        return spark;
    }

    /** Does what spark-submit would have done. */
    private static void sendOwnJar(JavaSparkContext spark) {
        String location = SparkSetup.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString();
        if (location.endsWith(".jar")) {
            spark.addJar(location);
        }
    }
}
