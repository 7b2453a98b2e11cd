package meshlake.stage;

import java.util.Arrays;
import java.util.Collections;
import java.util.function.LongToIntFunction;
import meshlake.adapt.NodeSizes;
import meshlake.adapt.RemeshContext;
import meshlake.adapt.RemeshFields;
import meshlake.adapt.Remesher;
import meshlake.cache.CacheScope;
import meshlake.mesh.Mesh;
import meshlake.metric.MetricContinuation;
import meshlake.metric.MetricField;
import meshlake.partition.CellWeights;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Replicated;
import org.apache.spark.api.java.function.Function;

/** Refines a mesh in stages, with more partitions in each, until one remesh can make the rest of the cells that it asks for. */
record StagedGrowth(Replicated<RemeshContext> context, LongToIntFunction partitionsFor, long maxCells) {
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

    /** The same for a stage that only stretches cells, and so makes few. It is a power of the remesher's own stages. */
    private static final double STRETCH_REFINEMENT = 5.1;

    /** One remesh shrinks no size by more than this. */
    private static final double MAX_REFINEMENT = 12;

    private static final int MAX_HALVINGS = 30;

    /** Consumes a mesh whose nodes are all pending, and gives one that is balanced for its last remesh. */
    DistributedMesh readyToFinish(DistributedMesh marked) {
        Replicated<RemeshContext> sent = context;
        Grown start = grown(marked);
        // A scaled size field also has a steeper gradient, so scaling alone can miss a small source.
        Grown last = MetricField.isOn(marked.template())
                ? byStretching(
                        byHalving(start, load(1), piece -> Remesher.approach(piece, sent.value(), METRIC_REFINEMENT)))
                : byHalving(
                        byScaling(start),
                        load(1 / LAST_GROWTH),
                        piece -> Remesher.refineOnce(piece, sent.value(), Math.cbrt(LAST_GROWTH)));
        return rebalanced(
                last.mesh,
                partitionsFor.applyAsInt((long) Math.max(last.wanted, (double) last.mesh.cellCount())),
                load(1));
    }

    /** A share of the cells that each cell asks for, and at least one. */
    CellWeights load(double share) {
        CellWeights demand = demand();
        return partition -> Arrays.stream(demand.of(partition))
                .map(cells -> Math.max(1, share * cells))
                .toArray();
    }

    /** A mesh, and the cells that it asks for. */
    private record Grown(DistributedMesh mesh, double wanted) {}

    /** However few the cells, they must not become much thinner than those on a frozen border, so each stage does the borders too. */
    private Grown byStretching(Grown start) {
        Replicated<RemeshContext> sent = context;
        Grown current = start;
        for (double left = refinement(start.mesh); left > MAX_REFINEMENT; left /= STRETCH_REFINEMENT) {

            current = edited(
                    current,
                    (long) current.wanted,
                    load(1),
                    piece -> Remesher.approach(piece, sent.value(), STRETCH_REFINEMENT));
        }
        return current;
    }

    /** Whether a mesh is too far from its metric, if it has one, for a single remesh. */
    static boolean needsStretching(DistributedMesh mesh) {
        return MetricField.isOn(mesh.template()) && refinement(mesh) > MAX_REFINEMENT;
    }

    /** The largest factor by which a size must shrink. */
    private static double refinement(DistributedMesh mesh) {
        return Collections.max(mesh.parts().collect(partition -> new MetricContinuation(partition).refinement()));
    }

    /** Each stage aims at a multiple of the size. */
    private Grown byScaling(Grown start) {
        Replicated<RemeshContext> sent = context;
        Grown current = start;
        while (current.wanted > MAX_GROWTH * current.mesh.cellCount()) {
            long before = current.mesh.cellCount();
            double cells = Math.min(MAX_GROWTH * before, current.wanted / LAST_GROWTH);
            double scale = Math.cbrt(current.wanted / cells);
            current = edited(
                    current,
                    (long) cells,
                    load(cells / current.wanted),
                    piece -> Remesher.grow(piece, sent.value(), scale));
            if (current.mesh.cellCount() < 2 * before) {
                break;
            }
        }
        return current;
    }

    /** Each stage applies an edit that about halves the edges which are too long. */
    private Grown byHalving(Grown start, CellWeights demand, Function<Mesh, Mesh> edit) {
        CellWeights load = partition -> Arrays.stream(demand.of(partition))
                .map(cells -> Math.min(HALVING_GROWTH, cells))
                .toArray();
        Grown current = start;
        for (int stage = 0;
                stage < MAX_HALVINGS && current.wanted > Math.max(SINGLE_TASK, MAX_GROWTH * current.mesh.cellCount());
                stage++) {
            long before = current.mesh.cellCount();
            current = edited(
                    current, (long) Partitioning.loads(current.mesh, load).getSum(), load, edit);
            if (current.mesh.cellCount() <= before) {
                break;
            }
        }
        return current;
    }

    private Grown edited(Grown current, long cells, CellWeights load, Function<Mesh, Mesh> edit) {
        return grown(new BorderRounds(pieces -> pieces.map(edit), load, 2)
                .run(
                        rebalanced(current.mesh, partitionsFor.applyAsInt(cells), load),
                        (index, partition) -> RemeshFields.reset(partition, index)));
    }

    private Grown grown(DistributedMesh mesh) {
        return new Grown(mesh, Remeshing.estimate(mesh, demand(), maxCells));
    }

    private CellWeights demand() {
        Replicated<RemeshContext> sent = context;
        return partition -> NodeSizes.demand(partition, sent.value().limits());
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
}
