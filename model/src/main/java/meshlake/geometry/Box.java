package meshlake.geometry;

import java.io.Serializable;

/** A closed box with sides along the axes. */
public record Box(Vec3 min, Vec3 max) implements Serializable {
    private static final double FAR = Double.POSITIVE_INFINITY;

    /** Holds nothing and meets nothing. */
    public static final Box EMPTY = new Box(new Vec3(FAR, FAR, FAR), new Vec3(-FAR, -FAR, -FAR));

    public static Box around(double[] xyz) {
        double[] ends = {FAR, FAR, FAR, -FAR, -FAR, -FAR};
        for (int axis = 0; axis < 3; axis++) {
            for (int at = axis; at < xyz.length; at += 3) {
                if (xyz[at] < ends[axis]) {
                    ends[axis] = xyz[at];
                }
                if (xyz[at] > ends[3 + axis]) {
                    ends[3 + axis] = xyz[at];
                }
            }
        }
        return new Box(Vec3.at(ends, 0), Vec3.at(ends, 1));
    }

    public Box including(Vec3 point) {
        return union(new Box(point, point));
    }

    public Box union(Box other) {
        return new Box(
                new Vec3(
                        Math.min(min.x(), other.min.x()),
                        Math.min(min.y(), other.min.y()),
                        Math.min(min.z(), other.min.z())),
                new Vec3(
                        Math.max(max.x(), other.max.x()),
                        Math.max(max.y(), other.max.y()),
                        Math.max(max.z(), other.max.z())));
    }

    public Box grown(double margin) {
        Vec3 all = new Vec3(margin, margin, margin);
        return new Box(min.minus(all), max.plus(all));
    }

    public boolean meets(Box other) {
        return min.x() <= other.max.x()
                && min.y() <= other.max.y()
                && min.z() <= other.max.z()
                && other.min.x() <= max.x()
                && other.min.y() <= max.y()
                && other.min.z() <= max.z();
    }

    public Vec3 extent() {
        return max.minus(min);
    }
}
