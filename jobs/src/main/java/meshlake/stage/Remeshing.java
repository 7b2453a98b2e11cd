package meshlake.stage;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongToIntFunction;
import meshlake.adapt.Goals;
import meshlake.adapt.Marks;
import meshlake.adapt.NodeSizes;
import meshlake.adapt.Remesher;
import meshlake.adapt.Setting;
import meshlake.adapt.SizeLimits;
import meshlake.adapt.Zone;
import meshlake.mesh.Flat;
import meshlake.mesh.InputException;
import meshlake.mesh.Mesh;
import meshlake.partition.CellWeights;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import org.apache.spark.broadcast.Broadcast;

/**
 * Remeshes a distributed mesh that has its sizes from {@link Sizing}. The result has those and no other field; the
 * old mesh stays, for {@link Transfer}.
 */
public final class Remeshing {
    /** The usual rings of a local remesh, as Zheng and others found: fewer leave bad cells, and more gain little. */
    public static final int RINGS = 3;

    /** One stage multiplies the cells by this at most, so that a part outgrows its memory by no more. */
    private static final double MOST_GROWTH = 12;

    /** The growth left to the last stage: enough to forget the coarse cells, and little enough to have few borders. */
    private static final double LAST_GROWTH = 4;

    /** Up to this many cells, one task can make them all. */
    private static final double SINGLE_TASK = 300_000;

    /** Halving every edge of a cell makes this many. */
    private static final double HALVING_GROWTH = 8;

    private static final int MOST_HALVINGS = 30;

    private Remeshing() {}

    /** As below, for a caller with no way to warn: work that cannot be finished is an {@link InputException}. */
    public static DistributedMesh everywhere(
            DistributedMesh mesh, Goals goals, LongToIntFunction partsFor, long mostCells) {
        return everywhere(mesh, goals, partsFor, mostCells, Rounds.REFUSE);
    }

    /**
     * Remeshes everything, growing in stages where the size asks for many more cells.
     *
     * @param partsFor the number of parts for a number of cells
     * @param warnings told where the work could not be finished
     */
    public static DistributedMesh everywhere(
            DistributedMesh mesh, Goals goals, LongToIntFunction partsFor, long mostCells, Consumer<String> warnings) {
        Broadcast<Setting> setting = mesh.parts().spark().broadcast(Setting.of(goals, mesh.surface()));
        CellWeights demand = part -> NodeSizes.demand(part, setting.value().limits());
        DistributedMesh current = DistributedMesh.of(mark(
                mesh.parts(),
                mesh.parts().map(part -> Flat.constant(part.nodes().count(), 1)),
                setting));
        double wanted = estimate(current, demand, mostCells);
        while (wanted > MOST_GROWTH * current.cellCount()) {
            double cells = Math.min(MOST_GROWTH * current.cellCount(), wanted / LAST_GROWTH);
            double scale = Math.cbrt(wanted / cells);
            long before = current.cellCount();
            CellWeights load = atLeastOne(demand, cells / wanted);
            current = new Rounds(piece -> Remesher.grow(piece, setting.value(), scale), load, 2)
                    .run(
                            rebalanced(current, partsFor.applyAsInt((long) cells), load),
                            (index, part) -> Marks.renewed(part, index));
            wanted = estimate(current, demand, mostCells);
            if (current.cellCount() < 2 * before) {
                break;
            }
        }
        // Scaling the size also scales its gradient, which hides a small source from the stages above.
        for (int stage = 0;
                stage < MOST_HALVINGS && wanted > Math.max(SINGLE_TASK, MOST_GROWTH * current.cellCount());
                stage++) {
            long before = current.cellCount();
            current = halved(current, setting, atLeastOne(demand, 1 / LAST_GROWTH), partsFor);
            wanted = estimate(current, demand, mostCells);
            if (current.cellCount() <= before) {
                break;
            }
        }
        CellWeights load = atLeastOne(demand, 1);
        current = rebalanced(current, partsFor.applyAsInt((long) Math.max(wanted, (double) current.cellCount())), load);
        DistributedMesh result = finish(current, setting, load, warnings);
        setting.unpersist();
        return result;
    }

    /** As below, for a caller with no way to warn: work that cannot be finished is an {@link InputException}. */
    public static DistributedMesh around(DistributedMesh mesh, Parts<double[]> pending, int rings, Goals goals) {
        return around(mesh, pending, rings, goals, Rounds.REFUSE);
    }

    /** Remeshes two or more rings of cells around some nodes of each part, marked with one. The marks should be kept. */
    public static DistributedMesh around(
            DistributedMesh mesh, Parts<double[]> pending, int rings, Goals goals, Consumer<String> warnings) {
        // A node that only some of its parts have marked would stay on a border for ever. Widening mends that too.
        Parts<double[]> marks = rings > Zone.RINGS ? pending : new SharedNodes(mesh.sharing()).anyMarked(pending);
        for (int ring = Zone.RINGS; ring < rings; ring++) {
            marks = widened(mesh, marks);
        }
        Broadcast<Setting> setting = mesh.parts().spark().broadcast(Setting.of(goals, mesh.surface()));
        DistributedMesh result =
                finish(DistributedMesh.of(mark(mesh.parts(), marks, setting)), setting, CellWeights.equal(), warnings);
        setting.unpersist();
        return result;
    }

    /** How many of the old cells a remesh replaced or changed. New cells have higher ids than any old one. */
    public static long cellsTouched(DistributedMesh old, DistributedMesh fresh) {
        long highest = old.highestCellId();
        return old.cellCount()
                - fresh
                        .parts()
                        .collect(part -> Arrays.stream(part.cells().ids())
                                .filter(id -> id <= highest)
                                .count())
                        .stream()
                        .mapToLong(kept -> kept)
                        .sum();
    }

    /** Refuses a size that asks for more cells than the limit. */
    public static void requireAffordable(DistributedMesh mesh, SizeLimits limits, long mostCells) {
        estimate(mesh, part -> NodeSizes.demand(part, limits), mostCells);
    }

    static Parts<double[]> widened(DistributedMesh mesh, Parts<double[]> marks) {
        return new SharedNodes(mesh.sharing()).anyMarked(mesh.parts().zip(marks, Marks::spread));
    }

    static Parts<Mesh> mark(Parts<Mesh> parts, Parts<double[]> pending, Broadcast<Setting> setting) {
        return parts.pairedWith(pending)
                .mapIndexed((index, both) ->
                        Marks.attach(both._1(), index, setting.value().reference(), both._2()));
    }

    private static DistributedMesh finish(
            DistributedMesh marked, Broadcast<Setting> setting, CellWeights load, Consumer<String> warnings) {
        return new Rounds(piece -> Remesher.remesh(piece, setting.value()), load, Rounds.UNTIL_DONE)
                .run(marked, (index, part) -> Marks.detach(part), warnings);
    }

    /** Halves the edges that are too long for the last stage, once. */
    private static DistributedMesh halved(
            DistributedMesh marked, Broadcast<Setting> setting, CellWeights demand, LongToIntFunction partsFor) {
        CellWeights load = part -> Arrays.stream(demand.of(part))
                .map(cells -> Math.min(HALVING_GROWTH, cells))
                .toArray();
        int parts = partsFor.applyAsInt((long) Partitioning.loads(marked, load).getSum());
        return new Rounds(piece -> Remesher.growOnce(piece, setting.value(), Math.cbrt(LAST_GROWTH)), load, 2)
                .run(rebalanced(marked, parts, load), (index, part) -> Marks.renewed(part, index));
    }

    private static DistributedMesh rebalanced(DistributedMesh marked, int parts, CellWeights load) {
        DistributedMesh moved = Partitioning.balanced(marked, parts, load);
        if (moved.hasTopologyOf(marked)) {
            return marked;
        }
        marked.release();
        DistributedMesh atHome =
                moved.withSameTopology(moved.parts().mapIndexed((index, part) -> Marks.renewed(part, index)));
        moved.release();
        return atHome;
    }

    private static double estimate(DistributedMesh mesh, CellWeights demand, long mostCells) {
        double cells = Partitioning.loads(mesh, demand).getSum();
        if (!(cells <= mostCells)) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "This size asks for about %.3g cells, and the limit is %,d.%nAsk for a larger size or tolerance, or raise --max-cells.",
                    cells,
                    mostCells));
        }
        return cells;
    }

    private static CellWeights atLeastOne(CellWeights demand, double share) {
        return part -> Arrays.stream(demand.of(part))
                .map(cells -> Math.max(1, share * cells))
                .toArray();
    }
}
