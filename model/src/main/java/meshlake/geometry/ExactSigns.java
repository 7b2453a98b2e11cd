package meshlake.geometry;

import java.math.BigInteger;

/**
 * Exact signs of determinants. Every double is an integer times a power of two, so one common shift makes all the
 * inputs integers.
 */
final class ExactSigns {
    private static final int FRACTION_BITS = 52;

    private ExactSigns() {}

    static int orientation(Vec3 a, Vec3 b, Vec3 c, Vec3 d) {
        // Faces of machined parts often lie along the axes.
        for (int axis = 0; axis < 3; axis++) {
            if (a.get(axis) == b.get(axis) && a.get(axis) == c.get(axis) && a.get(axis) == d.get(axis)) {
                return 0;
            }
        }
        BigInteger[][] arms = arms(a, b, c, d);
        return triple(arms[0], arms[1], arms[2]).signum();
    }

    static int inSphere(Vec3 a, Vec3 b, Vec3 c, Vec3 d, Vec3 point) {
        BigInteger[][] r = arms(point, a, b, c, d);
        return square(r[0])
                .multiply(triple(r[1], r[2], r[3]))
                .subtract(square(r[1]).multiply(triple(r[0], r[2], r[3])))
                .add(square(r[2]).multiply(triple(r[0], r[1], r[3])))
                .subtract(square(r[3]).multiply(triple(r[0], r[1], r[2])))
                .signum();
    }

    /** The vectors from an origin to some points, all scaled alike. */
    private static BigInteger[][] arms(Vec3 origin, Vec3... points) {
        int lowest = lowestExponent(origin);
        for (Vec3 point : points) {
            lowest = Math.min(lowest, lowestExponent(point));
        }
        BigInteger[][] arms = new BigInteger[points.length][3];
        for (int axis = 0; axis < 3; axis++) {
            BigInteger start = whole(origin.get(axis), lowest);
            for (int i = 0; i < points.length; i++) {
                arms[i][axis] = whole(points[i].get(axis), lowest).subtract(start);
            }
        }
        return arms;
    }

    private static int lowestExponent(Vec3 point) {
        int lowest = Double.MAX_EXPONENT;
        for (int axis = 0; axis < 3; axis++) {
            lowest = point.get(axis) == 0 ? lowest : Math.min(lowest, Math.getExponent(point.get(axis)));
        }
        return lowest;
    }

    private static BigInteger whole(double value, int lowestExponent) {
        int exponent = Math.getExponent(value);
        return BigInteger.valueOf((long) Math.scalb(value, FRACTION_BITS - exponent))
                .shiftLeft(exponent - lowestExponent);
    }

    private static BigInteger triple(BigInteger[] u, BigInteger[] v, BigInteger[] w) {
        BigInteger sum = BigInteger.ZERO;
        for (int i = 0; i < 3; i++) {
            int j = (i + 1) % 3;
            int k = (i + 2) % 3;
            sum = sum.add(u[j].multiply(v[k]).subtract(u[k].multiply(v[j])).multiply(w[i]));
        }
        return sum;
    }

    private static BigInteger square(BigInteger[] v) {
        return v[0].multiply(v[0]).add(v[1].multiply(v[1])).add(v[2].multiply(v[2]));
    }
}
