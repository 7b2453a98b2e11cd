package meshlake.mesh;

import java.util.Arrays;

/**
 * The shapes that the cells of a file may have. Corners are numbered as in Gmsh, Medit and Abaqus: first those of the base,
 * anticlockwise seen from the rest. Sides are in Abaqus's order, and turn anticlockwise seen from outside.
 */
// The arrays are private, and never written.
@SuppressWarnings("ImmutableEnumChecker")
public enum CellShape {
    TETRAHEDRON("tetrahedra", new int[] {0, 3, 2, 1}, new int[][] {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}}),
    PYRAMID("pyramids", new int[] {0, 3, 2, 1, 4}, new int[][] {{0, 3, 2, 1}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}
    }),
    PRISM("prisms", new int[] {0, 2, 1, 3, 5, 4}, new int[][] {
        {0, 2, 1}, {3, 4, 5}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}
    }),
    HEXAHEDRON("hexahedra", new int[] {0, 3, 2, 1, 4, 7, 6, 5}, new int[][] {
        {0, 3, 2, 1}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}
    });

    private final String plural;
    private final int[] mirror;
    private final int[][] sides;

    CellShape(String plural, int[] mirror, int[][] sides) {
        this.plural = plural;
        this.mirror = mirror;
        this.sides = sides;
    }

    public static CellShape withCorners(int count) {
        return switch (count) {
            case 4 -> TETRAHEDRON;
            case 5 -> PYRAMID;
            case 6 -> PRISM;
            case 8 -> HEXAHEDRON;
            default -> throw new IllegalArgumentException("no cell has " + count + " corners");
        };
    }

    public String plural() {
        return plural;
    }

    public int corners() {
        return mirror.length;
    }

    /** The number that a corner has in the cell's mirror image. */
    public int mirrored(int corner) {
        return mirror[corner];
    }

    public int sides() {
        return sides.length;
    }

    public int sideSize(int side) {
        return sides[side].length;
    }

    /** Corner {@code k} of a side, modulo its number of corners. */
    public int sideCorner(int side, int k) {
        return sides[side][k % sides[side].length];
    }

    /** The side that has three corners, or -1 if they span a triangle inside the cell. */
    int sideWith(int a, int b, int c) {
        for (int side = 0; side < sides.length; side++) {
            if (Arrays.stream(sides[side])
                            .filter(k -> k == a || k == b || k == c)
                            .count()
                    == 3) {
                return side;
            }
        }
        return -1;
    }
}
