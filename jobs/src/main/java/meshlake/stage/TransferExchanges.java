package meshlake.stage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import meshlake.api.InputException;
import meshlake.geometry.Box;
import meshlake.halo.NodeSharing;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Labels;
import meshlake.mesh.Mesh;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import meshlake.spark.Replicated;
import meshlake.transfer.CellTransfer;
import meshlake.transfer.DonorCells;
import meshlake.transfer.FaceTransfer;
import meshlake.transfer.LabelMatching;
import meshlake.transfer.QueryPoints;
import meshlake.transfer.TargetValues;
import meshlake.transfer.UnchangedEntities;
import meshlake.transfer.VoxelCover;
import scala.Tuple2;

/** The exchanges that bring old values to the partitions of the target mesh. All results are cached. */
final class TransferExchanges {
    private final DistributedMesh old;
    private final DistributedMesh target;

    private final Parts<Mesh> targets;
    private final Set<String> metrics;

    TransferExchanges(DistributedMesh old, DistributedMesh target, Set<String> metrics) {
        this.old = old;
        this.metrics = metrics;
        this.target = target;

        this.targets = target.parts()
                .map(new LabelMatching(oldLabels(), target.template().labels())::retag);
    }

    /** Where regions cannot be matched by name, one that has burnt away must not count. */
    private Labels oldLabels() {
        Labels labels = old.template().labels();
        if (!Collections.disjoint(
                labels.regions().values(), target.template().labels().regions().values())) {
            return labels;
        }
        SortedMap<Integer, String> inUse = new TreeMap<>();
        old.parts()
                .collect(partition ->
                        Arrays.stream(partition.cells().regions()).distinct().toArray())
                .forEach(tags -> Arrays.stream(tags).forEach(tag -> inUse.put(tag, labels.regionName(tag))));
        return new Labels(inUse, labels.patches());
    }

    /** The new partitions, with the old mesh's tags. */
    Parts<Mesh> targets() {
        return targets;
    }

    /** Each new partition tells the old ones where its changed cells are, and is sent the old cells there. */
    Parts<TargetValues> cellsByOverlap(int order) {
        List<Box> boxes = NearestValues.boxesOf(old);
        Parts<Tuple2<Mesh, TargetValues>> started = targets.pairedWith(unchanged(Location.CELL));
        var requests = started.exchange(
                old.partitionCount(),
                both -> VoxelCover.ofCells(both._1(), both._2().pending()).byPartition(boxes));
        var donors = donors(requests, order).exchange(target.partitionCount(), outgoing -> outgoing);
        return started.zip(donors, (both, messages) -> CellTransfer.fill(both._1(), both._2(), messages.values()))
                .keep();
    }

    /** Each new partition is sent the old faces near its own. Only if some face has none near it are all of them gathered. */
    Parts<TargetValues> faces() {
        List<Box> reaches = targets.collect(FaceTransfer::reach);
        Mesh kinds = old.template();
        Parts<FaceTransfer> near = old.parts()
                .exchange(
                        target.partitionCount(),
                        partition -> FaceTransfer.DonorFaces.of(partition).byBox(reaches))
                .map(donors -> new FaceTransfer(
                        donors.isEmpty() ? List.of(FaceTransfer.DonorFaces.of(kinds)) : List.copyOf(donors.values())))
                .keep();
        if (!near.zip(targets, FaceTransfer::isNearAll)
                .collect(enough -> enough)
                .contains(false)) {
            return near.zip(targets, FaceTransfer::onto).keep();
        }
        Replicated<FaceTransfer> transfer =
                old.replicate(new FaceTransfer(old.parts().collect(FaceTransfer.DonorFaces::of)));
        return targets.map(partition -> transfer.value().onto(partition)).keep();
    }

    /** A node between regions may be read in a different one by each partition that has it, so its owner decides. */
    Parts<TargetValues> nodes() {
        Parts<Tuple2<TargetValues, NodeSharing>> read =
                nearest(unchanged(Location.NODE), Location.NODE).pairedWith(target.sharing());
        return read.exchange(
                        both -> both._2()
                                .links()
                                .pack(both._1().packed(), both._1().width()),
                        (both, messages) -> both._1()
                                .unpacked(both._2()
                                        .fromOwner(both._1().packed(), both._1().width(), messages)))
                .keep();
    }

    private boolean partitionsCorrespond() {
        return old.partitionCount() == target.partitionCount();
    }

    private Parts<TargetValues> unchanged(Location location) {
        Mesh kinds = old.template();
        return (partitionsCorrespond()
                        ? targets.zip(
                                old.parts(),
                                (partition, was) -> TargetValues.blank(partition, was, location)
                                        .withUnchangedFrom(was, partition))
                        : targets.map(partition -> TargetValues.blank(partition, kinds, location)))
                .keep();
    }

    private Parts<int[]> allOldCells() {
        return old.parts().map(partition -> FlatArrays.indices(partition.cells().count()));
    }

    private Parts<SortedMap<Integer, Mesh>> donors(Parts<SortedMap<Integer, VoxelCover>> requests, int order) {
        Parts<int[]> replaced =
                partitionsCorrespond() ? old.parts().zip(targets, UnchangedEntities::cellsNotIn) : allOldCells();
        var wanted = replaced.pairedWith(requests);
        if (order == 1
                || TargetValues.fieldsOf(old.template(), Location.CELL).stream().allMatch(Field::integer)) {
            return old.parts().zip(wanted, (partition, both) -> DonorCells.firstOrder(partition, both._1(), both._2()));
        }
        return old.ghosted()
                .zip(
                        wanted,
                        (partition, both) -> DonorCells.secondOrder(
                                partition.mesh(), FlatArrays.pick(partition.ownCells(), both._1()), both._2()));
    }

    /** Fills the pending nodes, or the cells that nothing overlapped. */
    Parts<TargetValues> nearest(Parts<TargetValues> values, Location location) {
        NearestValues.Filled filled =
                new NearestValues(old, allOldCells(), target, targets, metrics).fill(values, location);
        if (!filled.complete()) {
            int region = target
                    .parts()
                    .zip(
                            filled.values(),
                            (partition, own) -> Arrays.stream(
                                            QueryPoints.of(partition, own, 0).regions())
                                    .max()
                                    .orElse(-1))
                    .collect(tag -> tag)
                    .stream()
                    .reduce(-1, Math::max);
            throw new InputException("The old mesh has no cells for the new mesh's region \""
                    + target.template().labels().regionName(region) + "\"; its regions are "
                    + old.template().labels().regions().values()
                    + ". Fields never pass between regions: give regions that match the same name.");
        }
        return filled.values();
    }
}
