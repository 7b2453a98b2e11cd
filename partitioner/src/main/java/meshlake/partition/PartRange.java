package meshlake.partition;

import java.io.Serializable;

/** The parts from {@code first} to just before {@code end}, which one piece of the mesh is yet to be divided into. */
record PartRange(int first, int end) implements Serializable {
    int count() {
        return end - first;
    }

    PartRange lower() {
        return new PartRange(first, first + count() / 2);
    }

    PartRange upper() {
        return new PartRange(first + count() / 2, end);
    }

    double lowerShare() {
        return lower().count() / (double) count();
    }
}
