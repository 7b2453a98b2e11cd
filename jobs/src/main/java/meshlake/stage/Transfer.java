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
 * face fields by overlap area, and node fields are interpolated. Only fields that {@link Field#travels} do.
 *
 * <p>Cells and nodes that both meshes have keep their bits. They cost least if they have the same id and lie in the
 * part of the same number, as after a local remesh.
 */
public final class Transfer {
    /** Less than this share of a mesh's volume is rounding, and is not reported as unmatched. */
    private static final double NEGLIGIBLE = 1e-13;

    private final DistributedMesh old;
    private final DistributedMesh fresh;
    private final TransferSettings options;

    private final TransferExchanges carrier;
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

    private Transfer(DistributedMesh old, DistributedMesh fresh, TransferSettings options) {
        this.old = old;
        this.fresh = fresh;
        this.options = options;

        this.carrier = new TransferExchanges(old, fresh);
    }

    /** If the old mesh has no fields to carry, no job runs: the result is {@code fresh} itself, with an empty report. */
    public static Result run(DistributedMesh old, DistributedMesh fresh, TransferSettings options) {
        if (old.template().fields().stream().noneMatch(Field::travels)) {
            return new Result(fresh, new TransferReport(Double.NaN, Double.NaN, List.of()));
        }
        return CacheScope.exporting(() -> new Transfer(old, fresh, options).run());
    }

    /**
     * Gives cells that have just changed region the cell fields of the nearest other cell of their new region, in
     * whichever partition. If that region has no other cell, they keep their values.
     *
     * @param turned those cells in each partition, ascending
     * @return a new mesh; or {@code mesh} itself, if it has no cell fields to carry
     */
    public static DistributedMesh fillTurned(DistributedMesh mesh, Parts<int[]> turned) {
        if (TargetValues.fieldsOf(mesh.template(), Location.CELL).isEmpty()) {
            return mesh;
        }
        try (CacheScope scope = CacheScope.open()) {
            Parts<TargetValues> drafts = mesh.parts().zip(turned, TargetValues::reopening);
            Parts<int[]> others = mesh.parts().zip(turned, Transfer::allBut);
            Parts<TargetValues> filled = new NearestValues(mesh, others, mesh, mesh.parts())
                    .fill(drafts, Location.CELL)
                    .drafts();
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
        Parts<Mesh> parts = fresh.parts();
        if (hasFields(Location.CELL) || options.leastOverlap() > 0) {
            parts = withCellFields(parts);
        }
        if (hasFields(Location.FACE)) {
            parts = finish(parts, carrier.faces(), Location.FACE, tallyOfOld(Location.FACE));
        }
        if (hasFields(Location.NODE)) {
            parts = finish(parts, carrier.nodes(), Location.NODE, tallyOfOld(Location.NODE));
        }
        return new Result(
                fresh.withSameTopology(parts), new TransferReport(unmatchedOld, unmatchedNew, List.copyOf(totals)));
    }

    /** How well the old mesh covers a new partition. */
    private record Cover(double volume, double unmatched, boolean complete) implements Serializable {
        static Cover of(Mesh partition, TargetValues draft) {
            return new Cover(volumeOf(partition), draft.unmatched(), draft.pending().length == 0);
        }
    }

    private Parts<Mesh> withCellFields(Parts<Mesh> parts) {
        FieldIntegrals before = tallyOfOld(Location.CELL);
        if (options.leastOverlap() > 0) {
            // Meshes of very different volumes fail here, before one partition is sent the whole of the other.
            double volume = parts.collect(Transfer::volumeOf).stream()
                    .mapToDouble(each -> each)
                    .sum();
            requireOverlap(Math.min(before.measure(), volume), Math.max(before.measure(), volume));
        }
        Parts<TargetValues> drafts = carrier.cellsByOverlap(options.order());
        List<Cover> covers = parts.zip(drafts, Cover::of).collect(cover -> cover);
        double volume = covers.stream().mapToDouble(Cover::volume).sum();
        unmatchedNew = covers.stream().mapToDouble(Cover::unmatched).sum();
        requireOverlap(volume - unmatchedNew, Math.max(before.measure(), volume));
        double lost = before.measure() - (volume - unmatchedNew);
        unmatchedOld = lost > NEGLIGIBLE * volume ? lost : 0;
        boolean complete = covers.stream().allMatch(Cover::complete);
        return finish(parts, complete ? drafts : carrier.nearest(drafts, Location.CELL), Location.CELL, before);
    }

    private static double volumeOf(Mesh partition) {
        return FieldIntegrals.of(partition, Location.CELL, List.of()).measure();
    }

    /** Restores the totals that were asked for, records all of them, and puts the fields on the partitions. */
    private Parts<Mesh> finish(
            Parts<Mesh> parts, Parts<TargetValues> drafts, Location location, FieldIntegrals before) {
        List<Field> fields = TargetValues.fieldsOf(old.template(), location);
        Set<String> names = options.keepTotals();
        FieldIntegrals after = tally(drafts, false);
        Parts<TargetValues> result = drafts;
        if (location != Location.NODE && fields.stream().anyMatch(field -> names.contains(field.name()))) {
            ConservationCorrection keeper = new ConservationCorrection(before, after, tally(drafts, true), names);
            result = carrier.targets().zip(drafts, keeper::restore).keep();
            after = tally(result, false);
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

    private FieldIntegrals tallyOfOld(Location location) {
        return FieldIntegrals.join(old.parts()
                .collect(partition ->
                        FieldIntegrals.of(partition, location, TargetValues.fieldsOf(partition, location))));
    }

    private FieldIntegrals tally(Parts<TargetValues> drafts, boolean changedOnly) {
        return FieldIntegrals.join(carrier.targets()
                .zip(
                        drafts,
                        (partition, draft) -> changedOnly
                                ? FieldIntegrals.of(partition, draft.location(), draft.fields(), draft.changed())
                                : FieldIntegrals.of(partition, draft.location(), draft.fields()))
                .collect(tally -> tally));
    }

    private void requireOverlap(double common, double larger) {
        if (options.leastOverlap() > 0 && common < options.leastOverlap() * larger) {
            Box from = NearestValues.boundsOf(old);
            Box to = NearestValues.boundsOf(fresh);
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
