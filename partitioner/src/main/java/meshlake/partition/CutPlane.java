package meshlake.partition;

import java.io.Serializable;
import meshlake.geometry.Box;
import meshlake.geometry.Vec3;

/**
 * Divides cells by the position of their centres along a direction. A position is an integer whose lowest bits come
 * from the cell's id, so cells in one place still have an order, and a plane can pass between any two.
 *
 * @param origin a corner of the mesh's bounding box
 * @param scaledNormal the direction, divided by the length of that box's diagonal
 * @param level the lowest position above the plane
 */
record CutPlane(Vec3 origin, Vec3 scaledNormal, long level) implements Serializable {
    private static final int ID_BITS = 20;
    private static final double STEPS_PER_DIAGONAL = 0x1p40;

    /** Above every position; none is below zero. */
    static final long END = 1L << 62;

    static CutPlane across(Vec3 direction, Box bounds) {
        return new CutPlane(bounds.min(), direction.times(1 / bounds.extent().length()), 0);
    }

    CutPlane at(long newLevel) {
        return new CutPlane(origin, scaledNormal, newLevel);
    }

    long position(Vec3 centre, long id) {
        long steps = (long) ((centre.minus(origin).dot(scaledNormal) + 2) * STEPS_PER_DIAGONAL);
        return steps << ID_BITS | (id & ((1L << ID_BITS) - 1));
    }

    boolean isBelow(Vec3 centre, long id) {
        return position(centre, id) >= level;
    }
}
