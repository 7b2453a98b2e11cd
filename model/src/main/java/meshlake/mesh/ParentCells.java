package meshlake.mesh;

import java.util.Arrays;
import meshlake.mesh.Field.Location;

/**
 * Which tetrahedra of a mesh are the children of a file's pyramids, prisms and hexahedra. The children of one parent have
 * consecutive ids and stay in one partition.
 *
 * <p>Each child has a code of six decimal digits: the number of its parent's corners, its place among the children, and which of
 * those corners each of its own four is. Any other tetrahedron has zero, and counts here as its own parent.
 */
public final class ParentCells {
    /** On cells: the codes. */
    public static final String FIELD = Field.INTERNAL_PREFIX + "parent";

    private static final int SHAPE_DIGIT = 100_000, PLACE_DIGIT = 10_000;
    private static final int[] CORNER_DIGITS = {1000, 100, 10, 1};

    private final Mesh mesh;
    private final double[] codes;

    public ParentCells(Mesh mesh) {
        this.mesh = mesh;
        codes = mesh.field(FIELD, Location.CELL).map(Field::values).orElseGet(() -> new double[0]);
    }

    public static boolean areIn(Mesh mesh) {
        return mesh.field(FIELD, Location.CELL).isPresent();
    }

    public static Field field(int[] codes) {
        return new Field(
                FIELD,
                Location.CELL,
                1,
                true,
                Arrays.stream(codes).asDoubleStream().toArray());
    }

    public static int code(CellShape shape, int place, int... corners) {
        int code = shape.corners() * SHAPE_DIGIT + place * PLACE_DIGIT;
        for (int k = 0; k < 4; k++) {
            code += corners[k] * CORNER_DIGITS[k];
        }
        return code;
    }

    /** The code of a child whose corners 1 and 3 have been swapped, as its parent was left-handed. */
    public static int turned(int code) {
        CellShape shape = shapeOf(code);
        int[] corners = new int[4];
        Arrays.setAll(corners, k -> shape.mirrored(cornerOf(code, CellShape.TETRAHEDRON.mirrored(k))));
        return code == 0 ? 0 : code(shape, placeOf(code), corners);
    }

    /** The side of its parent that a side of a tetrahedron lies on, or -1. */
    public static int sideOf(int code, int side) {
        return shapeOf(code)
                .sideWith(
                        cornerOf(code, Tet.sideCorner(side, 0)),
                        cornerOf(code, Tet.sideCorner(side, 1)),
                        cornerOf(code, Tet.sideCorner(side, 2)));
    }

    public boolean isChild(int cell) {
        return code(cell) != 0;
    }

    public boolean isFirstChild(int cell) {
        return placeOf(code(cell)) == 0;
    }

    public CellShape shape(int cell) {
        return shapeOf(code(cell));
    }

    /** Which corner of the parent a corner of a cell is. */
    public int corner(int cell, int k) {
        return cornerOf(code(cell), k);
    }

    /** The side of its host's parent that a patch face lies on, or -1. */
    public int side(int face) {
        return sideOf(code(mesh.faces().host(face)), mesh.faces().side(face));
    }

    /** For each cell, the first of the mesh's cells that has the same parent. */
    public int[] firstSiblings() {
        int[] firsts = new int[mesh.cells().count()];
        for (int cell = 0; cell < firsts.length; cell++) {
            firsts[cell] = cell > 0 && id(cell) == id(cell - 1) ? firsts[cell - 1] : cell;
        }
        return firsts;
    }

    /** For each patch face, itself or an earlier one of its patch with which it makes up a side of a parent. */
    public int[] firstHalves() {
        Faces faces = mesh.faces();
        int[] firsts = new int[faces.count()];
        for (int face = 0; face < firsts.length; face++) {
            firsts[face] = face;
            for (int other = face - 1; other >= 0 && id(faces.host(other)) == id(faces.host(face)); other--) {
                if (isChild(faces.host(face))
                        && side(face) >= 0
                        && side(other) == side(face)
                        && faces.patches()[other] == faces.patches()[face]) {
                    firsts[face] = other;
                }
            }
        }
        return firsts;
    }

    /** The same labels of the cells, but with each first child's on its siblings. */
    public int[] sharedBySiblings(int[] labels) {
        return codes.length == 0 ? labels : FlatArrays.pick(labels, firstSiblings());
    }

    /** A parent goes by the id of its first child. */
    private long id(int cell) {
        return mesh.cells().ids()[cell] - placeOf(code(cell));
    }

    private int code(int cell) {
        return codes.length == 0 ? 0 : (int) codes[cell];
    }

    private static CellShape shapeOf(int code) {
        return code == 0 ? CellShape.TETRAHEDRON : CellShape.withCorners(code / SHAPE_DIGIT);
    }

    private static int placeOf(int code) {
        return code / PLACE_DIGIT % 10;
    }

    private static int cornerOf(int code, int k) {
        return code == 0 ? k : code / CORNER_DIGITS[k] % 10;
    }
}
