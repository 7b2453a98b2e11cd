package meshlake.format.vtk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import meshlake.format.io.NumberType;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;

/** The global ids of a grid's points and cells. They travel with it as the two arrays {@link VtkGrid#IDS}. */
public final class VtkIds {
    private VtkIds() {}

    static boolean areIds(Field array) {
        return array.components() == 1
                && Arrays.stream(array.values())
                        .allMatch(id -> id >= 0 && id < NumberType.EXACT_LIMIT && id == Math.rint(id));
    }

    public static boolean areDistinct(long[] ids) {
        return FlatArrays.sortedDistinct(ids).length == ids.length;
    }

    public static boolean areOnCells(VtkGrid grid) {
        return VtkGrid.find(grid.cellData(), VtkGrid.IDS).filter(VtkIds::areIds).isPresent();
    }

    static long[] ofPoints(VtkGrid grid) {
        return of(grid.pointData(), VtkGrid.IDS);
    }

    public static long[] ofCells(VtkGrid grid) {
        return of(grid.cellData(), VtkGrid.IDS);
    }

    public static long[] of(List<Field> arrays, String name) {
        return VtkGrid.find(arrays, name).stream()
                .flatMapToDouble(array -> Arrays.stream(array.values()))
                .mapToLong(id -> (long) id)
                .toArray();
    }

    public static VtkGrid numberPoints(VtkGrid grid, long first) {
        return grid.withData(numbered(grid.pointData(), Location.NODE, first, grid.pointCount()), grid.cellData());
    }

    public static VtkGrid numberCells(VtkGrid grid, long first) {
        return grid.withData(
                grid.pointData(),
                numbered(grid.cellData(), Location.CELL, first, grid.cells().count()));
    }

    /** The cells in the order of their ids, which must be distinct. Their points are so too, with one for each id. */
    public static VtkGrid sorted(VtkGrid unsorted) {
        VtkGrid grid = unsorted.selectCells(rowsByRank(ranks(ofCells(unsorted))));
        int[] ranks = ranks(ofPoints(grid));
        VtkGrid points = grid.selectPoints(rowsByRank(ranks));
        return points.withCells(grid.cells().renumbered(point -> ranks[point]))
                .withData(points.pointData(), grid.cellData());
    }

    /** An array that holds {@code first}, {@code first + 1}, and so on. */
    public static Field sequence(Location location, long first, int count) {
        double[] ids = new double[count];
        Arrays.setAll(ids, row -> (double) (first + row));
        return new Field(VtkGrid.IDS, location, 1, true, ids);
    }

    private static List<Field> numbered(List<Field> arrays, Location location, long first, int count) {
        List<Field> all = new ArrayList<>(VtkGrid.without(arrays, VtkGrid.IDS));
        all.add(sequence(location, first, count));
        return all;
    }

    private static int[] ranks(long[] ids) {
        long[] distinct = FlatArrays.sortedDistinct(ids);
        return Arrays.stream(ids)
                .mapToInt(id -> Arrays.binarySearch(distinct, id))
                .toArray();
    }

    /** The first row of each rank. */
    private static int[] rowsByRank(int[] ranks) {
        int[] rows = new int[Arrays.stream(ranks).max().orElse(-1) + 1];
        for (int row = ranks.length - 1; row >= 0; row--) {
            rows[ranks[row]] = row;
        }
        return rows;
    }
}
