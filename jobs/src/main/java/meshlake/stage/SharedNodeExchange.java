package meshlake.stage;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import meshlake.cache.CacheScope;
import meshlake.halo.NodeSharing;
import meshlake.mesh.FlatArrays;
import meshlake.spark.Parts;
import org.apache.spark.api.java.function.Function2;

/** Makes the partitions agree on values at the nodes that they share. The values passed in should be kept. */
record SharedNodeExchange(Parts<NodeSharing> sharing) {
    interface RowMerge extends BinaryOperator<double[]>, Serializable {}

    Parts<double[]> mean(Parts<double[]> values, int width) {
        return sharing.pairedWith(values)
                .exchange(
                        both -> both._1().links().pack(both._2(), width),
                        (both, messages) -> both._1().mean(both._2(), width, messages));
    }

    /** One at the nodes that any partition has marked, and zero elsewhere. */
    Parts<double[]> anyMarked(Parts<double[]> marks) {
        return mean(marks, 1)
                .map(means -> Arrays.stream(means).map(Math::signum).toArray());
    }

    Parts<double[]> fromOwner(Parts<double[]> values) {
        return sharing.pairedWith(values)
                .exchange(
                        both -> both._1().links().pack(both._2(), 1),
                        (both, messages) -> both._1().fromOwner(both._2(), 1, messages));
    }

    Parts<double[]> minimum(Parts<double[]> values) {
        return sharing.pairedWith(values)
                .exchange(
                        both -> both._1().links().pack(both._2(), 1),
                        (both, messages) -> both._1().minimum(both._2(), messages));
    }

    /**
     * Lets each partition lower its values and take its neighbours' lower ones, until no partition lowers a shared node's.
     * The values must agree to begin with. The result is kept.
     */
    <T> Parts<double[]> lowerUntilAgreed(
            Parts<T> context, Parts<double[]> start, Function2<T, double[], double[]> lower) {
        return untilAgreed(context, start, 1, lower, this::minimum);
    }

    /** The same for rows of several values, where {@code merge} makes one of two partitions' rows for a node. */
    <T> Parts<double[]> spreadUntilAgreed(
            Parts<T> context,
            Parts<double[]> start,
            int width,
            Function2<T, double[], double[]> spread,
            RowMerge merge) {
        return untilAgreed(
                context,
                start,
                width,
                spread,
                values -> sharing.pairedWith(values)
                        .exchange(
                                both -> both._1().links().pack(both._2(), width),
                                (both, messages) -> both._1().merged(both._2(), width, merge, messages))
                        .keep());
    }

    private <T> Parts<double[]> untilAgreed(
            Parts<T> context,
            Parts<double[]> start,
            int width,
            Function2<T, double[], double[]> lower,
            UnaryOperator<Parts<double[]>> exchange) {
        try (CacheScope scope = CacheScope.open()) {
            Parts<double[]> values = start;
            int[] active = FlatArrays.indices(context.count());
            while (true) {
                // Most partitions settle in the first pass, and their context may have to be read back from disk.
                Parts<double[]> lowered = (active.length == context.count()
                                ? context.zip(values, lower)
                                : values.replacing(
                                        active, context.select(active).zip(values.select(active), lower)))
                        .keepAndCutLineage();
                active = sharing
                        .pairedWith(values.pairedWith(lowered))
                        .collect(all ->
                                unsettled(all._1(), all._2()._1(), all._2()._2(), width))
                        .stream()
                        .flatMapToInt(Arrays::stream)
                        .sorted()
                        .distinct()
                        .toArray();
                scope.retainOnly(lowered);
                if (active.length == 0) {
                    return scope.export(lowered);
                }
                values = exchange.apply(lowered);
            }
        }
    }

    /** The partitions that have a shared node whose value this one has changed. */
    private static int[] unsettled(NodeSharing sharing, double[] before, double[] after, int width) {
        return sharing.links().nodes().entrySet().stream()
                .filter(link -> Arrays.stream(link.getValue())
                        .anyMatch(node -> !Arrays.equals(
                                before, width * node, width * (node + 1), after, width * node, width * (node + 1))))
                .flatMapToInt(link -> IntStream.of(link.getKey(), sharing.partition()))
                .toArray();
    }
}
