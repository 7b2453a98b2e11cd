package meshlake.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;

/** The values of {@link Parts}, as one kind of {@link Engine} computes and holds them. */
sealed interface PartValues<T> permits RddValues, ThreadValues {
    int count();

    <R> PartValues<R> map(Function2<Integer, T, R> function);

    /** The other values must be of the same kind. */
    <U, R> PartValues<R> zip(PartValues<U> other, Function2<T, U, R> function);

    <M extends Serializable> PartValues<SortedMap<Integer, M>> exchange(
            int addressees, Function<T, ? extends Map<Integer, M>> write);

    <R> List<R> collect(Function<T, R> function);

    T fetch(int index);

    /** The values at these indices, which ascend. */
    PartValues<T> select(int[] indices);

    /** These values, with those at the ascending indices replaced by others of the same kind. */
    PartValues<T> replacing(int[] indices, PartValues<T> others);

    void keep();

    void cutLineage();

    void release();

    RddValues<T> onSpark(Engine engine);
}
