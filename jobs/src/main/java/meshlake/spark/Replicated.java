package meshlake.spark;

import java.io.Serializable;
import java.util.List;
import meshlake.cache.CacheEntry;
import meshlake.cache.Cached;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** A value that is broadcast to the executors, whose copies last as long as the scope in which it was made. */
public final class Replicated<T> implements Cached, Serializable {
    private static final long serialVersionUID = 1L;

    private final Broadcast<Envelope<T>> broadcast;
    private final transient CacheEntry entry;

    public Replicated(JavaSparkContext spark, T value) {
        Broadcast<Envelope<T>> sent = spark.broadcast(new Envelope<>(value));
        broadcast = sent;
        entry = CacheEntry.register(() -> {
            if (!spark.sc().isStopped()) {
                sent.unpersist();
            }
        });
    }

    public T value() {
        return broadcast.value().value();
    }

    @Override
    public List<CacheEntry> cacheEntries() {
        return List.of(entry);
    }
}
