package meshlake.inspect;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import meshlake.inspect.MeshFaults.Kind;
import meshlake.mesh.Faces;
import meshlake.mesh.Mesh;

/** Sides of cells as rows of numbers that mean the same in every partition, and the rules that they must meet. */
final class SideRecords {
    /** In place of the region beyond, for a side that hosts no patch face. */
    static final int NO_FACE = -2;

    // A row starts with the ids of its three nodes, ascending.
    private static final int WINDING = 3;
    private static final int POSITION_HASH = 4;
    private static final int CELL = 5;
    private static final int REGION = 6;
    private static final int BEYOND = 7;
    private static final int WIDTH = 8;

    private SideRecords() {}

    /** The row of the side {@code 4 * cell + side}. */
    static void describe(Mesh mesh, int slot, int beyond, LongArrayList rows) {
        int a = mesh.cells().sideNode(slot, 0);
        int b = mesh.cells().sideNode(slot, 1);
        int c = mesh.cells().sideNode(slot, 2);
        int lowest = Math.min(a, Math.min(b, c));
        int highest = Math.max(a, Math.max(b, c));
        long[] ids = mesh.nodes().ids();
        rows.add(ids[lowest], ids[a ^ b ^ c ^ lowest ^ highest]);
        rows.add(ids[highest], winding(mesh, slot));
        rows.add(
                positionHash(mesh, a) + positionHash(mesh, b) + positionHash(mesh, c),
                mesh.cells().ids()[slot / 4]);
        rows.add(mesh.cells().regions()[slot / 4], beyond);
    }

    /** Which way the side's nodes go round, in the order of their ids. The cell across it must have the other. */
    static int winding(Mesh mesh, int slot) {
        int a = mesh.cells().sideNode(slot, 0);
        int b = mesh.cells().sideNode(slot, 1);
        int c = mesh.cells().sideNode(slot, 2);
        return a < b ^ b < c ^ c < a ? 1 : 0;
    }

    /** Pairs up sides that found no neighbour in their own partitions, and checks them. */
    static void match(long[] rows, MeshFaults faults) {
        boolean[] paired = new boolean[rows.length / WIDTH];
        LongIntHashMap firstRow = new LongIntHashMap(paired.length);
        for (int row = 0; row < rows.length; row += WIDTH) {
            int first = find(rows, row, firstRow);
            if (first == row) {
                continue;
            }
            if (paired[first / WIDTH]) {
                faults.add(Kind.CROWDED, rows[row + CELL]);
            } else {
                judge(rows, first, row, faults);
            }
            paired[first / WIDTH] = true;
            paired[row / WIDTH] = true;
        }
        for (int row = 0; row < rows.length; row += WIDTH) {
            if (!paired[row / WIDTH] && rows[row + BEYOND] != Faces.OUTSIDE) {
                faults.add(Kind.OPEN, rows[row + CELL]);
            }
        }
    }

    /** The rule for the patch face, if any, between two cells. */
    static void judgeLabels(
            long region, long beyond, long otherRegion, long otherBeyond, long cell, MeshFaults faults) {
        if (beyond == NO_FACE && otherBeyond == NO_FACE) {
            if (region != otherRegion) {
                faults.add(Kind.UNLABELLED, cell);
            }
        } else if (!(beyond == otherRegion && otherBeyond == NO_FACE)
                && !(otherBeyond == region && beyond == NO_FACE)) {
            faults.add(Kind.MISLABELLED, cell);
        }
    }

    private static void judge(long[] rows, int a, int b, MeshFaults faults) {
        long cell = Math.min(rows[a + CELL], rows[b + CELL]);
        if (rows[a + WINDING] == rows[b + WINDING]) {
            faults.add(Kind.FOLDED, cell);
        }
        if (rows[a + POSITION_HASH] != rows[b + POSITION_HASH]) {
            faults.add(Kind.TORN, cell);
        }
        judgeLabels(rows[a + REGION], rows[a + BEYOND], rows[b + REGION], rows[b + BEYOND], cell, faults);
    }

    /** The first row with the same nodes, which is this one if there was none before. */
    private static int find(long[] rows, int row, LongIntHashMap firstRow) {
        long key = BitMixer.mix64(BitMixer.mix64(BitMixer.mix64(rows[row]) + rows[row + 1]) + rows[row + 2]);
        while (!firstRow.putIfAbsent(key, row)) {
            int first = firstRow.get(key++);
            if (Arrays.equals(rows, row, row + 3, rows, first, first + 3)) {
                return first;
            }
        }
        return row;
    }

    private static long positionHash(Mesh mesh, int node) {
        long hash = 0;
        for (int axis = 0; axis < 3; axis++) {
            hash = BitMixer.mix64(hash + Double.doubleToLongBits(mesh.nodes().xyz()[3 * node + axis]));
        }
        return hash;
    }
}
