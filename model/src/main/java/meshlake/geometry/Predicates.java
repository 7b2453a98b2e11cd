package meshlake.geometry;

/**
 * Robust geometric predicates. The floating-point result is used if it exceeds its rounding error bound, and exact
 * arithmetic decides otherwise.
 */
public final class Predicates {
    /** Above the bound of 7.8e-16 in Shewchuk's "Adaptive Precision Floating-Point Arithmetic" (1997). */
    private static final double ORIENTATION_ERROR = 1e-15;

    /** Below this, products may have underflowed and the bound does not hold. */
    private static final double UNDERFLOW = 1e-280;

    private Predicates() {}

    /** Six times the signed volume of the tetrahedron on four nodes, rounded. */
    public static double determinant(double[] xyz, int a, int b, int c, int d) {
        double ux = xyz[3 * b] - xyz[3 * a], uy = xyz[3 * b + 1] - xyz[3 * a + 1], uz = xyz[3 * b + 2] - xyz[3 * a + 2];
        double vx = xyz[3 * c] - xyz[3 * a], vy = xyz[3 * c + 1] - xyz[3 * a + 1], vz = xyz[3 * c + 2] - xyz[3 * a + 2];
        double wx = xyz[3 * d] - xyz[3 * a], wy = xyz[3 * d + 1] - xyz[3 * a + 1], wz = xyz[3 * d + 2] - xyz[3 * a + 2];
        return (uy * vz - uz * vy) * wx + (uz * vx - ux * vz) * wy + (ux * vy - uy * vx) * wz;
    }

    /** The exact sign of {@link #determinant}. */
    public static int orientation(double[] xyz, int a, int b, int c, int d) {
        return orientation(Vec3.at(xyz, a), Vec3.at(xyz, b), Vec3.at(xyz, c), Vec3.at(xyz, d));
    }

    /** 1 if {@code a, b, c} turn anticlockwise seen from {@code d}, -1 if clockwise, 0 if all four are in a plane. */
    public static int orientation(Vec3 a, Vec3 b, Vec3 c, Vec3 d) {
        Vec3 u = b.minus(a);
        Vec3 v = c.minus(a);
        Vec3 w = d.minus(a);
        double determinant = u.cross(v).dot(w);
        double magnitude = (Math.abs(u.y() * v.z()) + Math.abs(u.z() * v.y())) * Math.abs(w.x())
                + (Math.abs(u.z() * v.x()) + Math.abs(u.x() * v.z())) * Math.abs(w.y())
                + (Math.abs(u.x() * v.y()) + Math.abs(u.y() * v.x())) * Math.abs(w.z());
        if (Math.abs(determinant) > ORIENTATION_ERROR * magnitude + UNDERFLOW) {
            return determinant > 0 ? 1 : -1;
        }
        return ExactSigns.orientation(a, b, c, d);
    }
}
