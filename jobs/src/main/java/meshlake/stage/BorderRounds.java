package meshlake.stage;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import meshlake.adapt.NewIds;
import meshlake.adapt.RemeshFields;
import meshlake.adapt.RemeshZone;
import meshlake.api.InputException;
import meshlake.cache.CacheScope;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.partition.CellWeights;
import meshlake.partition.Dissection;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import org.apache.spark.api.java.function.Function2;

/**
 * Applies a mesh edit in parallel with frozen borders, and repeats it in rounds until the borders are done too.
 *
 * <p>The first round edits each partition in place, and leaves the nodes along its border pending. Each further round
 * extracts the cells around the pending nodes, dissects them into new pieces, edits those, and returns the cells to their
 * partitions. What is pending shrinks from sheets to lines to points, so no trace of a border remains.
 *
 * <p>A round that makes little progress halves the number of pieces, and a single piece has no pending node on its border.
 * So work is left over only if that piece would be too large for a task, or if the edit itself fails to finish.
 *
 * @param edit edits each piece, gives its new nodes and cells provisional ids, and leaves pending what it could not finish
 * @param load how many cells each cell is expected to become, and at least one
 * @param maxRounds {@link #UNTIL_DONE}, or a number of rounds for a caller that does not mind what they leave
 */
record BorderRounds(UnaryOperator<Parts<Mesh>> edit, CellWeights load, int maxRounds) {
    static final int UNTIL_DONE = Integer.MAX_VALUE;

    /** For a caller with no way to warn: work that cannot be finished then stops it. */
    static final Consumer<String> REFUSE = warning -> {
        throw new InputException(warning);
    };

    /** A round that leaves more than this share of its load has stalled. */
    private static final double STALLED = 0.75;

    /** Up to this many cells, one task is quicker than a further round. */
    private static final double SMALL_LOAD = 40_000;

    /** The cells that a task should make, within about 150 MB. */
    private static final double PIECE_LOAD = 300_000;

    /** What a task may be given to get out of a stall. */
    private static final double LARGEST_PIECE_LOAD = 4 * PIECE_LOAD;

    private record Workload(long cells, double load) implements Serializable {}

    DistributedMesh run(DistributedMesh mesh, Function2<Integer, Mesh, Mesh> last) {
        return run(mesh, last, REFUSE);
    }

    /**
     * The mesh must carry its {@link RemeshFields}, with the same ones on every copy of a node. It is consumed.
     *
     * @param last is applied to each finished partition
     * @param warnings told where work is left, if it cannot be finished; the mesh is valid all the same
     */
    DistributedMesh run(DistributedMesh mesh, Function2<Integer, Mesh, Mesh> last, Consumer<String> warnings) {
        return run(mesh, idsAfter(mesh), last, warnings);
    }

    /** For a part of a mesh, whose new nodes and cells get ids from the given ones on. */
    DistributedMesh run(
            DistributedMesh mesh, NewIds first, Function2<Integer, Mesh, Mesh> last, Consumer<String> warnings) {
        try (CacheScope scope = CacheScope.open()) {
            scope.adopt(mesh);
            return scope.export(
                    DistributedMesh.of(edited(mesh, first, warnings, scope).mapIndexed(last)));
        }
    }

    static NewIds idsAfter(DistributedMesh mesh) {
        return new NewIds(mesh.highestNodeId() + 1, mesh.highestCellId() + 1);
    }

    private Parts<Mesh> edited(DistributedMesh mesh, NewIds first, Consumer<String> warnings, CacheScope scope) {
        NewIds next = first;
        Parts<Mesh> parts = mesh.parts();

        double lastLoad = Double.POSITIVE_INFINITY;
        int count = mesh.partitionCount();
        int maxPieces = Integer.MAX_VALUE;
        for (int round = 0; round < maxRounds; round++) {
            Parts<RemeshZone> zones = parts.map(RemeshZone::of).keepAndCutLineage();
            Workload pendingWork = count(zones, load);
            scope.retainOnly(zones);
            if (pendingWork.cells == 0) {
                parts = zones.map(RemeshZone::rest);
                break;
            }
            // The first round may have had partitions of any shape, so it says nothing about dissected pieces.
            if (round > 1 && !(pendingWork.load < STALLED * lastLoad)) {
                maxPieces = count / 2;
                if (maxPieces == 0 || pendingWork.load > LARGEST_PIECE_LOAD * maxPieces) {
                    warnings.accept(unfinished(zones, pendingWork, round));
                    parts = zones.map(zone -> Meshes.merge(List.of(zone.inside(), zone.rest())));
                    break;
                }
            }
            lastLoad = pendingWork.load;
            boolean inPlace = round == 0 && (pendingWork.load > SMALL_LOAD || mesh.partitionCount() == 1);
            count = inPlace ? count : Math.min(maxPieces, piecesFor(pendingWork, round));
            Parts<Mesh> pieces = inPlace
                    ? zones.map(RemeshZone::inside)
                    : regroup(zones.map(RemeshZone::inside), pendingWork, count, mesh.template());
            Parts<Mesh> edited = edit.apply(pieces).keep();

            List<NewIds> firstIds = new ArrayList<>();
            for (NewIds needed : edited.collect(NewIds::neededBy)) {
                firstIds.add(next);
                next = next.plus(needed);
            }
            parts = rejoin(
                    zones,
                    edited.mapIndexed((index, piece) -> firstIds.get(index).assignTo(piece)),
                    inPlace);
        }
        return parts;
    }

    private static Workload count(Parts<RemeshZone> zones, CellWeights load) {
        return zones
                .collect(zone -> new Workload(
                        zone.inside().cells().count(),
                        Arrays.stream(load.of(zone.inside())).sum()))
                .stream()
                .reduce(new Workload(0, 0), (a, b) -> new Workload(a.cells + b.cells, a.load + b.load));
    }

    private static String unfinished(Parts<RemeshZone> zones, Workload pendingWork, int rounds) {
        Vec3 place = zones.collect(zone -> firstPending(zone.inside())).stream()
                .flatMap(List::stream)
                .findFirst()
                .orElseThrow();
        return String.format(
                Locale.ROOT,
                "Warning: after %d rounds, %,d cells could not be finished, as near %s. They are valid, but may be poor or miss their size.",
                rounds,
                pendingWork.cells,
                place);
    }

    private static List<Vec3> firstPending(Mesh zone) {
        double[] pending = RemeshFields.pending(zone);
        return Arrays.stream(FlatArrays.where(pending.length, node -> pending[node] > 0))
                .limit(1)
                .mapToObj(zone.nodes()::point)
                .toList();
    }

    private static int piecesFor(Workload pendingWork, int round) {
        // Pieces come in pairs, as cores do. Halving a small load is worth one more border at first, but not again.
        boolean single = pendingWork.load <= (round <= 1 ? SMALL_LOAD : PIECE_LOAD / 2);
        return (int)
                Math.min((double) pendingWork.cells, single ? 1 : 2 * Math.ceil(pendingWork.load / (2 * PIECE_LOAD)));
    }

    private Parts<Mesh> regroup(Parts<Mesh> zones, Workload pendingWork, int count, Mesh empty) {
        Dissection dissection = Dissection.of(new SparkShards<>(zones), pendingWork.cells, count, load);
        return zones.exchange(count, zone -> DistributedMesh.splitByDestination(zone, dissection.partsOf(zone)))
                .map(messages -> DistributedMesh.join(empty, messages));
    }

    private static Parts<Mesh> rejoin(Parts<RemeshZone> zones, Parts<Mesh> edited, boolean inPlace) {
        if (inPlace) {
            return zones.zip(edited, (zone, piece) -> Meshes.merge(List.of(piece, zone.rest())));
        }
        return zones.zip(
                edited.exchange(
                        zones.count(),
                        piece -> DistributedMesh.splitByDestination(piece, RemeshFields.originPartitions(piece))),
                (zone, messages) -> DistributedMesh.join(zone.rest(), messages));
    }
}
