package meshlake.format.vtk;

import com.carrotsearch.hppc.LongIntHashMap;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import meshlake.format.io.InputFile;
import meshlake.format.io.NameText;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.FlatArrays;

/**
 * Finds the points that the pieces of a grid repeat: by their global ids, or else by position. Of the copies of a
 * point, the first that is not flagged as a duplicate is its owner, and stands for all.
 *
 * <p>Points that coincide within one piece are the two sides of a crack or a contact, and stay apart. Without ids there
 * is no telling which of them another piece means, so that is refused.
 *
 * @param tolerance a length far below any edge; points so near each other were meant to be one
 */
public record PointMatching(Key key, double tolerance) implements Serializable {
    private static final double SHARE_OF_SHORTEST_EDGE = 1.0 / 256;

    /** What makes two points one. */
    public enum Key {
        ID,
        POSITION,
        /** This alone needs all points in one place, since those near each other may be in different directories. */
        NEAR_POSITION
    }

    /** The tolerance is a power of two, so that round coordinates lie in the middle of a cell of its lattice. */
    public static PointMatching of(Key key, double shortestEdge) {
        return new PointMatching(key, Math.scalb(1.0, Math.getExponent(SHARE_OF_SHORTEST_EDGE * shortestEdge)));
    }

    /**
     * The owner of each point, or nothing if the key does not hold: points with the same id are in different places, or
     * pieces have points that almost coincide.
     *
     * @param pieces the piece that each point comes from, ascending
     */
    public Optional<int[]> owners(VtkGrid grid, int[] pieces, InputFile input) {
        int count = grid.pointCount();
        double[] flags = VtkGrid.ghostFlags(grid.pointData(), count);
        boolean[] flagged = new boolean[count];
        IntStream.range(0, count).forEach(point -> flagged[point] = ((int) flags[point] & VtkGrid.DUPLICATE) != 0);
        Optional<int[]> found = key == Key.ID ? firstWithId(grid) : firstAtPosition(grid.points(), pieces, input);
        if (found.isEmpty()) {
            return found;
        }
        int[] firsts = found.get();
        if (key != Key.ID) {
            keepCracks(grid.points(), firsts, pieces, flagged, input);
        }
        int[] ownerOfFirst = FlatArrays.indices(count);
        for (int point = count - 1; point >= 0; point--) {
            ownerOfFirst[firsts[point]] = flagged[point] ? ownerOfFirst[firsts[point]] : point;
        }
        int[] owners = FlatArrays.pick(ownerOfFirst, firsts);
        report(grid, owners, flagged, Arrays.stream(pieces).anyMatch(piece -> piece != pieces[0]), input);
        return Optional.of(owners);
    }

    private Optional<int[]> firstWithId(VtkGrid grid) {
        long[] ids = VtkIds.of(grid.pointData(), grid.globalIds());
        LongIntHashMap seen = new LongIntHashMap(ids.length);
        int[] firsts = new int[ids.length];
        Arrays.setAll(firsts, point -> seen.putIfAbsent(ids[point], point) ? point : seen.get(ids[point]));
        boolean apart = IntStream.range(0, ids.length)
                .anyMatch(point ->
                        Vec3.at(grid.points(), point).distance(Vec3.at(grid.points(), firsts[point])) > tolerance);
        return apart ? Optional.empty() : Optional.of(firsts);
    }

    private Optional<int[]> firstAtPosition(double[] xyz, int[] pieces, InputFile input) {
        PointLattice lattice = new PointLattice(xyz, tolerance);
        int[] firsts = new int[pieces.length];
        int moved = 0;
        for (int point = 0; point < pieces.length; point++) {
            int piece = pieces[point];
            int first = lattice.at(point);
            if (first < 0) {
                first = lattice.near(point, key == Key.NEAR_POSITION, other -> pieces[other] != piece);
                moved += first < 0 ? 0 : 1;
            }
            if (first < 0) {
                lattice.add(point);
            }
            firsts[point] = first < 0 ? point : first;
        }
        if (moved > 0 && key == Key.POSITION) {
            return Optional.empty();
        }
        if (moved > 0) {
            input.notice(
                    moved + " points were almost, but not exactly, where another piece has one, and were moved there.");
        }
        return Optional.of(firsts);
    }

    /** Makes each point of a crack its own first. */
    private static void keepCracks(double[] xyz, int[] firsts, int[] pieces, boolean[] flagged, InputFile input) {
        int[] latestPiece = FlatArrays.filled(firsts.length, -1);
        boolean[] cracked = new boolean[firsts.length];
        for (int point : FlatArrays.where(firsts.length, candidate -> !flagged[candidate])) {
            cracked[firsts[point]] |= latestPiece[firsts[point]] == pieces[point];
            latestPiece[firsts[point]] = pieces[point];
        }
        for (int point : FlatArrays.where(firsts.length, candidate -> cracked[firsts[candidate]])) {
            if (flagged[point] || pieces[point] != pieces[firsts[point]]) {
                throw input.error("one piece has several points at " + Vec3.at(xyz, point) + ", so there is no telling"
                        + " which of them another shares. Write the file with global ids of the points, or merge"
                        + " them (in ParaView: Clean to Grid).");
            }
            firsts[point] = point;
        }
    }

    private void report(VtkGrid grid, int[] owners, boolean[] flagged, boolean severalPieces, InputFile input) {
        int[] copies = FlatArrays.where(owners.length, point -> owners[point] != point);
        boolean byIds = key == Key.ID;
        boolean ours = byIds && grid.globalIds().equals(VtkGrid.IDS);
        // Pieces that have no point in common are worth telling of too.
        if (!ours && (severalPieces || copies.length > 0)) {
            input.notice(copies.length + " repeated points were joined by "
                    + (byIds ? "the global ids in " + NameText.quote(grid.globalIds()) : "their positions") + ".");
        }
        List<Field> arrays = VtkGrid.without(VtkGrid.without(grid.pointData(), VtkGrid.GHOSTS), VtkGrid.IDS);
        for (Field array : arrays) {
            int width = array.components();
            double[] v = array.values();
            long differing = Arrays.stream(copies)
                    .filter(point -> !flagged[point]
                            && !Arrays.equals(
                                    v,
                                    width * point,
                                    width * (point + 1),
                                    v,
                                    width * owners[point],
                                    width * (owners[point] + 1)))
                    .count();
            if (differing > 0) {
                input.notice(differing + " repeated points differ in " + NameText.quote(array.name())
                        + "; each keeps its first value.");
            }
        }
    }
}
