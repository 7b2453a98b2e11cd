package meshlake.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;
import org.jspecify.annotations.Nullable;

/** Values that this JVM's threads compute: as lazily as Spark does, but with nothing serialized. */
final class ThreadValues<T> implements PartValues<T> {
    private final int count;
    private volatile @Nullable Lineage<T> lineage;
    private volatile @Nullable Map<Integer, Envelope<T>> kept;
    private volatile boolean cutsLineage;

    /** @param exchanges runs the exchanges that the values wait for */
    private record Lineage<T>(Runnable exchanges, Function<Integer, T> valueAt) {}

    private ThreadValues(int count, Runnable exchanges, Function<Integer, T> valueAt) {
        this.count = count;
        lineage = new Lineage<>(exchanges, valueAt);
    }

    static <T> ThreadValues<T> generate(int count, Function<Integer, T> make) {
        return new ThreadValues<>(count, () -> {}, make);
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public <R> PartValues<R> map(Function2<Integer, T, R> function) {
        return new ThreadValues<>(count, this::runExchanges, index -> function.call(index, at(index)));
    }

    @Override
    public <U, R> PartValues<R> zip(PartValues<U> other, Function2<T, U, R> function) {
        ThreadValues<U> theirs = (ThreadValues<U>) other;
        return new ThreadValues<>(
                count,
                () -> {
                    runExchanges();
                    theirs.runExchanges();
                },
                index -> function.call(at(index), theirs.at(index)));
    }

    @Override
    public <M extends Serializable> PartValues<SortedMap<Integer, M>> exchange(
            int addressees, Function<T, ? extends Map<Integer, M>> write) {
        Inboxes<M> inboxes = new Inboxes<>(addressees, map((sender, value) -> write.call(value)));
        return new ThreadValues<>(addressees, inboxes::fill, inboxes::of);
    }

    @Override
    public <R> List<R> collect(Function<T, R> function) {
        runExchanges();
        return TaskPool.run(count, index -> function.call(at(index)));
    }

    @Override
    public T fetch(int index) {
        runExchanges();
        return TaskPool.run(1, only -> at(index)).get(0);
    }

    @Override
    public PartValues<T> select(int[] indices) {
        return new ThreadValues<>(indices.length, this::runExchanges, index -> at(indices[index]));
    }

    @Override
    public PartValues<T> replacing(int[] indices, PartValues<T> others) {
        ThreadValues<T> theirs = (ThreadValues<T>) others;
        return new ThreadValues<>(
                count,
                () -> {
                    runExchanges();
                    theirs.runExchanges();
                },
                index -> {
                    int place = Arrays.binarySearch(indices, index);
                    return place < 0 ? at(index) : theirs.at(place);
                });
    }

    @Override
    public void keep() {
        kept = new ConcurrentHashMap<>();
    }

    @Override
    public void cutLineage() {
        cutsLineage = true;
    }

    @Override
    public void release() {
        kept = null;
    }

    /** Spark's tasks run in this JVM, and so can read these values where they are. */
    @Override
    public RddValues<T> onSpark(Engine engine) {
        runExchanges();
        Replicated<ThreadValues<T>> values = Replicated.inThisJvm(this);
        return RddValues.generate(engine.spark(), count, index -> values.value().at(index));
    }

    private void runExchanges() {
        Lineage<T> from = lineage;
        if (from != null && !isComputed()) {
            from.exchanges.run();
        }
    }

    private boolean isComputed() {
        Map<Integer, Envelope<T>> values = kept;
        return values != null && values.size() == count;
    }

    /** Two jobs at once may both compute a value, which is then the same. */
    private T at(int index) throws Exception {
        Lineage<T> from = lineage;
        Map<Integer, Envelope<T>> values = kept;
        Envelope<T> known = values == null ? null : values.get(index);
        if (known != null) {
            return known.value();
        }
        T value = Objects.requireNonNull(from, "these values have been released")
                .valueAt
                .call(index);
        if (values != null) {
            values.put(index, new Envelope<>(value));
            if (cutsLineage && values.size() == count) {
                lineage = null;
            }
        }
        return value;
    }

    /** The messages of one exchange, by addressee and then by sender. */
    private static final class Inboxes<M> {
        private final List<SortedMap<Integer, M>> messages = new ArrayList<>();
        private @Nullable PartValues<Map<Integer, M>> unsent;

        Inboxes(int addressees, PartValues<Map<Integer, M>> outgoing) {
            unsent = outgoing;
            for (int addressee = 0; addressee < addressees; addressee++) {
                messages.add(new TreeMap<>());
            }
        }

        synchronized void fill() {
            if (unsent == null) {
                return;
            }
            List<Map<Integer, M>> sent = unsent.collect(outgoing -> outgoing);
            for (int sender = 0; sender < sent.size(); sender++) {
                for (Map.Entry<Integer, M> message : sent.get(sender).entrySet()) {
                    messages.get(message.getKey()).put(sender, message.getValue());
                }
            }
            unsent = null;
        }

        SortedMap<Integer, M> of(int addressee) {
            return new TreeMap<>(messages.get(addressee));
        }
    }
}
