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
import meshlake.mesh.FrozenCells;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.metric.MetricField;
import meshlake.partition.CellWeights;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import meshlake.spark.Replicated;

/**
 * Remeshes a distributed mesh that has its sizes from {@link Sizing}. The result has those and its frozen cells, and no other field; the
 * old mesh stays, for {@link Transfer}.
 */
public final class Remeshing {
    /** The usual rings of a local remesh, as Zheng and others found: fewer leave bad cells, and more gain little. */
    public static final int RINGS = 3;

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
            DistributedMesh marked = DistributedMesh.of(mark(mesh.parts(), nodesOfFreeCells(mesh), context));
            StagedGrowth growth = new StagedGrowth(context, partitionsFor, maxCells);
            return scope.export(finish(growth.readyToFinish(marked), context, growth.load(1), warnings));
        }
    }

    /** Remeshes two or more rings of cells around some nodes of each partition, marked with one. The marks should be kept. */
    public static DistributedMesh around(
            DistributedMesh mesh, Parts<double[]> pending, int rings, RemeshGoals goals, Consumer<String> warnings) {
        // A node must be marked in all its partitions, or it stays on a border. Widening does that too.
        Parts<double[]> marks =
                rings > RemeshZone.RINGS ? pending : new SharedNodeExchange(mesh.sharing()).anyMarked(pending);
        for (int ring = RemeshZone.RINGS; ring < rings; ring++) {
            marks = widened(mesh, marks);
        }
        return LocalEdit.run(mesh, marks, goals, Remesher::remesh, warnings);
    }

    /** Whether only {@link #everywhere} can reach a mesh's metric, since that takes several stages. */
    public static boolean needsStages(DistributedMesh mesh) {
        return StagedGrowth.needsStretching(mesh);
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

    private static Replicated<RemeshContext> context(DistributedMesh mesh, RemeshGoals goals) {
        return mesh.replicate(RemeshContext.of(goals, mesh.surface(), MetricField.isOn(mesh.template()))
                .beside(Freezing.skin(mesh)));
    }

    static Parts<double[]> widened(DistributedMesh mesh, Parts<double[]> marks) {
        return new SharedNodeExchange(mesh.sharing()).anyMarked(mesh.parts().zip(marks, RemeshFields::spread));
    }

    private static Parts<Mesh> mark(Parts<Mesh> parts, Parts<double[]> pending, Replicated<RemeshContext> context) {
        return parts.pairedWith(pending)
                .mapIndexed((index, both) ->
                        RemeshFields.attach(both._1(), index, context.value().reference(), both._2()));
    }

    private static Parts<double[]> nodesOfFreeCells(DistributedMesh mesh) {
        Parts<double[]> marks = mesh.parts().map(partition -> {
            FrozenCells frozen = new FrozenCells(partition);
            double[] own = new double[partition.nodes().count()];
            for (int node :
                    Meshes.nodesOf(partition, FlatArrays.where(partition.cells().count(), cell -> !frozen.has(cell)))) {
                own[node] = 1;
            }
            return own;
        });
        return FrozenCells.areIn(mesh.template()) ? new SharedNodeExchange(mesh.sharing()).anyMarked(marks) : marks;
    }

    private static DistributedMesh finish(
            DistributedMesh marked, Replicated<RemeshContext> context, CellWeights load, Consumer<String> warnings) {
        return new BorderRounds(
                        pieces -> pieces.map(piece -> Remesher.remesh(piece, context.value())),
                        load,
                        BorderRounds.UNTIL_DONE)
                .run(marked, (index, partition) -> RemeshFields.detach(partition), warnings);
    }

    /** The cells asked for. More than the limit are refused. */
    static double estimate(DistributedMesh mesh, CellWeights demand, long maxCells) {
        double cells = Partitioning.loads(mesh, demand).getSum();
        if (!(cells <= maxCells)) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "This %s asks for about %.3g cells, and the limit is %,d.%nAsk for a larger size or tolerance, or raise --max-cells.",
                    MetricField.isOn(mesh.template()) ? "metric" : "size",
                    cells,
                    maxCells));
        }
        mesh.expectGrowthTo(cells);
        return cells;
    }
}
