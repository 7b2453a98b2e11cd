package meshlake.spark;

import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * What runs the tasks of {@link Parts}: Spark, or this JVM's own threads until a mesh outgrows the heap. Both give the same bits.
 * Threads start at once and pass messages by reference, but only Spark can spill to disk.
 */
public final class Engine {
    /** A stage holds up to about eight copies of its mesh, and each core has its working arrays besides. */
    private static final int HEAP_PER_MESH = 20;

    /** The ids, corners and region of a cell, and its share of the nodes and faces. */
    private static final int BYTES_PER_CELL = 40;

    private final Supplier<JavaSparkContext> spark;
    private final long heap;
    private volatile boolean onThreads;

    private Engine(Supplier<JavaSparkContext> spark, long heap) {
        this.spark = spark;
        this.heap = heap;
        onThreads = heap > 0;
    }

    /** Spark is asked for when it is first needed. */
    public static Engine onSpark(Supplier<JavaSparkContext> spark) {
        return new Engine(spark, 0);
    }

    /** Threads, with a heap of so many bytes. The Spark that takes over from them must be embedded in this JVM. */
    public static Engine onThreads(long heap, Supplier<JavaSparkContext> embedded) {
        return new Engine(embedded, heap);
    }

    public boolean isOnThreads() {
        return onThreads;
    }

    /** Goes over to Spark if a mesh of so many cells, with so many numbers in its fields for each, is too large for threads. */
    public void expect(double cells, double numbersPerCell) {
        if (HEAP_PER_MESH * cells * (BYTES_PER_CELL + Double.BYTES * numbersPerCell) > (double) heap) {
            leaveThreads();
        }
    }

    /** All later tasks run on Spark. */
    public void leaveThreads() {
        onThreads = false;
    }

    JavaSparkContext spark() {
        return spark.get();
    }
}
