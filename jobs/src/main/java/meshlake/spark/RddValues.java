package meshlake.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/** Values in an RDD, one to a partition. */
final class RddValues<T> implements PartValues<T> {
    private final JavaRDD<Envelope<T>> rdd;
    private boolean lineageIsCut;

    private RddValues(JavaRDD<Envelope<T>> rdd) {
        this.rdd = rdd;
    }

    private record Message<M>(int sender, M content) implements Serializable {}

    static <T> RddValues<T> generate(JavaSparkContext spark, int count, Function<Integer, T> make) {
        return new RddValues<>(
                spark.parallelize(IntStream.range(0, count).boxed().collect(Collectors.toList()), count)
                        .map(index -> new Envelope<>(make.call(index))));
    }

    @Override
    public int count() {
        return rdd.getNumPartitions();
    }

    @Override
    public <R> PartValues<R> map(Function2<Integer, T, R> function) {
        return new RddValues<>(RddCalls.map(rdd, function));
    }

    <R> PartValues<R> mapInBarrierStage(Function<T, R> function) {
        return new RddValues<>(RddCalls.mapInBarrierStage(rdd, function));
    }

    @Override
    public <U, R> PartValues<R> zip(PartValues<U> other, Function2<T, U, R> function) {
        return new RddValues<>(RddCalls.zip(rdd, ((RddValues<U>) other).rdd, function));
    }

    @Override
    public <M extends Serializable> PartValues<SortedMap<Integer, M>> exchange(
            int addressees, Function<T, ? extends Map<Integer, M>> write) {
        JavaRDD<Envelope<List<Tuple2<Integer, Envelope<Message<M>>>>>> outgoing = RddCalls.map(
                rdd,
                (sender, value) -> write.call(value).entrySet().stream()
                        .map(entry ->
                                new Tuple2<>(entry.getKey(), new Envelope<>(new Message<>(sender, entry.getValue()))))
                        .toList());
        return new RddValues<>(outgoing.flatMapToPair(all -> all.value().iterator())
                .partitionBy(new HashPartitioner(addressees))
                .mapPartitions(received -> {
                    SortedMap<Integer, M> messages = new TreeMap<>();
                    received.forEachRemaining(pair -> messages.put(
                            pair._2().value().sender(), pair._2().value().content()));
                    return List.of(new Envelope<>(messages)).iterator();
                }));
    }

    @Override
    public <R> List<R> collect(Function<T, R> function) {
        return RddCalls.collect(rdd, function);
    }

    @Override
    public T fetch(int index) {
        return rdd.collectPartitions(new int[] {index})[0].get(0).value();
    }

    @Override
    public PartValues<T> select(int[] indices) {
        return new RddValues<>(RddCalls.select(rdd, indices));
    }

    @Override
    public PartValues<T> replacing(int[] indices, PartValues<T> others) {
        List<JavaRDD<Envelope<T>>> runs = new ArrayList<>();
        int next = 0;
        for (int first = 0, end = 0; first < indices.length; first = end) {
            while (end < indices.length && indices[end] - indices[first] == end - first) {
                end++;
            }
            runs.add(RddCalls.select(rdd, IntStream.range(next, indices[first]).toArray()));
            runs.add(RddCalls.select(
                    ((RddValues<T>) others).rdd, IntStream.range(first, end).toArray()));
            next = indices[end - 1] + 1;
        }
        runs.add(RddCalls.select(rdd, IntStream.range(next, count()).toArray()));
        return new RddValues<>(RddCalls.concatenate(runs));
    }

    <R> JavaRDD<R> flatten(FlatMapFunction<T, R> rows) {
        return rdd.flatMap(envelope -> rows.call(envelope.value()));
    }

    @Override
    public void keep() {
        rdd.persist(StorageLevel.MEMORY_AND_DISK());
    }

    @Override
    public void cutLineage() {
        rdd.rdd().localCheckpoint();
        lineageIsCut = true;
    }

    @Override
    public void release() {
        // Spark is stopped under a job when the JVM gets a signal.
        if (rdd.context().isStopped()) {
            return;
        }
        if (lineageIsCut) {
            // RDD.unpersist would log a warning about the lost lineage, hundreds of times in a run.
            rdd.context().unpersistRDD(rdd.id(), false);
        } else {
            rdd.unpersist(false);
        }
    }

    @Override
    public RddValues<T> onSpark(Engine engine) {
        return this;
    }
}
