package meshlake.stage;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import meshlake.cache.CacheEntry;
import meshlake.partition.Shards;
import meshlake.spark.Parts;

/** Lets the partitioners, which know nothing of Spark, work on its partitions. */
record SparkShards<T>(Parts<T> parts) implements Shards<T> {
    @Override
    public <R> List<R> collect(Task<T, R> task) {
        return parts.collect(shard -> task.apply(shard));
    }

    @Override
    public int count() {
        return parts.count();
    }

    @Override
    public <R> Shards<R> map(Task<T, R> task) {
        return new SparkShards<>(parts.map(shard -> task.apply(shard)));
    }

    @Override
    public <R> Shards<R> mapIndexed(PairTask<Integer, T, R> task) {
        return new SparkShards<>(parts.mapIndexed((index, shard) -> task.apply(index, shard)));
    }

    @Override
    public <U, R> Shards<R> zip(Shards<U> other, PairTask<T, U, R> task) {
        return new SparkShards<>(parts.zip(partsOf(other), (mine, theirs) -> task.apply(mine, theirs)));
    }

    @Override
    public <M extends Serializable> Shards<SortedMap<Integer, M>> exchange(Task<T, Map<Integer, M>> write) {
        return new SparkShards<>(parts.exchange(count(), shard -> write.apply(shard)));
    }

    @Override
    public Shards<T> keep() {
        parts.keep();
        return this;
    }

    @Override
    public List<CacheEntry> cacheEntries() {
        return parts.cacheEntries();
    }

    /** For shards that were derived from one of these. */
    static <U> Parts<U> partsOf(Shards<U> shards) {
        return ((SparkShards<U>) shards).parts;
    }
}
