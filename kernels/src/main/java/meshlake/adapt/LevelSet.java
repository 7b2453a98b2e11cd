package meshlake.adapt;

import meshlake.geometry.Vec3;

/** A signed distance that eats into one region: what is below zero is to be cut away. */
public interface LevelSet {
    /** A node within this share of the size counts as on the level, and nothing thinner is kept. */
    double THIN = 0.06;

    int region();

    /** The distance; any value from {@code reach} up means only that it is at least that. */
    double at(Vec3 point, double reach);

    /** Whether a patch is the edge of what is cut away already, so that its nodes cannot be on the far side. */
    boolean isFront(int patch);

    /** What lies within this distance ahead of the level is cut away with it. */
    default double thinnest(double size) {
        return THIN * size;
    }

    /** A node's side of the level: -1, 0 or 1. */
    default int side(Vec3 point, double size, boolean onFront) {
        double distance = at(point, 2 * THIN * size);
        return distance < -THIN * size ? -1 : onFront || distance <= thinnest(size) ? 0 : 1;
    }
}
