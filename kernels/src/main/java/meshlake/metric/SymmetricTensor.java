package meshlake.metric;

import java.io.Serializable;
import java.util.function.IntFunction;
import meshlake.geometry.Vec3;

/** A symmetric 3 by 3 matrix. Its components are in the order of a tensor field's. */
public record SymmetricTensor(double xx, double yy, double zz, double xy, double yz, double xz)
        implements Serializable {
    public static final int COMPONENTS = 6;
    public static final SymmetricTensor ZERO = isotropic(0);
    static final SymmetricTensor IDENTITY = isotropic(1);

    /** Up to this norm, the exponential's series is cut off with an error below 1e-8. */
    private static final double SERIES_NORM = 0.25;

    private static final int SERIES_TERMS = 6;

    public static SymmetricTensor isotropic(double value) {
        return new SymmetricTensor(value, value, value, 0, 0, 0);
    }

    /** The symmetric part of the outer product of two vectors. */
    static SymmetricTensor outer(Vec3 u, Vec3 v) {
        return new SymmetricTensor(
                u.x() * v.x(),
                u.y() * v.y(),
                u.z() * v.z(),
                (u.x() * v.y() + u.y() * v.x()) / 2,
                (u.y() * v.z() + u.z() * v.y()) / 2,
                (u.x() * v.z() + u.z() * v.x()) / 2);
    }

    /** The tensor in a row of a field of six components. */
    public static SymmetricTensor at(double[] values, int row) {
        return from(values, COMPONENTS * row);
    }

    static SymmetricTensor from(double[] values, int at) {
        return new SymmetricTensor(
                values[at], values[at + 1], values[at + 2], values[at + 3], values[at + 4], values[at + 5]);
    }

    /** The values of a field with a tensor in each row. */
    public static double[] field(int rows, IntFunction<SymmetricTensor> ofRow) {
        double[] values = new double[COMPONENTS * rows];
        for (int row = 0; row < rows; row++) {
            ofRow.apply(row).store(values, row);
        }
        return values;
    }

    public void store(double[] values, int row) {
        copyTo(values, COMPONENTS * row);
    }

    void copyTo(double[] values, int at) {
        values[at] = xx;
        values[at + 1] = yy;
        values[at + 2] = zz;
        values[at + 3] = xy;
        values[at + 4] = yz;
        values[at + 5] = xz;
    }

    /** This plus {@code scale} times the other. */
    public SymmetricTensor plus(double scale, SymmetricTensor other) {
        return new SymmetricTensor(
                xx + scale * other.xx,
                yy + scale * other.yy,
                zz + scale * other.zz,
                xy + scale * other.xy,
                yz + scale * other.yz,
                xz + scale * other.xz);
    }

    public SymmetricTensor times(double scale) {
        return new SymmetricTensor(scale * xx, scale * yy, scale * zz, scale * xy, scale * yz, scale * xz);
    }

    public Vec3 times(Vec3 v) {
        return new Vec3(
                xx * v.x() + xy * v.y() + xz * v.z(),
                xy * v.x() + yy * v.y() + yz * v.z(),
                xz * v.x() + yz * v.y() + zz * v.z());
    }

    /** The product with a tensor of the same principal axes, such as a power of this one. */
    public SymmetricTensor timesCoaxial(SymmetricTensor o) {
        return new SymmetricTensor(
                xx * o.xx + xy * o.xy + xz * o.xz,
                xy * o.xy + yy * o.yy + yz * o.yz,
                xz * o.xz + yz * o.yz + zz * o.zz,
                xx * o.xy + xy * o.yy + xz * o.yz,
                xy * o.xz + yy * o.yz + yz * o.zz,
                xx * o.xz + xy * o.yz + xz * o.zz);
    }

    /** The product {@code outer * this * outer}. */
    public SymmetricTensor between(SymmetricTensor outer) {
        Vec3 x = new Vec3(outer.xx, outer.xy, outer.xz);
        Vec3 y = new Vec3(outer.xy, outer.yy, outer.yz);
        Vec3 z = new Vec3(outer.xz, outer.yz, outer.zz);
        Vec3 ofX = times(x), ofY = times(y);
        return new SymmetricTensor(x.dot(ofX), y.dot(ofY), z.dot(times(z)), y.dot(ofX), z.dot(ofY), z.dot(ofX));
    }

    public double trace() {
        return xx + yy + zz;
    }

    /** The Frobenius norm. */
    public double norm() {
        return Math.sqrt(xx * xx + yy * yy + zz * zz + 2 * (xy * xy + yz * yz + xz * xz));
    }

    public double determinant() {
        return xx * (yy * zz - yz * yz) + xy * (xz * yz - xy * zz) + xz * (xy * yz - xz * yy);
    }

    public SymmetricTensor inverse() {
        return adjugate().times(1 / determinant());
    }

    public Vec3 solve(Vec3 right) {
        return adjugate().times(right).times(1 / determinant());
    }

    /** By scaling and squaring, which is several times faster than finding the principal axes. */
    public SymmetricTensor exp() {
        double mean = trace() / 3;
        SymmetricTensor deviator = plus(-mean, IDENTITY);
        int squarings = Math.max(0, Math.getExponent(deviator.norm() / SERIES_NORM) + 1);
        SymmetricTensor small = deviator.times(Math.scalb(1.0, -squarings));
        SymmetricTensor sum = IDENTITY.plus(1.0 / SERIES_TERMS, small);
        for (int term = SERIES_TERMS - 1; term > 0; term--) {
            sum = IDENTITY.plus(1.0 / term, small.timesCoaxial(sum));
        }
        for (int i = 0; i < squarings; i++) {
            sum = sum.timesCoaxial(sum);
        }
        return sum.times(StrictMath.exp(mean));
    }

    public SymmetricTensor log() {
        return PrincipalAxes.of(this).tensor(StrictMath::log);
    }

    private SymmetricTensor adjugate() {
        return new SymmetricTensor(
                yy * zz - yz * yz,
                xx * zz - xz * xz,
                xx * yy - xy * xy,
                xz * yz - xy * zz,
                xy * xz - xx * yz,
                xy * yz - xz * yy);
    }
}
