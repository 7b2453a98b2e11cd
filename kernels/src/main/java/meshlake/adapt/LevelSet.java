package meshlake.adapt;

import meshlake.geometry.Vec3;

/** A signed distance function on one region. The part below zero is to be cut away. */
public interface LevelSet {
    /** A node within this fraction of the size counts as on the zero level, and nothing thinner is kept. */
    double THIN = 0.06;

    int region();

    /** The distance; any value from {@code reach} up means only that it is at least that. */
    double at(Vec3 point, double reach);

    /** Whether a patch bounds what has been cut away already. Its nodes never count as above zero. */
    boolean isFront(int patch);

    /** Material within this distance above the zero level is cut away too. */
    default double thinnest(double size) {
        return THIN * size;
    }

    /** A node's side of the level: -1, 0 or 1. */
    default int side(Vec3 point, double size, boolean onFront) {
        double distance = at(point, 2 * THIN * size);
        return distance < -THIN * size ? -1 : onFront || distance <= thinnest(size) ? 0 : 1;
    }
}
