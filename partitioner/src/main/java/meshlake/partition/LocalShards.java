package meshlake.partition;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import meshlake.cache.CacheEntry;

/** Shards that are all in this JVM. */
public record LocalShards<T>(List<T> shards) implements Shards<T> {
    @Override
    public int count() {
        return shards.size();
    }

    @Override
    public <R> List<R> collect(Task<T, R> task) {
        return shards.parallelStream().map(task::apply).toList();
    }

    @Override
    public <R> Shards<R> map(Task<T, R> task) {
        return new LocalShards<>(collect(task));
    }

    @Override
    public <R> Shards<R> mapIndexed(PairTask<Integer, T, R> task) {
        return new LocalShards<>(IntStream.range(0, count()).boxed().toList()).zip(this, task);
    }

    @Override
    public <U, R> Shards<R> zip(Shards<U> other, PairTask<T, U, R> task) {
        List<U> others = other.collect(shard -> shard);
        return new LocalShards<>(IntStream.range(0, count())
                .parallel()
                .mapToObj(i -> task.apply(shards.get(i), others.get(i)))
                .toList());
    }

    @Override
    public <M extends Serializable> Shards<SortedMap<Integer, M>> exchange(Task<T, Map<Integer, M>> write) {
        List<SortedMap<Integer, M>> messages = Stream.<SortedMap<Integer, M>>generate(TreeMap::new)
                .limit(count())
                .toList();
        List<Map<Integer, M>> written = collect(write);
        for (int i = 0; i < count(); i++) {
            int sender = i;
            written.get(sender)
                    .forEach((addressee, message) -> messages.get(addressee).put(sender, message));
        }
        return new LocalShards<>(messages);
    }

    @Override
    public Shards<T> keep() {
        return this;
    }

    @Override
    public List<CacheEntry> cacheEntries() {
        return List.of();
    }
}
