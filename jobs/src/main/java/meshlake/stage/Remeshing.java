package meshlake.stage;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongToIntFunction;
import meshlake.adapt.NodeSizes;
import meshlake.adapt.RemeshContext;
import meshlake.adapt.RemeshFields;
import meshlake.adapt.RemeshGoals;
import meshlake.adapt.RemeshZone;
import meshlake.adapt.Remesher;
import meshlake.adapt.SizeLimits;
import meshlake.api.InputException;
import meshlake.cache.CacheScope;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.metric.MetricField;
import meshlake.partition.CellWeights;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import meshlake.spark.Replicated;
import org.apache.spark.api.java.function.Function;

/**
 * Remeshes a distributed mesh that has its sizes from {@link Sizing}. The result has those and no other field; the
 * old mesh stays, for {@link Transfer}.
 */
public final class Remeshing {
    /** The usual rings of a local remesh, as Zheng and others found: fewer leave bad cells, and more gain little. */
    public static final int RINGS = 3;

    /** One stage multiplies the cells by this at most, so that a partition outgrows its memory by no more. */
    private static final double MAX_GROWTH = 12;

    /** The growth left to the last stage. Less would leave traces of the coarse cells, and more would need more borders. */
    private static final double LAST_GROWTH = 4;

    /** Up to this many cells, one task can make them all. */
    private static final double SINGLE_TASK = 300_000;

    /** Halving every edge of a cell makes this many. */
    private static final double HALVING_GROWTH = 8;

    /** By how much a stage of growth shrinks the sizes towards a metric. */
    private static final double METRIC_REFINEMENT = 2.25;

    private static final int MAX_HALVINGS = 30;

    private Remeshing() {}

    /**
     * Remeshes everything, growing in stages where the size asks for many more cells.
     *
     * @param partitionsFor the number of partitions for a number of cells
     * @param warnings told where the work could not be finished
     */
    public static DistributedMesh everywhere(
            DistributedMesh mesh,
            RemeshGoals goals,
            LongToIntFunction partitionsFor,
            long maxCells,
            Consumer<String> warnings) {
        try (CacheScope scope = CacheScope.open()) {
            Replicated<RemeshContext> context = context(mesh, goals);
            CellWeights demand =
                    partition -> NodeSizes.demand(partition, context.value().limits());
            DistributedMesh current = DistributedMesh.of(mark(
                    mesh.parts(),
                    mesh.parts()
                            .map(partition ->
                                    FlatArrays.constant(partition.nodes().count(), 1)),
                    context));
            double wanted = estimate(current, demand, maxCells);
            boolean hasMetric = MetricField.isOn(mesh.template());
            for (int stage = 0;
                    hasMetric
                            && stage < MAX_HALVINGS
                            && wanted > Math.max(SINGLE_TASK, MAX_GROWTH * current.cellCount());
                    stage++) {
                current = grown(
                        current,
                        atLeastOne(demand, 1),
                        partitionsFor,
                        piece -> Remesher.approach(piece, context.value(), METRIC_REFINEMENT));
                wanted = estimate(current, demand, maxCells);
            }
            while (!hasMetric && wanted > MAX_GROWTH * current.cellCount()) {
                double cells = Math.min(MAX_GROWTH * current.cellCount(), wanted / LAST_GROWTH);
                double scale = Math.cbrt(wanted / cells);
                long before = current.cellCount();
                CellWeights load = atLeastOne(demand, cells / wanted);
                current = new BorderRounds(piece -> Remesher.grow(piece, context.value(), scale), load, 2)
                        .run(
                                rebalanced(current, partitionsFor.applyAsInt((long) cells), load),
                                (index, partition) -> RemeshFields.reset(partition, index));
                wanted = estimate(current, demand, maxCells);
                if (current.cellCount() < 2 * before) {
                    break;
                }
            }
            // A scaled size field also has a steeper gradient, so the stages above can miss a small source.
            for (int stage = 0;
                    !hasMetric
                            && stage < MAX_HALVINGS
                            && wanted > Math.max(SINGLE_TASK, MAX_GROWTH * current.cellCount());
                    stage++) {
                long before = current.cellCount();
                current = grown(
                        current,
                        atLeastOne(demand, 1 / LAST_GROWTH),
                        partitionsFor,
                        piece -> Remesher.refineOnce(piece, context.value(), Math.cbrt(LAST_GROWTH)));
                wanted = estimate(current, demand, maxCells);
                if (current.cellCount() <= before) {
                    break;
                }
            }
            CellWeights load = atLeastOne(demand, 1);
            current = rebalanced(
                    current, partitionsFor.applyAsInt((long) Math.max(wanted, (double) current.cellCount())), load);
            return scope.export(finish(current, context, load, warnings));
        }
    }

    /** Remeshes two or more rings of cells around some nodes of each partition, marked with one. The marks should be kept. */
    public static DistributedMesh around(
            DistributedMesh mesh, Parts<double[]> pending, int rings, RemeshGoals goals, Consumer<String> warnings) {
        // Every partition that has a node must mark it, or it would stay on a border for ever. Widening sees to that
        // too.
        Parts<double[]> marks =
                rings > RemeshZone.RINGS ? pending : new SharedNodeExchange(mesh.sharing()).anyMarked(pending);
        for (int ring = RemeshZone.RINGS; ring < rings; ring++) {
            marks = widened(mesh, marks);
        }
        try (CacheScope scope = CacheScope.open()) {
            Replicated<RemeshContext> context = context(mesh, goals);
            return scope.export(finish(
                    DistributedMesh.of(mark(mesh.parts(), marks, context)), context, CellWeights.equal(), warnings));
        }
    }

    /** How many of the old cells a remesh replaced or changed. New cells have higher ids than any old one. */
    public static long cellsTouched(DistributedMesh old, DistributedMesh remeshed) {
        long highest = old.highestCellId();
        return old.cellCount()
                - remeshed
                        .parts()
                        .collect(partition -> Arrays.stream(partition.cells().ids())
                                .filter(id -> id <= highest)
                                .count())
                        .stream()
                        .mapToLong(kept -> kept)
                        .sum();
    }

    /** Refuses a size that asks for more cells than the limit. */
    public static void requireAffordable(DistributedMesh mesh, SizeLimits limits, long maxCells) {
        estimate(mesh, partition -> NodeSizes.demand(partition, limits), maxCells);
    }

    static Replicated<RemeshContext> context(DistributedMesh mesh, RemeshGoals goals) {
        return mesh.replicate(RemeshContext.of(goals, mesh.surface(), MetricField.isOn(mesh.template())));
    }

    static Parts<double[]> widened(DistributedMesh mesh, Parts<double[]> marks) {
        return new SharedNodeExchange(mesh.sharing()).anyMarked(mesh.parts().zip(marks, RemeshFields::spread));
    }

    static Parts<Mesh> mark(Parts<Mesh> parts, Parts<double[]> pending, Replicated<RemeshContext> context) {
        return parts.pairedWith(pending)
                .mapIndexed((index, both) ->
                        RemeshFields.attach(both._1(), index, context.value().reference(), both._2()));
    }

    private static DistributedMesh finish(
            DistributedMesh marked, Replicated<RemeshContext> context, CellWeights load, Consumer<String> warnings) {
        return new BorderRounds(piece -> Remesher.remesh(piece, context.value()), load, BorderRounds.UNTIL_DONE)
                .run(marked, (index, partition) -> RemeshFields.detach(partition), warnings);
    }

    /** Applies an edit that about halves the edges which are too long. */
    private static DistributedMesh grown(
            DistributedMesh marked, CellWeights demand, LongToIntFunction partitionsFor, Function<Mesh, Mesh> edit) {
        CellWeights load = partition -> Arrays.stream(demand.of(partition))
                .map(cells -> Math.min(HALVING_GROWTH, cells))
                .toArray();
        int parts =
                partitionsFor.applyAsInt((long) Partitioning.loads(marked, load).getSum());
        return new BorderRounds(edit, load, 2)
                .run(rebalanced(marked, parts, load), (index, partition) -> RemeshFields.reset(partition, index));
    }

    /** Consumes the marked mesh. */
    private static DistributedMesh rebalanced(DistributedMesh marked, int parts, CellWeights load) {
        try (CacheScope scope = CacheScope.open()) {
            scope.adopt(marked);
            DistributedMesh moved = Partitioning.balanced(marked, parts, load);
            scope.retainOnly(moved);
            return scope.export(
                    moved.hasTopologyOf(marked)
                            ? moved
                            : moved.withSameTopology(moved.parts()
                                    .mapIndexed((index, partition) -> RemeshFields.reset(partition, index))));
        }
    }

    private static double estimate(DistributedMesh mesh, CellWeights demand, long maxCells) {
        double cells = Partitioning.loads(mesh, demand).getSum();
        if (!(cells <= maxCells)) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "This %s asks for about %.3g cells, and the limit is %,d.%nAsk for a larger size or tolerance, or raise --max-cells.",
                    MetricField.isOn(mesh.template()) ? "metric" : "size",
                    cells,
                    maxCells));
        }
        return cells;
    }

    private static CellWeights atLeastOne(CellWeights demand, double share) {
        return partition -> Arrays.stream(demand.of(partition))
                .map(cells -> Math.max(1, share * cells))
                .toArray();
    }
}
