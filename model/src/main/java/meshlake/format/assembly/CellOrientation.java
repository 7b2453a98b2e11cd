package meshlake.format.assembly;

import meshlake.geometry.Predicates;
import meshlake.mesh.Tet;

/**
 * Makes cells right-handed without hiding inverted ones. A cell's sign alone cannot distinguish a left-handed numbering
 * convention from an inversion. So the cells of each connected component are first oriented consistently across their
 * shared sides, and then all flipped if the component's volume is negative.
 */
public final class CellOrientation {
    private CellOrientation() {}

    /** Reorders corners in place, and returns how many cells it turned. The twins are those of the order given. */
    static int orient(double[] xyz, int[] corners, int[] twins) {
        int count = corners.length / 4;
        int positive = 0;
        while (positive < count && isRightHanded(xyz, corners, positive)) {
            positive++;
        }
        if (positive == count) {
            return 0;
        }
        byte[] signs = signs(xyz, corners, twins);
        int turned = 0;
        for (int cell = 0; cell < count; cell++) {
            if (signs[cell] < 0) {
                turn(corners, cell);
                turned++;
            }
        }
        return turned;
    }

    /** By the rounded volume. A flat cell is not. */
    public static boolean isRightHanded(double[] xyz, int[] corners, int cell) {
        return sixVolumes(xyz, corners, cell) > 0;
    }

    /** Reverses a cell's orientation in place, by swapping its corners 1 and 3. */
    public static void turn(int[] corners, int cell) {
        int second = corners[4 * cell + 1];
        corners[4 * cell + 1] = corners[4 * cell + 3];
        corners[4 * cell + 3] = second;
    }

    /** Whether the two cells at a side are oriented alike, and so go round it in opposite directions. */
    public static boolean agree(int[] corners, int slot, int twin) {
        return ascends(corners, slot) != ascends(corners, twin);
    }

    /** For each cell, 1 to keep it or -1 to turn it. */
    private static byte[] signs(double[] xyz, int[] corners, int[] twins) {
        byte[] signs = new byte[corners.length / 4];
        int[] queue = new int[signs.length];
        for (int seed = 0; seed < signs.length; seed++) {
            if (signs[seed] != 0) {
                continue;
            }
            signs[seed] = 1;
            queue[0] = seed;
            int size = 1;
            double volume = 0;
            for (int head = 0; head < size; head++) {
                int cell = queue[head];
                volume += signs[cell] * sixVolumes(xyz, corners, cell);
                for (int slot = 4 * cell; slot < 4 * cell + 4; slot++) {
                    int twin = twins[slot];
                    if (twin >= 0 && signs[twin / 4] == 0) {
                        signs[twin / 4] = (byte) (agree(corners, slot, twin) ? signs[cell] : -signs[cell]);
                        queue[size++] = twin / 4;
                    }
                }
            }
            for (int i = 0; volume < 0 && i < size; i++) {
                signs[queue[i]] = (byte) -signs[queue[i]];
            }
        }
        return signs;
    }

    /** Whether three distinct nodes are a rotation of their ascending order: which way their triangle turns. */
    static boolean ascends(int a, int b, int c) {
        return (a < b ? 1 : 0) + (b < c ? 1 : 0) + (c < a ? 1 : 0) == 2;
    }

    private static boolean ascends(int[] corners, int slot) {
        return ascends(Tet.sideNode(corners, slot, 0), Tet.sideNode(corners, slot, 1), Tet.sideNode(corners, slot, 2));
    }

    private static double sixVolumes(double[] xyz, int[] n, int cell) {
        return Predicates.determinant(xyz, n[4 * cell], n[4 * cell + 1], n[4 * cell + 2], n[4 * cell + 3]);
    }
}
