package meshlake.transfer;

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
 * Conservative transfer of cell fields. Each new cell gets the volume-weighted mean over its overlaps with the old
 * cells of its own region. Dividing by the overlaps' volume, rather than the cell's, keeps bounds and extends values
 * into a partly covered cell. A cell with no overlap stays pending.
 */
public final class CellTransfer {
    /** An uncovered fraction below this is rounding, which is largest for slivers and large size ratios. */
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
        TargetValues target = start.withUnchangedFrom(donors, partition);
        int[] replaced = UnchangedEntities.cellsNotIn(donors, partition);
        CellTransfer transfer = new CellTransfer(partition, target.fields());
        for (int region : Tags.distinct(FlatArrays.pick(partition.cells().regions(), target.pending()))) {
            transfer.fillRegion(
                    inRegion(partition, target.pending(), region),
                    Meshes.select(donors, inRegion(donors, replaced, region)));
        }
        return new TargetValues(
                Location.CELL,
                target.fields(),
                Arrays.stream(target.pending())
                        .filter(cell -> !transfer.covered[cell])
                        .toArray(),
                Arrays.stream(target.changed())
                        .filter(cell -> !transfer.copied[cell])
                        .toArray(),
                transfer.unmatched);
    }

    private static int[] inRegion(Mesh mesh, int[] cells, int region) {
        return Arrays.stream(cells)
                .filter(cell -> mesh.cells().regions()[cell] == region)
                .toArray();
    }

    private void fillRegion(int[] cells, Mesh old) {
        List<Field> from = TargetValues.fieldsOf(old, Location.CELL);
        List<double[]> gradients =
                from.stream().map(field -> DonorCells.gradientsOf(old, field)).toList();
        OverlapSearch overlaps = new OverlapSearch(old, gradients.stream().anyMatch(each -> each.length > 0));
        for (int cell : inMortonOrder(cells)) {
            WeightedMean mean = overlaps.of(partition, cell);
            double volume = partition.volume(cell);
            unmatched += mean.weight() < (1 - NEGLIGIBLE) * volume ? volume - mean.weight() : 0;
            covered[cell] = mean.count() > 0;
            if (covered[cell] && UnchangedEntities.sameCell(partition, cell, old, mean.heaviestRow())) {
                copied[cell] = true;
                mean.setToCopyOf(mean.heaviestRow());
            }
            for (int f = 0; f < from.size() && covered[cell]; f++) {
                mean.write(
                        from.get(f), copied[cell] ? WeightedMean.NO_GRADIENTS : gradients.get(f), fields.get(f), cell);
            }
        }
    }

    /** Orders cells so that each overlap search can start from the result of the previous one. */
    private int[] inMortonOrder(int[] cells) {
        double[] centres = new double[3 * cells.length];
        for (int i = 0; i < cells.length; i++) {
            partition.centroid(cells[i]).store(centres, i);
        }
        return FlatArrays.pick(cells, MortonOrder.of(centres));
    }
}
