package meshlake.smooth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import meshlake.geometry.Vec3;
import meshlake.metric.NodeMetrics;
import meshlake.metric.SymmetricTensor;
import meshlake.quality.ShapeMeasure;
import org.jspecify.annotations.Nullable;

/**
 * The objective of smoothing, as a function of one node's position, and Newton's method on it. It is the sum over the
 * node's cells of the inverse mean ratio to the power 3/2. That power needs no cube root, has nearly the same minimum
 * as the plain sum, and weights the worst cells a little more. The function is convex, and infinite where a cell
 * inverts.
 *
 * <p>If a cell is inverted already, each volume is regularised: replaced by a smooth, positive function of it, as in
 * Escobar and others, "Simultaneous untangling and smoothing of tetrahedral meshes" (2003).
 *
 * <p>In a metric, each cell is mapped by its own frame. One frame for the whole ball would even out the sizes, and so undo a
 * graded layer.
 */
public final class Distortion {
    private static final int STRIDE = 8;
    private static final int HALVINGS = 6;

    /** A step that changes no volume by this fraction is well within the quadratic model, and needs no line search. */
    private static final double SHORT_STEP = 0.25;

    /** The least regularisation parameter, as a fraction of the cube of the local edge length. */
    private static final double MIN_REGULARISATION = 0.01;

    /**
     * For each cell: the opposite face's centroid relative to the origin, its normal, the constant term of the sum of
     * squared edges, and a weight.
     */
    private double[] terms = new double[STRIDE * 64];

    private final @Nullable NodeMetrics metrics;

    /** In a metric, what each cell's terms were mapped by. */
    private final List<SymmetricTensor> roots = new ArrayList<>();

    private int count;
    private Vec3 origin = Vec3.ZERO;
    private double minDeterminant;
    private double regularisation;
    private double value;

    public Distortion(ShapeMeasure measure) {
        metrics = measure instanceof NodeMetrics tensors ? tensors : null;
    }

    /** Prepares to move a node from where it now is; its cells follow by {@link #add}. */
    public void clear(Vec3 centre) {
        origin = centre;
        count = 0;
        roots.clear();
        minDeterminant = Double.POSITIVE_INFINITY;
    }

    /** As {@link NodeBall#add}. */
    public void add(double[] xyz, int[] connectivity, int place, double weight) {
        int t = STRIDE * count++;
        if (t == terms.length) {
            terms = Arrays.copyOf(terms, 2 * t);
        }
        // Flipping bits of a corner's number permutes the corners evenly, so these keep the cell's handedness.
        int a = 3 * connectivity[place ^ 1], b = 3 * connectivity[place ^ 3], c = 3 * connectivity[place ^ 2];
        double ux = xyz[b] - xyz[a], uy = xyz[b + 1] - xyz[a + 1], uz = xyz[b + 2] - xyz[a + 2];
        double vx = xyz[c] - xyz[a], vy = xyz[c + 1] - xyz[a + 1], vz = xyz[c + 2] - xyz[a + 2];
        double x = xyz[a] - origin.x() + (ux + vx) * (1.0 / 3);
        double y = xyz[a + 1] - origin.y() + (uy + vy) * (1.0 / 3);
        double z = xyz[a + 2] - origin.z() + (uz + vz) * (1.0 / 3);
        Vec3 centroid = new Vec3(x, y, z), u = new Vec3(ux, uy, uz), v = new Vec3(vx, vy, vz);
        if (metrics == null) {
            addFace(t, centroid, u, v, weight);
        } else {
            SymmetricTensor root = metrics.root(metrics.frameOf(connectivity[place], a / 3, b / 3, c / 3));
            roots.add(root);
            addFace(t, root.times(centroid), root.times(u), root.times(v), weight);
        }
    }

    private void addFace(int t, Vec3 centroid, Vec3 u, Vec3 v, double weight) {
        double x = centroid.x(), y = centroid.y(), z = centroid.z();
        double ux = u.x(), uy = u.y(), uz = u.z(), vx = v.x(), vy = v.y(), vz = v.z();
        double nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
        double determinant = -(x * nx + y * ny + z * nz);
        minDeterminant = determinant < minDeterminant ? determinant : minDeterminant;
        double[] to = terms;
        to[t + 7] = weight == 1 ? 1 : 1 / Math.sqrt(weight);
        to[t + 6] = 8.0 / 3 * (ux * (ux - vx) + uy * (uy - vy) + uz * (uz - vz) + vx * vx + vy * vy + vz * vz);
        to[t + 5] = nz;
        to[t + 4] = ny;
        to[t + 3] = nx;
        to[t + 2] = z;
        to[t + 1] = y;
        to[t] = x;
    }

    public boolean isTangled() {
        return !(minDeterminant > 0);
    }

    /** Whether the function is lower at the point than where the last {@link #newtonMove} began. */
    public boolean isLowerAt(Vec3 point) {
        return valueAt(point.minus(origin)) < value;
    }

    /**
     * The position after one Newton step times {@code relaxation}, halved until the function falls. The old position if
     * it never does.
     */
    public Vec3 newtonMove(AllowedDirections directions, double relaxation) {
        regularisation = isTangled() ? regularisation() : 0;
        Vec3 offset = newtonStep(directions).times(relaxation);
        if (!isTangled() && isShort(offset)) {
            return origin.plus(offset);
        }
        for (int halving = 0; halving < HALVINGS; halving++, offset = offset.times(0.5)) {
            if (valueAt(offset) < value) {
                return origin.plus(offset);
            }
        }
        return origin;
    }

    private double regularisation() {
        double squares = 0;
        for (int t = 0; t < STRIDE * count; t += STRIDE) {
            squares += terms[t + 6];
        }
        double edge = Math.sqrt(squares / (4 * count));
        return MIN_REGULARISATION * edge * edge * edge - 0.1 * minDeterminant;
    }

    private boolean isShort(Vec3 offset) {
        for (int t = 0; t < STRIDE * count; t += STRIDE) {
            Vec3 step = mapped(offset, t);
            double change = step.x() * terms[t + 3] + step.y() * terms[t + 4] + step.z() * terms[t + 5];
            double determinant = -(terms[t] * terms[t + 3] + terms[t + 1] * terms[t + 4] + terms[t + 2] * terms[t + 5]);
            if (!(Math.abs(change) < SHORT_STEP * determinant)) {
                return false;
            }
        }
        return true;
    }

    private double valueAt(Vec3 offset) {
        double sum = 0;
        for (int t = 0; t < STRIDE * count; t += STRIDE) {
            Vec3 step = mapped(offset, t);
            double x = step.x() - terms[t], y = step.y() - terms[t + 1], z = step.z() - terms[t + 2];
            double volume = regularise(x * terms[t + 3] + y * terms[t + 4] + z * terms[t + 5]);
            if (!(volume > 0)) {
                return Double.POSITIVE_INFINITY;
            }
            double squares = 3 * (x * x + y * y + z * z) + terms[t + 6];
            sum += terms[t + 7] * squares * Math.sqrt(squares) / volume;
        }
        return sum;
    }

    private Vec3 mapped(Vec3 vector, int t) {
        return metrics == null ? vector : roots.get(t / STRIDE).times(vector);
    }

    private double regularise(double determinant) {
        return regularisation == 0
                ? determinant
                : (determinant + Math.sqrt(determinant * determinant + 4 * regularisation * regularisation)) / 2;
    }

    private Vec3 newtonStep(AllowedDirections directions) {
        double gx = 0, gy = 0, gz = 0, xx = 0, xy = 0, xz = 0, yy = 0, yz = 0, zz = 0, diagonal = 0, sum = 0;
        SymmetricTensor ofMetrics = SymmetricTensor.ZERO;
        for (int t = 0; t < STRIDE * count; t += STRIDE) {
            double x = -terms[t], y = -terms[t + 1], z = -terms[t + 2];
            double determinant = x * terms[t + 3] + y * terms[t + 4] + z * terms[t + 5];
            double volume = regularise(determinant);
            double squares = 3 * (x * x + y * y + z * z) + terms[t + 6];
            double root = 2 * volume - determinant;
            double perBoth = 1 / (squares * root);
            double perSquares = root * perBoth;
            double perVolume = squares * perBoth;
            double f = terms[t + 7] * squares * Math.sqrt(squares) * (regularisation == 0 ? perVolume : 1 / volume);
            // The gradients of the logarithms of the volume, of the squared edges and of the whole term.
            double nx = terms[t + 3] * perVolume, ny = terms[t + 4] * perVolume, nz = terms[t + 5] * perVolume;
            double sx = 6 * x * perSquares, sy = 6 * y * perSquares, sz = 6 * z * perSquares;
            sum += f;
            if (metrics != null) {
                // The chain rule takes each gradient back through the cell's map, and the identity becomes the metric.
                SymmetricTensor map = roots.get(t / STRIDE);
                Vec3 n = map.times(new Vec3(nx, ny, nz)), s = map.times(new Vec3(sx, sy, sz));
                nx = n.x();
                ny = n.y();
                nz = n.z();
                sx = s.x();
                sy = s.y();
                sz = s.z();
                ofMetrics = ofMetrics.plus(9 * f * perSquares, map.timesCoaxial(map));
            } else {
                diagonal += 9 * f * perSquares;
            }
            double lx = 1.5 * sx - nx, ly = 1.5 * sy - ny, lz = 1.5 * sz - nz;
            gx += f * lx;
            gy += f * ly;
            gz += f * lz;
            xx += f * (lx * lx + nx * nx - 1.5 * sx * sx);
            xy += f * (lx * ly + nx * ny - 1.5 * sx * sy);
            xz += f * (lx * lz + nx * nz - 1.5 * sx * sz);
            yy += f * (ly * ly + ny * ny - 1.5 * sy * sy);
            yz += f * (ly * lz + ny * nz - 1.5 * sy * sz);
            zz += f * (lz * lz + nz * nz - 1.5 * sz * sz);
        }
        value = sum;
        SymmetricTensor hessian = new SymmetricTensor(xx + diagonal, yy + diagonal, zz + diagonal, xy, yz, xz);
        return directions.solve(hessian.plus(1, ofMetrics), new Vec3(-gx, -gy, -gz));
    }
}
