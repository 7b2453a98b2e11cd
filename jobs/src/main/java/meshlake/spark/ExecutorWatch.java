package meshlake.spark;

import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;
import org.apache.spark.SparkStatusTracker;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Says what a command is waiting for while a cluster grants it no executor, which Spark would wait for without end. */
public final class ExecutorWatch implements AutoCloseable {
    private static final int POLL_SECONDS = 5;

    /** Longer than executors take to start on a cluster with room for them. */
    private static final int FIRST_NOTICE_SECONDS = 15;

    private static final int REPEAT_SECONDS = 60;

    private final String master;
    private final Consumer<String> notices;
    private final Timer timer = new Timer("executor-watch", true);
    private volatile @Nullable JavaSparkContext spark;
    private int secondsWaited;

    /** Begins before Spark does, since YARN keeps an application waiting while its context is being made. */
    public ExecutorWatch(String master, Consumer<String> notices) {
        this.master = master;
        this.notices = notices;
        if (!SparkSetup.isEmbedded(master)) {
            long period = 1000L * POLL_SECONDS;
            timer.schedule(
                    new TimerTask() {
                        @Override
                        public void run() {
                            poll();
                        }
                    },
                    period,
                    period);
        }
    }

    public JavaSparkContext follow(JavaSparkContext started) {
        spark = started;
        return started;
    }

    @Override
    public void close() {
        timer.cancel();
    }

    private void poll() {
        JavaSparkContext context = spark;
        if (context != null && context.sc().isStopped()) {
            return;
        }
        secondsWaited = context == null || isStarved(context.sc().statusTracker()) ? secondsWaited + POLL_SECONDS : 0;
        if (secondsWaited % REPEAT_SECONDS != FIRST_NOTICE_SECONDS) {
            return;
        }
        notices.accept(
                context == null
                        ? "Waiting for " + master + " to accept the application, for " + secondsWaited
                                + " s so far. Check its address and its queue."
                        : "Waiting for an executor from " + master + ", for " + secondsWaited
                                + " s so far. Check that a worker has spark.executor.memory and spark.executor.cores free, and can reach the driver.");
    }

    /** The driver is listed among the executors. */
    private static boolean isStarved(SparkStatusTracker status) {
        return status.getActiveJobIds().length > 0 && status.getExecutorInfos().length <= 1;
    }
}
