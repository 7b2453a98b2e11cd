package meshlake.store;

import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import meshlake.api.InputException;
import meshlake.mesh.Mesh;
import meshlake.spark.BackgroundTask;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Engine;
import meshlake.spark.ExecutorWatch;
import meshlake.spark.SparkSetup;
import meshlake.stage.Partitioning;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Spark, started only if it is asked for. One that runs in this JVM already is used as it is, and left running. */
public final class SparkConnection implements AutoCloseable {
    /** Spark refuses to start with less: one and a half times the 300 MB that it reserves for itself. */
    private static final long MIN_HEAP = 450L << 20;

    private final @Nullable String master;
    private final OptionalInt partitions;
    private final Consumer<String> notices;
    private @Nullable BackgroundTask<JavaSparkContext> spark;
    private @Nullable ExecutorWatch watch;
    private boolean borrowed;
    private Engine engine = Engine.onSpark(this::spark);

    /** The notices say what is awaited while a cluster grants no executor. */
    public SparkConnection(@Nullable String master, OptionalInt partitions, Consumer<String> notices) {
        this.master = master;
        this.partitions = partitions;
        this.notices = notices;
    }

    public static SparkConnection borrowing(JavaSparkContext running, OptionalInt partitions) {
        SparkConnection connection = new SparkConnection(null, partitions, notice -> {});
        connection.borrow(running);
        return connection;
    }

    /** Starts no Spark unless the user has asked for one, or a mesh outgrows the heap. */
    public static SparkConnection preferringThreads(
            @Nullable String master, OptionalInt partitions, Consumer<String> notices) {
        SparkConnection connection = new SparkConnection(master, partitions, notices);
        if (!SparkSetup.isAskedFor(master)) {
            connection.engine = Engine.onThreads(Runtime.getRuntime().maxMemory(), connection::spark);
        }
        return connection;
    }

    public Engine engine() {
        return engine;
    }

    public boolean namesMaster() {
        return master != null;
    }

    /** The number of partitions that the user asked for. */
    public OptionalInt partitions() {
        return partitions;
    }

    /** The number that the user asked for, or else the one that suits so many cells. */
    public int partitionsFor(long cells) {
        return partitions.orElse(Partitioning.defaultCount(cells));
    }

    /** Divides a mesh that this JVM holds, and sends its partitions out. */
    DistributedMesh spread(Mesh whole) {
        return Partitioning.spread(engine, whole, partitionsFor(whole.cells().count()));
    }

    /** Lets Spark start on another thread while the caller does something else, such as reading a file. */
    public void startEarly() {
        if (spark != null || engine.isOnThreads()) {
            return;
        }
        if (SparkEnv.get() != null) {
            borrow(JavaSparkContext.fromSparkContext(SparkContext.getOrCreate()));
            return;
        }
        requireHeap();
        ExecutorWatch started = new ExecutorWatch(SparkSetup.masterOr(master), notices);
        watch = started;
        spark = new BackgroundTask<>("spark-start", () -> started.follow(SparkSetup.start(master)));
    }

    /** From now on, all tasks run on it. */
    public JavaSparkContext spark() {
        engine.leaveThreads();
        startEarly();
        try {
            return Objects.requireNonNull(spark).join();
        } catch (RuntimeException e) {
            String reason = String.valueOf(e.getMessage());
            if (reason.contains("Could not parse Master URL")) {
                throw new InputException(
                        "--master " + master + " is no master that this Spark knows. Try local[4]; for"
                                + " YARN or Kubernetes, use spark-submit.",
                        e);
            }
            throw e;
        }
    }

    @Override
    public void close() {
        if (spark != null && !borrowed) {
            spark.joinQuietly().ifPresent(JavaSparkContext::close);
        }
        if (watch != null) {
            watch.close();
        }
    }

    private static void requireHeap() {
        long heap = Runtime.getRuntime().maxMemory();
        if (heap < MIN_HEAP) {
            throw new InputException("The heap is too small for Spark, which needs " + (MIN_HEAP >> 20)
                    + " MB free for use and has " + (heap >> 20) + ".\nGive it more: JAVA_OPTS=-Xmx1g, or with"
                    + " spark-submit --driver-memory 1g.");
        }
    }

    private void borrow(JavaSparkContext running) {
        borrowed = true;
        spark = new BackgroundTask<>("spark-start", () -> running);
    }
}
