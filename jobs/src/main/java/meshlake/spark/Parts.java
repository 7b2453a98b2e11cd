package meshlake.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import meshlake.cache.CacheEntry;
import meshlake.cache.CacheScope;
import meshlake.cache.Cached;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;
import scala.Tuple2;

/**
 * One value on each of a fixed number of partitions, and messages between them. All stages run through this class.
 * Everything is lazy until {@link #collect}, so a chain of exchanges runs as one job. Results and messages come in the
 * order of the partitions, whatever the order of the tasks.
 *
 * <p>Do not use one generic method reference twice in a class with different types: javac deserializes both as the first.
 */
public final class Parts<T> implements Cached {
    private final Engine engine;
    private final PartValues<T> values;
    private List<CacheEntry> entries = List.of();
    private boolean isView;

    private Parts(Engine engine, PartValues<T> values) {
        this.engine = engine;
        this.values = values;
    }

    /** Each partition makes its value from its index. */
    public static <T> Parts<T> generate(Engine engine, int count, Function<Integer, T> make) {
        return new Parts<>(
                engine,
                engine.isOnThreads()
                        ? ThreadValues.generate(count, make)
                        : RddValues.generate(engine.spark(), count, make));
    }

    public Engine engine() {
        return engine;
    }

    public int count() {
        return values.count();
    }

    public <R> Parts<R> map(Function<T, R> function) {
        return mapIndexed((index, value) -> function.call(value));
    }

    public <R> Parts<R> mapIndexed(Function2<Integer, T, R> function) {
        return new Parts<>(engine, current().map(function));
    }

    public <U, R> Parts<R> zip(Parts<U> other, Function2<T, U, R> function) {
        return new Parts<>(
                engine,
                areOnThreadsWith(other)
                        ? values.zip(other.values, function)
                        : values.onSpark(engine).zip(other.values.onSpark(engine), function));
    }

    public <U> Parts<Tuple2<T, U>> pairedWith(Parts<U> other) {
        return zip(other, (mine, theirs) -> new Tuple2<>(mine, theirs));
    }

    /** The values at some indices, which ascend. The others are not computed. */
    public Parts<T> select(int[] indices) {
        return new Parts<>(engine, current().select(indices));
    }

    /** These values, with those at some ascending indices replaced. */
    public Parts<T> replacing(int[] indices, Parts<T> others) {
        return new Parts<>(
                engine,
                areOnThreadsWith(others)
                        ? values.replacing(indices, others.values)
                        : values.onSpark(engine).replacing(indices, others.values.onSpark(engine)));
    }

    /** Each partition writes messages by addressee, and each of {@code addressees} partitions gets its own by sender. */
    public <M extends Serializable> Parts<SortedMap<Integer, M>> exchange(
            int addressees, Function<T, ? extends Map<Integer, M>> write) {
        return new Parts<>(engine, current().exchange(addressees, write));
    }

    /** An exchange after which each partition reads its messages together with its own value, which should be kept. */
    public <M extends Serializable, R> Parts<R> exchange(
            Function<T, ? extends Map<Integer, M>> write, Function2<T, SortedMap<Integer, M>, R> read) {
        return zip(exchange(count(), write), read);
    }

    /**
     * As {@link #map}, in a stage of Spark's barrier mode, whose tasks start together and fail together. An {@link #exchange} must
     * follow, or every later stage would be one too.
     */
    <R> Parts<R> mapTogether(Function<T, R> function) {
        return new Parts<>(engine, values.onSpark(engine).mapInBarrierStage(function));
    }

    /** Runs a job, and brings a small result from each partition to the driver. */
    public <R> List<R> collect(Function<T, R> function) {
        return values.collect(function);
    }

    /** Runs a job on one partition alone, and brings its value to the driver. */
    public T fetch(int index) {
        return values.fetch(index);
    }

    /** The rows that each partition makes of its value, as an RDD for the caller's own use. */
    public <R> JavaRDD<R> flatten(FlatMapFunction<T, R> rows) {
        return values.onSpark(engine).flatten(rows);
    }

    /** Caches the values once they have been computed, in the innermost {@link CacheScope}. */
    public Parts<T> keep() {
        if (entries.isEmpty()) {
            values.keep();
            entries = List.of(CacheEntry.register(values::release));
        }
        return this;
    }

    /**
     * Caches the values and truncates their lineage after the next job, so that their sources can be released. If an
     * executor is then lost, jobs fail and the caller goes back to the lake.
     */
    public Parts<T> keepAndCutLineage() {
        if (!isView) {
            keep().values.cutLineage();
        }
        return this;
    }

    /** For values that cost nothing to make from kept ones: they hold those, and need no cache of their own. */
    Parts<T> asViewOf(Cached... kept) {
        entries = Cached.entriesOf(kept);
        isView = true;
        return this;
    }

    @Override
    public List<CacheEntry> cacheEntries() {
        return entries;
    }

    private boolean areOnThreadsWith(Parts<?> other) {
        return engine.isOnThreads() && other.engine.isOnThreads();
    }

    /** The values as the engine wants them now, which may have gone over to Spark since they were made. */
    private PartValues<T> current() {
        return engine.isOnThreads() ? values : values.onSpark(engine);
    }
}
