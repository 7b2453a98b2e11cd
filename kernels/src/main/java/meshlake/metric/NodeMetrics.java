package meshlake.metric;

import java.util.Arrays;
import meshlake.geometry.Vec3;
import meshlake.quality.ShapeMeasure;
import meshlake.quality.TetShape;

/**
 * Lengths and shapes in a metric that is given at nodes, as the Unstructured Grid Adaptation Working Group defines them.
 * Each node holds the square root of its tensor, which maps a cell of the shape asked to a regular one with edges of one.
 * An instance holds scratch space, and is not thread-safe.
 */
public final class NodeMetrics implements ShapeMeasure {
    /** A root and its determinant. */
    private static final int STRIDE = SymmetricTensor.COMPONENTS + 1;

    /** The map magnifies rounding errors, so a cell below this cubed mean ratio must be valid without it too. */
    private static final double DOUBTFUL = 1e-6;

    private double[] roots;
    private final double[] mapped = new double[12];

    public NodeMetrics(int capacity) {
        roots = new double[STRIDE * capacity];
    }

    public static NodeMetrics of(double[] logarithms) {
        int count = logarithms.length / SymmetricTensor.COMPONENTS;
        NodeMetrics metrics = new NodeMetrics(count);
        for (int node = 0; node < count; node++) {
            metrics.set(node, SymmetricTensor.at(logarithms, node));
        }
        return metrics;
    }

    /** Gives a node the metric with this logarithm. */
    public void set(int node, SymmetricTensor logarithm) {
        if (STRIDE * node >= roots.length) {
            roots = Arrays.copyOf(roots, STRIDE * (node * 3 / 2 + 16));
        }
        SymmetricTensor root = logarithm.times(0.5).exp();
        root.copyTo(roots, STRIDE * node);
        roots[STRIDE * node + SymmetricTensor.COMPONENTS] = root.determinant();
    }

    public SymmetricTensor root(int node) {
        return SymmetricTensor.from(roots, STRIDE * node);
    }

    /** The volume in the metric of a unit of volume. */
    public double density(int node) {
        return roots[STRIDE * node + SymmetricTensor.COMPONENTS];
    }

    public double length(double[] xyz, int a, int b) {
        return length(Vec3.at(xyz, b).minus(Vec3.at(xyz, a)), a, b);
    }

    /** The length of an edge along which the metric changes geometrically, from one node's to another's. */
    public double length(Vec3 edge, int a, int b) {
        double first = root(a).times(edge).length(),
                second = root(b).times(edge).length();
        // Within 0.01% of the logarithmic mean up to a ratio of two, and within 1% up to ten.
        return (4 * Math.sqrt(first * second) + first + second) * (1.0 / 6);
    }

    @Override
    public int finer(int frame, int other) {
        return density(other) > density(frame) ? other : frame;
    }

    @Override
    public double meanRatioCubed(int frame, double[] xyz, int a, int b, int c, int d) {
        Vec3 origin = Vec3.at(xyz, a);
        Vec3 u = Vec3.at(xyz, b).minus(origin),
                v = Vec3.at(xyz, c).minus(origin),
                w = Vec3.at(xyz, d).minus(origin);
        double determinant = density(frame) * u.cross(v).dot(w);
        if (!(determinant > 0)) {
            return 0;
        }
        double squares = squaredEdges(root(frame), u, v, w);
        double ratio = TetShape.REGULAR * determinant * determinant / (squares * squares * squares);
        return ratio > DOUBTFUL || TetShape.meanRatioCubed(xyz, a, b, c, d) > 0 ? ratio : 0;
    }

    @Override
    public void dihedralCosines(int frame, double[] xyz, int a, int b, int c, int d, double[] out) {
        SymmetricTensor root = root(frame);
        Vec3 origin = Vec3.at(xyz, a);
        root.times(Vec3.at(xyz, b).minus(origin)).store(mapped, 1);
        root.times(Vec3.at(xyz, c).minus(origin)).store(mapped, 2);
        root.times(Vec3.at(xyz, d).minus(origin)).store(mapped, 3);
        TetShape.dihedralCosines(mapped, 0, 1, 2, 3, out);
    }

    /** The sum over all six edges of a cell, from the three at one corner. */
    private static double squaredEdges(SymmetricTensor root, Vec3 first, Vec3 second, Vec3 third) {
        Vec3 u = root.times(first), v = root.times(second), w = root.times(third);
        return 3 * (u.dot(u) + v.dot(v) + w.dot(w)) - 2 * (u.dot(v) + v.dot(w) + w.dot(u));
    }
}
