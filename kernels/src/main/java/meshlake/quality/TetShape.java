package meshlake.quality;

import meshlake.geometry.Predicates;

/** Measures of one tetrahedron's shape. None depends on its size. */
public final class TetShape {
    /** Scales determinant² / (sum of squared edges)³ to one for a regular cell. */
    public static final double REGULAR = 432;

    /** A cell this flat counts as inverted, so that rounding never decides whether a new cell is valid. */
    private static final double FLAT = 1e-24;

    private TetShape() {}

    /** The inverse mean ratio: one for a regular cell, growing without bound as it flattens. Ignores inversion. */
    public static double inverseMeanRatio(double[] xyz, int a, int b, int c, int d) {
        double determinant = Predicates.determinant(xyz, a, b, c, d);
        return squaredEdges(xyz, a, b, c, d) * inverseCubeRoot(REGULAR * determinant * determinant);
    }

    /**
     * Much faster than {@link Math#cbrt}, which would dominate the time to measure a mesh. It iterates, without
     * division, from a guess made of the exponent's bits.
     */
    static double inverseCubeRoot(double x) {
        if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
            return 1 / StrictMath.cbrt(x);
        }
        double root = Double.longBitsToDouble(0x553E_F0FF_0000_0000L - Double.doubleToRawLongBits(x) / 3);
        // Each step cubes the error, which starts below 4%.
        for (int step = 0; step < 3; step++) {
            double error = 1 - x * root * root * root;
            root += root * error * (1.0 / 3 + 2.0 / 9 * error);
        }
        return root;
    }

    /** The cube of the mean ratio, which needs no root: one for a regular cell, zero for a flat or inverted one. */
    public static double meanRatioCubed(double[] xyz, int a, int b, int c, int d) {
        double determinant = Predicates.determinant(xyz, a, b, c, d);
        double squares = squaredEdges(xyz, a, b, c, d);
        double ratio = REGULAR * determinant * determinant / (squares * squares * squares);
        return determinant > 0 && ratio > FLAT ? ratio : 0;
    }

    /** Writes the cosine of the smallest dihedral angle to {@code out[0]}, and of the largest to {@code out[1]}. */
    public static void dihedralCosines(double[] xyz, int a, int b, int c, int d, double[] out) {
        double ux = xyz[3 * b] - xyz[3 * a], uy = xyz[3 * b + 1] - xyz[3 * a + 1], uz = xyz[3 * b + 2] - xyz[3 * a + 2];
        double vx = xyz[3 * c] - xyz[3 * a], vy = xyz[3 * c + 1] - xyz[3 * a + 1], vz = xyz[3 * c + 2] - xyz[3 * a + 2];
        double wx = xyz[3 * d] - xyz[3 * a], wy = xyz[3 * d + 1] - xyz[3 * a + 1], wz = xyz[3 * d + 2] - xyz[3 * a + 2];
        // The normals of the four sides; they sum to zero.
        double px = vy * wz - vz * wy, py = vz * wx - vx * wz, pz = vx * wy - vy * wx;
        double qx = wy * uz - wz * uy, qy = wz * ux - wx * uz, qz = wx * uy - wy * ux;
        double rx = uy * vz - uz * vy, ry = uz * vx - ux * vz, rz = ux * vy - uy * vx;
        double sx = -px - qx - rx, sy = -py - qy - ry, sz = -pz - qz - rz;
        double p = 1 / Math.sqrt(px * px + py * py + pz * pz + Double.MIN_NORMAL);
        double q = 1 / Math.sqrt(qx * qx + qy * qy + qz * qz + Double.MIN_NORMAL);
        double r = 1 / Math.sqrt(rx * rx + ry * ry + rz * rz + Double.MIN_NORMAL);
        double s = 1 / Math.sqrt(sx * sx + sy * sy + sz * sz + Double.MIN_NORMAL);
        double pq = (px * qx + py * qy + pz * qz) * p * q;
        double pr = (px * rx + py * ry + pz * rz) * p * r;
        double ps = (px * sx + py * sy + pz * sz) * p * s;
        double qr = (qx * rx + qy * ry + qz * rz) * q * r;
        double qs = (qx * sx + qy * sy + qz * sz) * q * s;
        double rs = (rx * sx + ry * sy + rz * sz) * r * s;
        out[0] = -Math.min(Math.min(Math.min(pq, pr), Math.min(ps, qr)), Math.min(qs, rs));
        out[1] = -Math.max(Math.max(Math.max(pq, pr), Math.max(ps, qr)), Math.max(qs, rs));
    }

    public static double degrees(double cosine) {
        return Math.toDegrees(StrictMath.acos(Math.max(-1, Math.min(1, cosine))));
    }

    public static double cosine(double degrees) {
        return StrictMath.cos(Math.toRadians(degrees));
    }

    public static double squaredDistance(double[] xyz, int a, int b) {
        double x = xyz[3 * a] - xyz[3 * b];
        double y = xyz[3 * a + 1] - xyz[3 * b + 1];
        double z = xyz[3 * a + 2] - xyz[3 * b + 2];
        return x * x + y * y + z * z;
    }

    public static double squaredEdges(double[] xyz, int a, int b, int c, int d) {
        return squaredDistance(xyz, a, b)
                + squaredDistance(xyz, a, c)
                + squaredDistance(xyz, a, d)
                + squaredDistance(xyz, b, c)
                + squaredDistance(xyz, b, d)
                + squaredDistance(xyz, c, d);
    }
}
