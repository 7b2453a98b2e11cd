package meshlake.store;

import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import meshlake.api.InputException;
import meshlake.mesh.Mesh;
import meshlake.spark.DistributedMesh;
import meshlake.spark.SparkSetup;
import meshlake.stage.Partitioning;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Spark for one command, started only if it is asked for. One that runs in this JVM already is used and left running. */
public final class SparkConnection implements AutoCloseable {
    /** Spark refuses to start with less: one and a half times the 300 MB that it reserves for itself. */
    private static final long MIN_HEAP = 450L << 20;

    private final @Nullable String master;
    private final OptionalInt partitions;
    private @Nullable CompletableFuture<JavaSparkContext> spark;
    private boolean borrowed;

    public SparkConnection(@Nullable String master, OptionalInt partitions) {
        this.master = master;
        this.partitions = partitions;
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
        return Partitioning.spread(spark(), whole, partitionsFor(whole.cells().count()));
    }

    /** Lets Spark start on another thread while the caller does something else, such as reading a file. */
    public void startEarly() {
        if (spark == null) {
            requireHeap();
            borrowed = SparkEnv.get() != null;
            spark = CompletableFuture.supplyAsync(this::connect, start -> new Thread(start, "spark-start").start());
        }
    }

    public JavaSparkContext spark() {
        startEarly();
        try {
            return Objects.requireNonNull(spark).join();
        } catch (CompletionException e) {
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
            spark.thenAccept(JavaSparkContext::close)
                    .exceptionally(neverStarted -> null)
                    .join();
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

    private JavaSparkContext connect() {
        return borrowed ? JavaSparkContext.fromSparkContext(SparkContext.getOrCreate()) : SparkSetup.start(master);
    }
}
