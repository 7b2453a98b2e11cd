package meshlake.stage;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import meshlake.api.InputException;
import meshlake.cache.CacheEntry;
import meshlake.cache.CacheScope;
import meshlake.cache.Cached;
import meshlake.geometry.Box;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import meshlake.transfer.ConservationCorrection;
import meshlake.transfer.FieldIntegrals;
import meshlake.transfer.TargetValues;

/**
 * Carries fields from one distributed mesh to another, however each is divided. Cell fields go by overlap volume,
 * face fields by overlap area, and node fields are interpolated. Only fields that {@link Field#isTransferable are transferable} go.
 *
 * <p>Cells and nodes that both meshes have keep their bits. They cost least if they have the same id and lie in the
 * part of the same number, as after a local remesh.
 */
public final class Transfer {
    /** Less than this share of a mesh's volume is rounding, and is not reported as unmatched. */
    private static final double NEGLIGIBLE = 1e-13;

    private final DistributedMesh old;
    private final DistributedMesh target;
    private final TransferSettings options;

    private final TransferExchanges exchanges;
    private final List<TransferReport.Total> totals = new ArrayList<>();
    private double unmatchedOld = Double.NaN;
    private double unmatchedNew = Double.NaN;

    /** The new mesh with the old one's fields.  */
    public record Result(DistributedMesh mesh, TransferReport report) implements Cached {
        @Override
        public List<CacheEntry> cacheEntries() {
            return mesh.cacheEntries();
        }
    }

    private Transfer(DistributedMesh old, DistributedMesh target, TransferSettings options) {
        this.old = old;
        this.target = target;
        this.options = options;

        this.exchanges = new TransferExchanges(old, target, options.metrics());
    }

    /** If the old mesh has no fields to carry, no job runs: the result is {@code target} itself, with an empty report. */
    public static Result run(DistributedMesh old, DistributedMesh target, TransferSettings options) {
        if (old.template().fields().stream().noneMatch(Field::isTransferable)) {
            return new Result(target, new TransferReport(Double.NaN, Double.NaN, List.of()));
        }
        return CacheScope.exporting(() -> new Transfer(old, target, options).run());
    }

    /**
     * Gives cells that have just changed region the cell fields of the nearest other cell of their new region, in
     * whichever partition. If that region has no other cell, they keep their values.
     *
     * @param relabelled those cells in each partition, ascending
     * @return a new mesh; or {@code mesh} itself, if it has no cell fields to carry
     */
    public static DistributedMesh fillRelabelled(DistributedMesh mesh, Parts<int[]> relabelled) {
        if (TargetValues.fieldsOf(mesh.template(), Location.CELL).isEmpty()) {
            return mesh;
        }
        try (CacheScope scope = CacheScope.open()) {
            Parts<TargetValues> values = mesh.parts().zip(relabelled, TargetValues::withPendingCells);
            Parts<int[]> others = mesh.parts().zip(relabelled, Transfer::allBut);
            Parts<TargetValues> filled = new NearestValues(mesh, others, mesh, mesh.parts(), Set.of())
                    .fill(values, Location.CELL)
                    .values();
            return scope.export(mesh.withSameTopology(filled.zip(mesh.parts(), TargetValues::onto)));
        }
    }

    private static int[] allBut(Mesh partition, int[] cells) {
        boolean[] excluded = new boolean[partition.cells().count()];
        for (int cell : cells) {
            excluded[cell] = true;
        }
        return FlatArrays.where(excluded.length, cell -> !excluded[cell]);
    }

    private Result run() {
        Parts<Mesh> parts = target.parts();
        if (hasFields(Location.CELL) || options.leastOverlap() > 0) {
            parts = withCellFields(parts);
        }
        if (hasFields(Location.FACE)) {
            parts = finish(parts, exchanges.faces(), Location.FACE, integrateOld(Location.FACE));
        }
        if (hasFields(Location.NODE)) {
            parts = finish(parts, exchanges.nodes(), Location.NODE, integrateOld(Location.NODE));
        }
        return new Result(
                target.withSameTopology(parts), new TransferReport(unmatchedOld, unmatchedNew, List.copyOf(totals)));
    }

    /** How well the old mesh covers a new partition. */
    private record Coverage(double volume, double unmatched, boolean complete) implements Serializable {
        static Coverage of(Mesh partition, TargetValues values) {
            return new Coverage(volumeOf(partition), values.unmatched(), values.pending().length == 0);
        }
    }

    private Parts<Mesh> withCellFields(Parts<Mesh> parts) {
        FieldIntegrals before = integrateOld(Location.CELL);
        if (options.leastOverlap() > 0) {
            // Meshes of very different volumes fail here, before one partition is sent the whole of the other.
            double volume = parts.collect(Transfer::volumeOf).stream()
                    .mapToDouble(each -> each)
                    .sum();
            requireOverlap(Math.min(before.measure(), volume), Math.max(before.measure(), volume));
        }
        Parts<TargetValues> values = exchanges.cellsByOverlap(options.order());
        List<Coverage> coverages = parts.zip(values, Coverage::of).collect(cover -> cover);
        double volume = coverages.stream().mapToDouble(Coverage::volume).sum();
        unmatchedNew = coverages.stream().mapToDouble(Coverage::unmatched).sum();
        requireOverlap(volume - unmatchedNew, Math.max(before.measure(), volume));
        double lost = before.measure() - (volume - unmatchedNew);
        unmatchedOld = lost > NEGLIGIBLE * volume ? lost : 0;
        boolean complete = coverages.stream().allMatch(Coverage::complete);
        return finish(parts, complete ? values : exchanges.nearest(values, Location.CELL), Location.CELL, before);
    }

    private static double volumeOf(Mesh partition) {
        return FieldIntegrals.of(partition, Location.CELL, List.of()).measure();
    }

    /** Restores the totals that were asked for, records all of them, and puts the fields on the partitions. */
    private Parts<Mesh> finish(
            Parts<Mesh> parts, Parts<TargetValues> values, Location location, FieldIntegrals before) {
        List<Field> fields = TargetValues.fieldsOf(old.template(), location);
        Set<String> names = options.keepTotals();
        FieldIntegrals after = integrate(values, false);
        Parts<TargetValues> result = values;
        if (location != Location.NODE && fields.stream().anyMatch(field -> names.contains(field.name()))) {
            ConservationCorrection correction =
                    new ConservationCorrection(before, after, integrate(values, true), names);
            result = exchanges.targets().zip(values, correction::restore).keep();
            after = integrate(result, false);
        }
        int column = 0;
        for (Field field : fields) {
            if (!field.integer()) {
                totals.add(new TransferReport.Total(
                        field.name(),
                        location,
                        components(before::total, column, field),
                        components(after::total, column, field),
                        components(before::magnitude, column, field)));
            }
            column += field.components();
        }
        return result.zip(parts, TargetValues::onto);
    }

    private static double[] components(IntToDoubleFunction ofColumn, int firstColumn, Field field) {
        return IntStream.range(firstColumn, firstColumn + field.components())
                .mapToDouble(ofColumn)
                .toArray();
    }

    private boolean hasFields(Location location) {
        return !TargetValues.fieldsOf(old.template(), location).isEmpty();
    }

    private FieldIntegrals integrateOld(Location location) {
        return FieldIntegrals.join(old.parts()
                .collect(partition ->
                        FieldIntegrals.of(partition, location, TargetValues.fieldsOf(partition, location))));
    }

    private FieldIntegrals integrate(Parts<TargetValues> values, boolean changedOnly) {
        return FieldIntegrals.join(exchanges
                .targets()
                .zip(
                        values,
                        (partition, own) -> changedOnly
                                ? FieldIntegrals.of(partition, own.location(), own.fields(), own.changed())
                                : FieldIntegrals.of(partition, own.location(), own.fields()))
                .collect(integrate -> integrate));
    }

    private void requireOverlap(double common, double larger) {
        if (options.leastOverlap() > 0 && common < options.leastOverlap() * larger) {
            Box from = NearestValues.boundsOf(old);
            Box to = NearestValues.boundsOf(target);
            throw new InputException(String.format(
                    Locale.ROOT,
                    "The meshes barely overlap: they share at most %.2g%% of the larger one's volume.%n"
                            + "The old one spans %s to %s, the new one %s to %s.%n"
                            + "Check their units and origins or, if this is meant, lower --least-overlap.",
                    100 * Math.max(0, common) / larger,
                    from.min(),
                    from.max(),
                    to.min(),
                    to.max()));
        }
    }
}
