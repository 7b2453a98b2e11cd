package meshlake.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * One value on each of a fixed number of partitions, and messages between them: the only way in which Meshlake uses
 * Spark. Everything is lazy until {@link #collect}, so a chain of exchanges runs as one job. Results and mail come
 * in the order of the partitions, whatever the order of the tasks.
 *
 * <p>Do not use one generic method reference twice in a class with different types: javac deserializes both as the
 * first.
 */
public final class Parts<T> {
    private final JavaRDD<T> rdd;

    private Parts(JavaRDD<T> rdd) {
        this.rdd = rdd;
    }

    /** Each partition makes its value from its index. */
    public static <T> Parts<T> generate(JavaSparkContext spark, int count, Function<Integer, T> make) {
        return new Parts<>(spark.parallelize(IntStream.range(0, count).boxed().collect(Collectors.toList()), count)
                .map(make));
    }

    public JavaSparkContext spark() {
        return JavaSparkContext.fromSparkContext(rdd.context());
    }

    public int count() {
        return rdd.getNumPartitions();
    }

    public <R> Parts<R> map(Function<T, R> function) {
        return mapIndexed((index, value) -> function.call(value));
    }

    public <R> Parts<R> mapIndexed(Function2<Integer, T, R> function) {
        return new Parts<>(RddCalls.map(rdd, function));
    }

    public <U, R> Parts<R> zip(Parts<U> other, Function2<T, U, R> function) {
        return new Parts<>(RddCalls.zip(rdd, other.rdd, function));
    }

    public <U> Parts<Tuple2<T, U>> pairedWith(Parts<U> other) {
        return zip(other, (mine, theirs) -> new Tuple2<>(mine, theirs));
    }

    /** Each partition writes messages by addressee, and each of {@code addressees} partitions gets its own by sender. */
    public <M extends Serializable> Parts<SortedMap<Integer, M>> exchange(
            int addressees, Function<T, ? extends Map<Integer, M>> write) {
        JavaRDD<List<Tuple2<Integer, Tuple2<Integer, M>>>> letters = RddCalls.map(
                rdd,
                (sender, value) -> write.call(value).entrySet().stream()
                        .map(letter -> new Tuple2<>(letter.getKey(), new Tuple2<>(sender, letter.getValue())))
                        .toList());
        return new Parts<>(letters.flatMapToPair(List::iterator)
                .partitionBy(new HashPartitioner(addressees))
                .mapPartitions(received -> {
                    SortedMap<Integer, M> mail = new TreeMap<>();
                    received.forEachRemaining(
                            letter -> mail.put(letter._2()._1(), letter._2()._2()));
                    return List.of(mail).iterator();
                }));
    }

    /** An exchange after which each partition reads its mail together with its own value, which should be kept. */
    public <M extends Serializable, R> Parts<R> exchange(
            Function<T, ? extends Map<Integer, M>> write, Function2<T, SortedMap<Integer, M>, R> read) {
        return zip(exchange(count(), write), read);
    }

    /** Runs a job, and brings a small result from each partition to the driver. */
    public <R> List<R> collect(Function<T, R> function) {
        return RddCalls.collect(rdd, function);
    }

    /** Runs a job on one partition alone, and brings its value to the driver. */
    public T fetch(int index) {
        return rdd.collectPartitions(new int[] {index})[0].get(0);
    }

    /** Holds on to the values once they have been computed, until {@link #release}. */
    public Parts<T> keep() {
        rdd.persist(StorageLevel.MEMORY_AND_DISK());
        return this;
    }

    /**
     * Keeps the values and, after the next job, forgets how they were made, so that their sources can be released.
     * If an executor is then lost, jobs fail and the caller goes back to the lake.
     */
    public Parts<T> settle() {
        keep().rdd.rdd().localCheckpoint();
        return this;
    }

    public void release() {
        // Spark takes a second removal that overtakes the first for an internal error.
        if (rdd.getStorageLevel().isValid()) {
            rdd.unpersist(false);
        }
    }

    int id() {
        return rdd.id();
    }
}
