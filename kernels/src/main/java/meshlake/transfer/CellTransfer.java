package meshlake.transfer;

import com.carrotsearch.hppc.IntHashSet;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import meshlake.geometry.MortonOrder;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;

/**
 * Gives each new cell the mean of the old fields over its overlaps with old cells of its own region. The mean is over
 * the overlaps rather than over the cell, which keeps bounds, and extends values into a cell that is partly covered.
 * A cell that nothing covers stays pending.
 */
public final class CellTransfer {
    /** Slivers and large ratios of size round more than other cells; less than this is not called unmatched. */
    private static final double NEGLIGIBLE = 1e-11;

    private final Mesh partition;
    private final List<Field> fields;
    private final boolean[] covered;
    private final boolean[] copied;
    private double unmatched;

    private CellTransfer(Mesh partition, List<Field> fields) {
        this.partition = partition;
        this.fields = fields;
        covered = new boolean[partition.cells().count()];
        copied = new boolean[partition.cells().count()];
    }

    /** Fills the pending cells of a partition from {@link DonorCells}, which must include all that overlap them. */
    public static TargetValues fill(Mesh partition, TargetValues start, Collection<Mesh> pieces) {
        if (pieces.isEmpty()) {
            double volume = Arrays.stream(start.pending())
                    .mapToDouble(partition::volume)
                    .sum();
            return new TargetValues(Location.CELL, start.fields(), start.pending(), start.changed(), volume);
        }
        Mesh donors = Meshes.merge(List.copyOf(pieces));
        TargetValues draft = start.withSurvivorsOf(donors, partition);
        int[] replaced = UnchangedEntities.cellsNotIn(donors, partition);
        CellTransfer transfer = new CellTransfer(partition, draft.fields());
        for (int region : distinct(FlatArrays.pick(partition.cells().regions(), draft.pending()))) {
            transfer.fillRegion(
                    inRegion(partition, draft.pending(), region),
                    Meshes.select(donors, inRegion(donors, replaced, region)));
        }
        return new TargetValues(
                Location.CELL,
                draft.fields(),
                Arrays.stream(draft.pending())
                        .filter(cell -> !transfer.covered[cell])
                        .toArray(),
                Arrays.stream(draft.changed())
                        .filter(cell -> !transfer.copied[cell])
                        .toArray(),
                transfer.unmatched);
    }

    static int[] distinct(int[] tags) {
        int[] distinct = IntHashSet.from(tags).toArray();
        Arrays.sort(distinct);
        return distinct;
    }

    private static int[] inRegion(Mesh mesh, int[] cells, int region) {
        return Arrays.stream(cells)
                .filter(cell -> mesh.cells().regions()[cell] == region)
                .toArray();
    }

    private void fillRegion(int[] cells, Mesh old) {
        List<Field> from = TargetValues.fieldsOf(old, Location.CELL);
        List<double[]> slopes =
                from.stream().map(field -> DonorCells.slopesOf(old, field)).toList();
        OverlapSearch overlaps = new OverlapSearch(old, slopes.stream().anyMatch(each -> each.length > 0));
        for (int cell : inCurveOrder(cells)) {
            WeightedMean blend = overlaps.of(partition, cell);
            double volume = partition.volume(cell);
            unmatched += blend.weight() < (1 - NEGLIGIBLE) * volume ? volume - blend.weight() : 0;
            covered[cell] = blend.count() > 0;
            if (covered[cell] && UnchangedEntities.sameCell(partition, cell, old, blend.heaviestRow())) {
                copied[cell] = true;
                blend.only(blend.heaviestRow());
            }
            for (int f = 0; f < from.size() && covered[cell]; f++) {
                blend.write(from.get(f), copied[cell] ? WeightedMean.NO_SLOPES : slopes.get(f), fields.get(f), cell);
            }
        }
    }

    /** So that each search can start where the last one ended. */
    private int[] inCurveOrder(int[] cells) {
        double[] centres = new double[3 * cells.length];
        for (int i = 0; i < cells.length; i++) {
            partition.centroid(cells[i]).store(centres, i);
        }
        return FlatArrays.pick(cells, MortonOrder.of(centres));
    }
}
