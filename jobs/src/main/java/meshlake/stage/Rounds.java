package meshlake.stage;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import meshlake.adapt.Marks;
import meshlake.adapt.NewIds;
import meshlake.adapt.Zone;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.partition.CellWeights;
import meshlake.partition.Dissection;
import meshlake.spark.DistributedMesh;
import meshlake.spark.DistributedMesh.Summary;
import meshlake.spark.Parts;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;

/**
 * Applies an edit that cannot touch the border of its piece to every pending node of a distributed mesh.
 *
 * <p>The first round edits each part in place. What is left lies along the old borders, so each further round takes
 * out just those cells, dissects them afresh, edits the pieces and sends the cells home. The leftovers shrink from
 * sheets to lines to spots, and no trace of any border remains.
 *
 * @param edit gives its new nodes and cells provisional ids, and leaves pending what it could not finish
 * @param load how many cells each cell is expected to become, and at least one
 */
record Rounds(Function<Mesh, Mesh> edit, CellWeights load, int most) {
    /** Enough to reach a single piece from any size that was tried. */
    static final int UNTIL_DONE = 8;

    /** Up to this many cells, one task is quicker than a further round. */
    private static final double SMALL_LOAD = 40_000;

    /** The cells that a task should make, within about 150 MB. */
    private static final double PIECE_LOAD = 300_000;

    private record Census(long cells, double load) implements Serializable {}

    /** The mesh must carry its {@link Marks}, with the same ones on every copy of a node. It is released.
     *
     * @param last is applied to each finished part
     */
    DistributedMesh run(DistributedMesh mesh, Function2<Integer, Mesh, Mesh> last) {
        List<Summary> summaries = mesh.summaries();
        NewIds next = new NewIds(
                summaries.stream().mapToLong(Summary::highestNodeId).max().orElse(-1) + 1,
                summaries.stream().mapToLong(Summary::highestCellId).max().orElse(-1) + 1);
        Parts<Mesh> parts = mesh.parts();
        List<Parts<?>> spent = new ArrayList<>(List.of(parts));
        for (int round = 0; round < most; round++) {
            Parts<Zone> zones = parts.map(Zone::of).settle();
            Census census = count(zones, load);
            spent.forEach(Parts::release);
            spent = new ArrayList<>(List.of(zones));
            if (census.cells == 0) {
                parts = zones.map(Zone::rest);
                break;
            }
            boolean inPlace = round == 0 && (census.load > SMALL_LOAD || mesh.partCount() == 1);
            Parts<Mesh> pieces = inPlace
                    ? zones.map(Zone::inside)
                    : regroup(zones.map(Zone::inside), census, round, mesh.template());
            Parts<Mesh> edited = pieces.map(edit).keep();
            spent.add(edited);
            List<NewIds> firstIds = new ArrayList<>();
            for (NewIds needed : edited.collect(NewIds::neededBy)) {
                firstIds.add(next);
                next = next.plus(needed);
            }
            parts = rejoin(
                    zones,
                    edited.mapIndexed((index, piece) -> firstIds.get(index).giveTo(piece)),
                    inPlace);
        }
        DistributedMesh result = DistributedMesh.of(parts.mapIndexed(last));
        spent.forEach(Parts::release);
        return result;
    }

    private static Census count(Parts<Zone> zones, CellWeights load) {
        return zones
                .collect(zone -> new Census(
                        zone.inside().cells().count(),
                        Arrays.stream(load.of(zone.inside())).sum()))
                .stream()
                .reduce(new Census(0, 0), (a, b) -> new Census(a.cells + b.cells, a.load + b.load));
    }

    private Parts<Mesh> regroup(Parts<Mesh> zones, Census census, int round, Mesh empty) {
        // Pieces come in pairs, as cores do. Halving a small load is worth one more border at first, but not again.
        boolean single = census.load <= (round <= 1 ? SMALL_LOAD : PIECE_LOAD / 2);
        int count = (int) Math.min((double) census.cells, single ? 1 : 2 * Math.ceil(census.load / (2 * PIECE_LOAD)));
        Dissection dissection = Dissection.of(new SparkShards<>(zones), census.cells, count, load);
        return zones.exchange(count, zone -> DistributedMesh.deal(zone, dissection.partsOf(zone)))
                .map(mail -> DistributedMesh.join(empty, mail));
    }

    private static Parts<Mesh> rejoin(Parts<Zone> zones, Parts<Mesh> edited, boolean inPlace) {
        if (inPlace) {
            return zones.zip(edited, (zone, piece) -> Meshes.merge(List.of(piece, zone.rest())));
        }
        return zones.zip(
                edited.exchange(zones.count(), piece -> DistributedMesh.deal(piece, Marks.homes(piece))),
                (zone, mail) -> DistributedMesh.join(zone.rest(), mail));
    }
}
