package meshlake.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import meshlake.worker.WorkerProgress;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.AccumulableInfo;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorMetricsUpdate;
import org.apache.spark.util.AccumulatorV2;
import org.jspecify.annotations.Nullable;
import scala.Tuple4;
import scala.collection.Iterator;

/** Brings the workers' progress to the driver while their job runs. On Spark it rides on the executors' heartbeats, in an accumulator. */
public final class ProgressRelay extends SparkListener implements AutoCloseable {
    /** As often as Spark sends heartbeats by default. */
    private static final long INTERVAL_NANOS = 10_000_000_000L;

    /** Null while the tasks run on threads. */
    private final @Nullable JavaSparkContext spark;

    private final Consumer<WorkerProgress> display;
    private final Latest latest = new Latest();
    private long shownAt = System.nanoTime();

    /** The tasks' end of a relay. */
    interface Sender extends Serializable {
        void add(WorkerProgress progress);
    }

    /** Holds the last value that it was given. */
    static final class Latest extends AccumulatorV2<WorkerProgress, Object> implements Sender {

        private static final long serialVersionUID = 1L;

        private volatile @Nullable WorkerProgress last;

        @Override
        public boolean isZero() {
            return last == null;
        }

        @Override
        public Latest copy() {
            Latest copy = new Latest();
            copy.last = last;
            return copy;
        }

        @Override
        public void reset() {
            last = null;
        }

        @Override
        public void add(WorkerProgress progress) {
            last = progress;
        }

        @Override
        public void merge(AccumulatorV2<WorkerProgress, Object> other) {
            // Once a task has ended, its progress is of no interest.
        }

        @Override
        public Object value() {
            WorkerProgress now = last;
            return now == null ? "" : now;
        }
    }

    private ProgressRelay(@Nullable JavaSparkContext spark, Consumer<WorkerProgress> display) {
        this.spark = spark;
        this.display = display;
    }

    public static ProgressRelay open(Engine engine, Consumer<WorkerProgress> display) {
        if (engine.isOnThreads()) {
            return new ProgressRelay(null, display);
        }
        JavaSparkContext spark = engine.spark();
        ProgressRelay relay = new ProgressRelay(spark, display);
        spark.sc().register(relay.latest);
        spark.sc().addSparkListener(relay);
        return relay;
    }

    Sender sender() {
        return spark == null ? this::showNowAndThen : latest;
    }

    private synchronized void showNowAndThen(WorkerProgress progress) {
        if (System.nanoTime() - shownAt > INTERVAL_NANOS) {
            shownAt = System.nanoTime();
            display.accept(progress);
        }
    }

    @Override
    public void onExecutorMetricsUpdate(SparkListenerExecutorMetricsUpdate heartbeat) {
        // Seq is another class in Scala 2.12, so accumUpdates() would not link there. It is the second element.
        for (Object task : elementsOf(heartbeat.productElement(1))) {
            for (Object update : elementsOf(((Tuple4<?, ?, ?, ?>) task)._4())) {
                if (update instanceof AccumulableInfo accumulator
                        && accumulator.id() == latest.id()
                        && accumulator.update().isDefined()
                        && accumulator.update().get() instanceof WorkerProgress progress) {
                    display.accept(progress);
                }
            }
        }
    }

    private static List<Object> elementsOf(Object sequence) {
        List<Object> elements = new ArrayList<>();
        for (Iterator<?> rest = ((scala.collection.Iterable<?>) sequence).iterator(); rest.hasNext(); ) {
            elements.add(rest.next());
        }
        return elements;
    }

    @Override
    public void close() {
        if (spark != null) {
            spark.sc().removeSparkListener(this);
        }
    }
}
