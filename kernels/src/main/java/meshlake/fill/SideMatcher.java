package meshlake.fill;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/** Pairs the sides that lie on the same three nodes, through a small open hash table. */
final class SideMatcher {
    /** Fibonacci hashing: 2^32 over the golden ratio. */
    private static final int HASH_MULTIPLIER = 0x9E3779B9;

    private int[] table = {};

    /** Sets the twin of each of the slots: another of them, or {@link Tetrahedra#NONE}. */
    void join(IntArrayList slots, int[] corners, int[] twins) {
        int size = 4 * Integer.highestOneBit(slots.size() + 1);
        table = size <= table.length ? table : new int[size];
        Arrays.fill(table, 0, size, Tetrahedra.NONE);
        for (int i = 0; i < slots.size(); i++) {
            int slot = slots.get(i);
            int a = corners[slot ^ 1], b = corners[slot ^ 2], c = corners[slot ^ 3];
            int hash = ((a ^ b ^ c) + 31 * (a + b + c)) * HASH_MULTIPLIER;
            int at = hash >>> Integer.numberOfLeadingZeros(size - 1);
            while (table[at] != Tetrahedra.NONE && !isOn(corners, table[at], a, b, c)) {
                at = (at + 1) & (size - 1);
            }
            twins[slot] = table[at];
            if (table[at] == Tetrahedra.NONE) {
                table[at] = slot;
            } else {
                twins[table[at]] = slot;
            }
        }
    }

    private static boolean isOn(int[] corners, int slot, int a, int b, int c) {
        int p = corners[slot ^ 1], q = corners[slot ^ 2], r = corners[slot ^ 3];
        return (p ^ q ^ r) == (a ^ b ^ c) && (p == a || p == b || p == c) && (q == a || q == b || q == c);
    }
}
