package meshlake.format.vtk;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import meshlake.format.assembly.RawFields;
import meshlake.mesh.Field;
import meshlake.mesh.FlatArrays;

/**
 * A VTK dataset, or one piece of it, whose arrays agree in length.
 *
 * @param notes the field data that Meshlake understands
 * @param globalIds the name of the point array that holds global ids, or empty
 */
public record VtkGrid(
        double[] points,
        VtkCells cells,
        List<Field> pointData,
        List<Field> cellData,
        List<Field> notes,
        String globalIds)
        implements Serializable {
    /** The cell array of region and patch tags that Meshlake writes. */
    static final String TAGS = "meshlake:tag";

    /** The point array, and the cell array, of global ids in the pieces that Meshlake writes. */
    public static final String IDS = "meshlake:id";

    /** VTK's point array, and its cell array, of flags for what belongs to another piece. */
    public static final String GHOSTS = "vtkGhostType";

    /** What VTK had in their place until version 6.3. */
    static final String GHOST_LEVELS = "vtkGhostLevels";

    /** The flag of a point or cell that another piece owns. */
    public static final int DUPLICATE = 1;

    /** Starts the name of field data that holds a region's tag. */
    public static final String REGION = "region:";

    /** Starts the name of field data that holds a patch's tag. */
    public static final String PATCH = "patch:";

    /** Starts the name of field data which says that a cell array's values on tetrahedra are mere padding. */
    static final String FACES_ONLY = "faces:";

    /** One grid after the other, with no point merged. An array is NaN in the grids that lack it. */
    public static VtkGrid concat(List<VtkGrid> all) {
        List<VtkGrid> grids = all.stream().filter(grid -> grid.pointCount() > 0).toList();
        if (grids.size() <= 1) {
            return grids.isEmpty() ? all.get(0) : grids.get(0);
        }
        double[] points =
                new double[grids.stream().mapToInt(grid -> grid.points.length).sum()];
        List<VtkCells> cells = new ArrayList<>();
        int offset = 0;
        for (VtkGrid grid : grids) {
            int first = offset;
            System.arraycopy(grid.points, 0, points, 3 * first, grid.points.length);
            cells.add(grid.cells.renumbered(point -> first + point));
            offset += grid.pointCount();
        }
        return new VtkGrid(
                points,
                VtkCells.concat(cells),
                concat(grids, VtkGrid::pointData, VtkGrid::pointCount),
                concat(grids, VtkGrid::cellData, grid -> grid.cells.count()),
                firstOfEachName(grids.stream().flatMap(grid -> grid.notes.stream())),
                grids.get(0).globalIds);
    }

    static Optional<Field> find(List<Field> arrays, String name) {
        return arrays.stream().filter(array -> array.name().equals(name)).findFirst();
    }

    public static List<Field> pick(List<Field> arrays, int[] rows) {
        return arrays.stream().map(array -> array.pick(rows)).toList();
    }

    /** The {@link #GHOSTS} flags among some arrays; zeros if there are none. */
    static double[] ghostFlags(List<Field> arrays, int rows) {
        return find(arrays, GHOSTS).map(Field::values).orElseGet(() -> new double[rows]);
    }

    static List<Field> without(List<Field> arrays, String name) {
        return arrays.stream().filter(array -> !array.name().equals(name)).toList();
    }

    public int pointCount() {
        return points.length / 3;
    }

    public VtkGrid withCells(VtkCells sameInNumber) {
        return new VtkGrid(points, sameInNumber, pointData, cellData, notes, globalIds);
    }

    VtkGrid withData(List<Field> onPoints, List<Field> onCells) {
        return new VtkGrid(points, cells, onPoints, onCells, notes, globalIds);
    }

    /** Some points, in the order given, and no cells. */
    public VtkGrid selectPoints(int[] rows) {
        return new VtkGrid(
                FlatArrays.pick(points, 3, rows), VtkCells.NONE, pick(pointData, rows), List.of(), notes, globalIds);
    }

    /** Some cells, in the order given, and the points that they use, in the order that those had. */
    public VtkGrid selectCells(int[] rows) {
        VtkCells selected = cells.select(rows);
        VtkGrid kept = selectPoints(FlatArrays.dropUnusedNodes(selected.connectivity(), pointCount()));
        return kept.withCells(selected).withData(kept.pointData, pick(cellData, rows));
    }

    private static List<Field> concat(
            List<VtkGrid> grids, Function<VtkGrid, List<Field>> arraysOf, ToIntFunction<VtkGrid> rowsOf) {
        int total = grids.stream().mapToInt(rowsOf).sum();
        List<Field> joined = new ArrayList<>();
        int first = 0;
        for (VtkGrid grid : grids) {
            int[] rows = IntStream.range(first, first + rowsOf.applyAsInt(grid)).toArray();
            arraysOf.apply(grid).forEach(array -> RawFields.put(array, rows, total, joined));
            first += rows.length;
        }
        return joined;
    }

    private static List<Field> firstOfEachName(Stream<Field> arrays) {
        List<Field> distinct = new ArrayList<>();
        arrays.forEach(array -> {
            if (find(distinct, array.name()).isEmpty()) {
                distinct.add(array);
            }
        });
        return distinct;
    }
}
