package meshlake.stage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import meshlake.geometry.Box;
import meshlake.halo.Sharing;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Flat;
import meshlake.mesh.InputException;
import meshlake.mesh.Labels;
import meshlake.mesh.Mesh;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import meshlake.transfer.CellTransfer;
import meshlake.transfer.Counterparts;
import meshlake.transfer.Donors;
import meshlake.transfer.Draft;
import meshlake.transfer.FaceTransfer;
import meshlake.transfer.Footprint;
import meshlake.transfer.Probes;
import meshlake.transfer.Survivors;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/** The exchanges by which old values reach the parts of a new mesh. All drafts that it returns are kept. */
final class FieldCarrier {
    private final DistributedMesh old;
    private final DistributedMesh fresh;
    private final Scratch scratch;
    private final Parts<Mesh> targets;

    FieldCarrier(DistributedMesh old, DistributedMesh fresh, Scratch scratch) {
        this.old = old;
        this.fresh = fresh;
        this.scratch = scratch;
        this.targets =
                fresh.parts().map(new Counterparts(oldLabels(), fresh.template().labels())::retag);
    }

    /** Where regions cannot be matched by name, one that has burnt away must not count. */
    private Labels oldLabels() {
        Labels labels = old.template().labels();
        if (!Collections.disjoint(
                labels.regions().values(), fresh.template().labels().regions().values())) {
            return labels;
        }
        SortedMap<Integer, String> inUse = new TreeMap<>();
        old.parts()
                .collect(
                        part -> Arrays.stream(part.cells().regions()).distinct().toArray())
                .forEach(tags -> Arrays.stream(tags).forEach(tag -> inUse.put(tag, labels.regionName(tag))));
        return new Labels(inUse, labels.patches());
    }

    /** The new parts, with the old mesh's tags. */
    Parts<Mesh> targets() {
        return targets;
    }

    /** Each new part tells the old ones where its changed cells are, and is sent the old cells there. */
    Parts<Draft> cellsByOverlap(int order) {
        List<Box> boxes = NearestValues.boxesOf(old);
        Parts<Tuple2<Mesh, Draft>> started = targets.pairedWith(survivors(Location.CELL));
        var requests = started.exchange(
                old.partCount(),
                both -> Footprint.ofCells(both._1(), both._2().pending()).addressedTo(boxes));
        var donors = donors(requests, order).exchange(fresh.partCount(), letters -> letters);
        return scratch.keep(
                started.zip(donors, (both, mail) -> CellTransfer.fill(both._1(), both._2(), mail.values())));
    }

    Parts<Draft> faces() {
        Broadcast<FaceTransfer> transfer = scratch.keep(
                targets.spark().broadcast(new FaceTransfer(old.parts().collect(FaceTransfer.Sheet::of))));
        return scratch.keep(targets.map(part -> transfer.value().onto(part)));
    }

    /** A node between regions may be read in a different one by each part that has it, so its owner decides. */
    Parts<Draft> nodes() {
        Parts<Tuple2<Draft, Sharing>> read =
                nearest(survivors(Location.NODE), Location.NODE).pairedWith(fresh.sharing());
        return scratch.keep(read.exchange(
                both -> both._2().links().pack(both._1().packed(), both._1().width()),
                (both, mail) -> both._1()
                        .unpacked(both._2()
                                .fromOwner(both._1().packed(), both._1().width(), mail))));
    }

    private boolean partsCorrespond() {
        return old.partCount() == fresh.partCount();
    }

    private Parts<Draft> survivors(Location location) {
        Mesh kinds = old.template();
        return scratch.keep(
                partsCorrespond()
                        ? targets.zip(
                                old.parts(),
                                (part, was) -> Draft.blank(part, was, location).withSurvivorsOf(was, part))
                        : targets.map(part -> Draft.blank(part, kinds, location)));
    }

    private Parts<int[]> allOldCells() {
        return old.parts().map(part -> Flat.where(part.cells().count(), cell -> true));
    }

    private Parts<SortedMap<Integer, Mesh>> donors(Parts<SortedMap<Integer, Footprint>> requests, int order) {
        Parts<int[]> replaced = partsCorrespond() ? old.parts().zip(targets, Survivors::cellsNotIn) : allOldCells();
        var wanted = replaced.pairedWith(requests);
        if (order == 1 || Draft.fieldsOf(old.template(), Location.CELL).stream().allMatch(Field::integer)) {
            return old.parts().zip(wanted, (part, both) -> Donors.plain(part, both._1(), both._2()));
        }
        return old.ghosted()
                .zip(
                        wanted,
                        (part, both) -> Donors.sloped(part.mesh(), Flat.pick(part.ownCells(), both._1()), both._2()));
    }

    /** Fills the pending nodes, or the cells that nothing overlapped. */
    Parts<Draft> nearest(Parts<Draft> drafts, Location location) {
        NearestValues.Filled filled =
                new NearestValues(old, allOldCells(), fresh, targets).fill(drafts, location, scratch);
        if (!filled.complete()) {
            int region = fresh
                    .parts()
                    .zip(
                            filled.drafts(),
                            (part, draft) -> Arrays.stream(
                                            Probes.of(part, draft, 0).regions())
                                    .max()
                                    .orElse(-1))
                    .collect(tag -> tag)
                    .stream()
                    .reduce(-1, Math::max);
            throw new InputException("The old mesh has no cells for the new mesh's region \""
                    + fresh.template().labels().regionName(region) + "\"; its regions are "
                    + old.template().labels().regions().values()
                    + ". Fields never pass between regions: give regions that match the same name.");
        }
        return filled.drafts();
    }
}
