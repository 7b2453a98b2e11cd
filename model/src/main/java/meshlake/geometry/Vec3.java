package meshlake.geometry;

import java.io.Serializable;
import java.util.Locale;

/** A point or a vector, for arithmetic. Meshes store their coordinates in flat arrays instead. */
public record Vec3(double x, double y, double z) implements Serializable {
    public static final Vec3 ZERO = new Vec3(0, 0, 0);

    public static Vec3 at(double[] xyz, int index) {
        return new Vec3(xyz[3 * index], xyz[3 * index + 1], xyz[3 * index + 2]);
    }

    /** A triangle's normal, scaled by its area. */
    public static Vec3 areaVector(Vec3 a, Vec3 b, Vec3 c) {
        return b.minus(a).cross(c.minus(a)).times(0.5);
    }

    public void store(double[] xyz, int index) {
        xyz[3 * index] = x;
        xyz[3 * index + 1] = y;
        xyz[3 * index + 2] = z;
    }

    public double get(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    public Vec3 plus(Vec3 v) {
        return new Vec3(x + v.x, y + v.y, z + v.z);
    }

    /** This plus {@code scale} times {@code v}. */
    public Vec3 plus(double scale, Vec3 v) {
        return new Vec3(x + scale * v.x, y + scale * v.y, z + scale * v.z);
    }

    public Vec3 minus(Vec3 v) {
        return new Vec3(x - v.x, y - v.y, z - v.z);
    }

    public Vec3 times(double scale) {
        return new Vec3(scale * x, scale * y, scale * z);
    }

    /** The point a share of the way from here to there. */
    public Vec3 towards(Vec3 there, double share) {
        return plus(share, there.minus(this));
    }

    public double dot(Vec3 v) {
        return x * v.x + y * v.y + z * v.z;
    }

    public Vec3 cross(Vec3 v) {
        return new Vec3(y * v.z - z * v.y, z * v.x - x * v.z, x * v.y - y * v.x);
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    public double distance(Vec3 v) {
        return minus(v).length();
    }

    /** Scaled to length one; the zero vector stays zero. */
    public Vec3 unit() {
        double length = length();
        return length > 0 ? new Vec3(x / length, y / length, z / length) : this;
    }

    /** What is left without the part along a unit vector. */
    public Vec3 across(Vec3 unit) {
        return plus(-dot(unit), unit);
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "(%.6g, %.6g, %.6g)", x, y, z);
    }
}
