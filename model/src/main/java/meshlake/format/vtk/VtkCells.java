package meshlake.format.vtk;

import com.carrotsearch.hppc.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import meshlake.format.assembly.ElementType;
import meshlake.format.assembly.RawMesh;
import meshlake.format.io.InputFile;
import meshlake.mesh.CellShape;
import meshlake.mesh.FlatArrays;

/**
 * The cells of a VTK dataset, of any type.
 *
 * @param types VTK's number for each cell's type
 * @param ends where each cell's points end in the connectivity
 */
public record VtkCells(int[] types, int[] ends, int[] connectivity) implements Serializable {
    static final int POLY_VERTEX = 2;
    static final int POLY_LINE = 4;
    static final int TRIANGLE_STRIP = 6;
    static final int POLYGON = 7;
    static final VtkCells NONE = new VtkCells(new int[0], new int[0], new int[0]);

    private static final int EMPTY = 0;
    private static final int TRIANGLE = 5;
    private static final int PIXEL = 8;
    private static final int QUAD = 9;
    private static final int TETRAHEDRON = 10;
    private static final int VOXEL = 11;
    private static final int QUADRATIC_POLYGON = 36;

    /** The cells of several lists, one list after the other, with their points numbered as before. */
    static VtkCells concat(List<VtkCells> lists) {
        if (lists.size() == 1) {
            return lists.get(0);
        }
        IntArrayList types = new IntArrayList();
        IntArrayList ends = new IntArrayList();
        IntArrayList connectivity = new IntArrayList();
        for (VtkCells list : lists) {
            types.add(list.types);
            Arrays.stream(list.ends).forEach(end -> ends.add(connectivity.size() + end));
            connectivity.add(list.connectivity);
        }
        return new VtkCells(types.toArray(), ends.toArray(), connectivity.toArray());
    }

    /** VTK's number for a linear cell. */
    public static int typeOf(CellShape shape) {
        return switch (shape) {
            case TETRAHEDRON -> TETRAHEDRON;
            case HEXAHEDRON -> 12;
            case PRISM -> 13;
            case PYRAMID -> 14;
        };
    }

    public static int typeOfFace(int corners) {
        return corners == 3 ? TRIANGLE : QUAD;
    }

    /** Swaps a cell's corners in place between VTK's order and Meshlake's. VTK's wedge is the mirror image of a prism. */
    public static int[] reordered(ElementType shape, int[] corners) {
        if (shape == ElementType.PRISM) {
            int[] given = corners.clone();
            IntStream.range(0, shape.corners).forEach(k -> corners[k] = given[CellShape.PRISM.mirrored(k)]);
        }
        return corners;
    }

    public int count() {
        return types.length;
    }

    public int start(int cell) {
        return cell == 0 ? 0 : ends[cell - 1];
    }

    int size(int cell) {
        return ends[cell] - start(cell);
    }

    public ElementType shape(int cell) {
        return shapeOf(types[cell]).orElseThrow();
    }

    /** All other methods rely on this check. */
    void requireValid(int points, InputFile input) {
        for (int cell = 0; cell < count(); cell++) {
            if (shapeOf(types[cell]).isEmpty()) {
                throw input.error("VTK cell type " + types[cell] + " is not read. Export tetrahedra and triangles.");
            }
            if (ends[cell] < start(cell) || ends[cell] > connectivity.length || !hasFittingSize(cell)) {
                throw input.error(
                        "cell " + cell + " has the wrong number of points for its type. Export the mesh again.");
            }
            for (int place = start(cell); place < ends[cell]; place++) {
                if (connectivity[place] < 0 || connectivity[place] >= points) {
                    throw input.error("cell " + cell + " names a point that is not among the file's " + points
                            + " nodes. Export the mesh again.");
                }
            }
        }
        if (start(count()) != connectivity.length) {
            throw input.error("its connectivity is longer than its cells' offsets say. Export the mesh again.");
        }
    }

    VtkCells select(int[] cells) {
        return select(cells, this::size);
    }

    /** The same cells, with only the corners of each tetrahedron. */
    public VtkCells linear() {
        return select(FlatArrays.indices(count()), cell -> shape(cell) == ElementType.TETRAHEDRON ? 4 : size(cell));
    }

    public VtkCells renumbered(IntUnaryOperator newPoint) {
        return new VtkCells(
                types, ends, Arrays.stream(connectivity).map(newPoint).toArray());
    }

    /** Adds the cells as elements, and returns each element's cell. A strip is several elements, and an empty cell none. */
    int[] addTo(RawMesh raw) {
        IntArrayList origins = new IntArrayList(count());
        for (int cell = 0; cell < count(); cell++) {
            int[] points = Arrays.copyOfRange(connectivity, start(cell), ends[cell]);
            switch (types[cell]) {
                case EMPTY -> {}
                case TRIANGLE_STRIP -> addStrip(points, raw);
                case PIXEL -> add(ElementType.POLYGON, raw, points[0], points[1], points[3], points[2]);
                case VOXEL ->
                    add(ElementType.HEXAHEDRON, raw, FlatArrays.pick(points, new int[] {0, 1, 3, 2, 4, 5, 7, 6}));
                default ->
                    raw.addElement(shape(cell), reordered(shape(cell), points), nodesUsed(cell), RawMesh.UNLABELLED);
            }
            while (origins.size() < raw.elementCount()) {
                origins.add(cell);
            }
        }
        return origins.toArray();
    }

    /** Every second triangle is turned to face like the first. Those with a point twice only serve to bend the strip. */
    private static void addStrip(int[] points, RawMesh raw) {
        for (int k = 0; k + 2 < points.length; k++) {
            int a = points[k + k % 2], b = points[k + 1 - k % 2], c = points[k + 2];
            if (a != b && b != c && c != a) {
                add(ElementType.TRIANGLE, raw, a, b, c);
            }
        }
    }

    private static void add(ElementType shape, RawMesh raw, int... points) {
        raw.addElement(shape, points, points.length, RawMesh.UNLABELLED);
    }

    /** A curved polygon counts only with its corners, which come first. */
    private int nodesUsed(int cell) {
        if (shape(cell) != ElementType.POLYGON || types[cell] == POLYGON) {
            return size(cell);
        }
        return types[cell] == QUADRATIC_POLYGON ? size(cell) / 2 : 4;
    }

    private boolean hasFittingSize(int cell) {
        return switch (types[cell]) {
            case EMPTY, POLY_VERTEX, POLY_LINE -> true;
            case TRIANGLE -> size(cell) == 3;
            case PIXEL, QUAD, TETRAHEDRON -> size(cell) == 4;
            default -> nodesUsed(cell) >= shape(cell).corners && nodesUsed(cell) <= size(cell);
        };
    }

    private VtkCells select(int[] cells, IntUnaryOperator sizeOf) {
        int[] newEnds = new int[cells.length];
        IntArrayList points = new IntArrayList();
        for (int i = 0; i < cells.length; i++) {
            points.add(connectivity, start(cells[i]), sizeOf.applyAsInt(cells[i]));
            newEnds[i] = points.size();
        }
        return new VtkCells(FlatArrays.pick(types, cells), newEnds, points.toArray());
    }

    /** The numbers are those of vtkCellType.h. */
    private static Optional<ElementType> shapeOf(int type) {
        return Optional.ofNullable(
                switch (type) {
                    case EMPTY, 1, POLY_VERTEX -> ElementType.POINT;
                    case 3, POLY_LINE, 21, 35, 68, 75 -> ElementType.LINE;
                    case TRIANGLE, TRIANGLE_STRIP, 22, 34, 69, 76 -> ElementType.TRIANGLE;
                    case POLYGON, PIXEL, QUAD, 23, 28, 30, QUADRATIC_POLYGON, 70, 77 -> ElementType.POLYGON;
                    case TETRAHEDRON, 24, 71, 78 -> ElementType.TETRAHEDRON;
                    case 14, 27, 37, 74, 81 -> ElementType.PYRAMID;
                    case 13, 26, 31, 32, 73, 80 -> ElementType.PRISM;
                    case VOXEL, 12, 25, 29, 33, 72, 79 -> ElementType.HEXAHEDRON;
                    case 15, 16, 41, 42 -> ElementType.POLYHEDRON;
                    default -> null;
                });
    }
}
