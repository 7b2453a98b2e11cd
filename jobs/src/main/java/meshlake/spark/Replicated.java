package meshlake.spark;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.WeakHashMap;
import meshlake.cache.CacheEntry;
import meshlake.cache.Cached;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** A value that every task can read. The executors' copies last as long as the scope in which it was made. */
public final class Replicated<T> implements Cached, Serializable {
    private static final long serialVersionUID = 1L;

    private final Source<T> source;
    private final transient List<CacheEntry> entries;

    private interface Source<T> extends Serializable {
        T value();
    }

    private Replicated(Source<T> source, List<CacheEntry> entries) {
        this.source = source;
        this.entries = entries;
    }

    public static <T> Replicated<T> of(Engine engine, T value) {
        if (engine.isOnThreads()) {
            return inThisJvm(value);
        }
        JavaSparkContext spark = engine.spark();
        Broadcast<Envelope<T>> sent = spark.broadcast(new Envelope<>(value));
        return new Replicated<>(() -> sent.value().value(), List.of(CacheEntry.register(() -> {
            if (!spark.sc().isStopped()) {
                sent.unpersist();
            }
        })));
    }

    static <T> Replicated<T> inThisJvm(T value) {
        return new Replicated<>(new InThisJvm<>(value), List.of());
    }

    public T value() {
        return source.value();
    }

    @Override
    public List<CacheEntry> cacheEntries() {
        return entries;
    }

    /** Only its key is serialized. By that, a task of embedded Spark finds the value for as long as the original is reachable. */
    private static final class InThisJvm<T> implements Source<T> {
        private static final long serialVersionUID = 1L;
        private static final Map<UUID, Envelope<?>> VALUES = Collections.synchronizedMap(new WeakHashMap<>());

        private final UUID key = UUID.randomUUID();
        private transient @Nullable Envelope<?> found;

        InThisJvm(T value) {
            found = new Envelope<>(value);
            VALUES.put(key, found);
        }

        @Override
        @SuppressWarnings("unchecked") // The key was made for a value of this type.
        public T value() {
            if (found == null) {
                found = Objects.requireNonNull(VALUES.get(key), "the value is in another JVM");
            }
            return (T) found.value();
        }
    }
}
