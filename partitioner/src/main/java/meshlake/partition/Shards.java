package meshlake.partition;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import meshlake.cache.CacheScope;
import meshlake.cache.Cached;

/**
 * One value on each shard of a mesh, possibly on different machines. This is all that the partitioners know of a cluster.
 * Work may be put off until the next {@link #collect}, and may be repeated unless its result is cached.
 */
public interface Shards<T> extends Cached {
    /** Work that can be sent to where a shard is. */
    interface Task<T, R> extends Serializable {
        R apply(T shard);
    }

    /** Work on a shard and something that belongs with it. */
    interface PairTask<T, U, R> extends Serializable {
        R apply(T shard, U other);
    }

    int count();

    /** Each shard's answer, in the order of the shards. Answers must be small. */
    <R> List<R> collect(Task<T, R> task);

    <R> Shards<R> map(Task<T, R> task);

    <R> Shards<R> mapIndexed(PairTask<Integer, T, R> task);

    <U, R> Shards<R> zip(Shards<U> other, PairTask<T, U, R> task);

    /** Each shard writes messages by addressee, and gets its own by sender. */
    <M extends Serializable> Shards<SortedMap<Integer, M>> exchange(Task<T, Map<Integer, M>> write);

    /** Caches the values once they are computed, in the innermost {@link CacheScope}. */
    Shards<T> keep();
}
