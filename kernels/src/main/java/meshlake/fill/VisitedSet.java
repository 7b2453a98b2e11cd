package meshlake.fill;

import java.util.Arrays;

/** A set of small numbers that is emptied in constant time. */
final class VisitedSet {
    private int[] stamps = new int[64];
    private int now = 1;

    void clear() {
        if (++now == Integer.MAX_VALUE) {
            Arrays.fill(stamps, 0);
            now = 1;
        }
    }

    boolean has(int number) {
        return number < stamps.length && stamps[number] == now;
    }

    /** Whether it is new. */
    boolean add(int number) {
        if (number >= stamps.length) {
            stamps = Arrays.copyOf(stamps, 2 * number);
        }
        boolean added = stamps[number] != now;
        stamps[number] = now;
        return added;
    }

    void remove(int number) {
        stamps[number] = 0;
    }
}
