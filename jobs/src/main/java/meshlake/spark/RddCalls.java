package meshlake.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.rdd.PartitionPruningRDD;
import scala.collection.Iterator;
import scala.collection.Iterator$;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction1;
import scala.runtime.AbstractFunction2;

/**
 * The calls into Spark that a time step makes by the hundred, on RDDs of one value to a partition.
 *
 * <p>Spark's Java API wraps each function in a Scala lambda, whose class Spark then reads from its jar and analyses,
 * every time: a sixth of a small run. A function of a named class skips that. Only signatures that are the same in
 * Scala 2.12 and 2.13 are used here.
 */
final class RddCalls {
    private RddCalls() {}

    static <T, R> JavaRDD<Envelope<R>> map(JavaRDD<Envelope<T>> rdd, Function2<Integer, T, R> function) {
        return JavaRDD.fromRDD(
                rdd.rdd()
                        .mapPartitionsWithIndex(
                                new Named<Object, Iterator<Envelope<T>>, Iterator<Envelope<R>>>(
                                        (index, values) -> one(function.call((Integer) index, only(values)))),
                                false,
                                tag()),
                tag());
    }

    static <T, R> JavaRDD<Envelope<R>> mapInBarrierStage(JavaRDD<Envelope<T>> rdd, Function<T, R> function) {
        return JavaRDD.fromRDD(
                rdd.rdd()
                        .barrier()
                        .mapPartitionsWithIndex(
                                new Named<Object, Iterator<Envelope<T>>, Iterator<Envelope<R>>>(
                                        (index, values) -> one(function.call(only(values)))),
                                false,
                                tag()),
                tag());
    }

    static <T, U, R> JavaRDD<Envelope<R>> zip(
            JavaRDD<Envelope<T>> first, JavaRDD<Envelope<U>> second, Function2<T, U, R> function) {
        return JavaRDD.fromRDD(
                first.rdd()
                        .zipPartitions(
                                second.rdd(),
                                new Named<Iterator<Envelope<T>>, Iterator<Envelope<U>>, Iterator<Envelope<R>>>(
                                        (a, b) -> one(function.call(only(a), only(b)))),
                                tag(),
                                tag()),
                tag());
    }

    @SuppressWarnings("unchecked") // The class tag makes an array of objects.
    static <T, R> List<R> collect(JavaRDD<Envelope<T>> rdd, Function<T, R> function) {
        Object[] results = (Object[]) rdd.context()
                .runJob(
                        rdd.rdd(),
                        new Named<TaskContext, Iterator<Envelope<T>>, Envelope<R>>(
                                (task, values) -> new Envelope<>(function.call(only(values)))),
                        RddCalls.<Envelope<R>>tag());
        return Arrays.stream(results)
                .map(result -> ((Envelope<R>) result).value())
                .toList();
    }

    /** The partitions at these indices, which ascend. */
    static <T> JavaRDD<T> select(JavaRDD<T> rdd, int[] indices) {
        return JavaRDD.fromRDD(PartitionPruningRDD.create(rdd.rdd(), new IsAmong(indices)), tag());
    }

    @SuppressWarnings({"unchecked", "rawtypes"}) // Spark takes an array of a generic type.
    static <T> JavaRDD<T> concatenate(List<JavaRDD<T>> rdds) {
        return new JavaSparkContext(rdds.get(0).context()).union(rdds.toArray(new JavaRDD[0]));
    }

    /** Reads the iterator to its end, which is what makes Spark give up its lock on a stored block. */
    private static <T> T only(Iterator<Envelope<T>> values) {
        T value = values.next().value();
        if (values.hasNext()) {
            throw new IllegalStateException("a partition holds more than one value");
        }
        return value;
    }

    private static <T> Iterator<Envelope<T>> one(T value) {
        return Iterator$.MODULE$.single(new Envelope<>(value));
    }

    private static <T> ClassTag<T> tag() {
        return ClassTag$.MODULE$.apply(Object.class);
    }

    private static final class IsAmong extends AbstractFunction1<Object, Object> implements Serializable {
        private static final long serialVersionUID = 1L;
        private final int[] indices;

        IsAmong(int[] indices) {
            this.indices = indices;
        }

        @Override
        public Object apply(Object index) {
            return Arrays.binarySearch(indices, (Integer) index) >= 0;
        }
    }

    private static final class Named<A, B, R> extends AbstractFunction2<A, B, R> implements Serializable {
        private static final long serialVersionUID = 1L;

        private final Function2<A, B, R> function;

        Named(Function2<A, B, R> function) {
            this.function = function;
        }

        @Override
        public R apply(A first, B second) {
            try {
                return function.call(first, second);
            } catch (RuntimeException unchecked) {
                throw unchecked;
            } catch (Exception checked) {
                throw new IllegalStateException(checked);
            }
        }
    }
}
