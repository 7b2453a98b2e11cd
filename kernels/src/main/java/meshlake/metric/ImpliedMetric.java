package meshlake.metric;

import meshlake.geometry.Vec3;
import meshlake.mesh.FrozenCells;
import meshlake.mesh.Mesh;
import meshlake.mesh.Tet;

/**
 * The metric that a mesh already has. Each cell is regular in exactly one metric, and a node takes the mean of those
 * metrics' logarithms over its cells.
 */
public final class ImpliedMetric {
    /** How many values {@link #nodeSums} gives for each node. */
    public static final int SUMS = SymmetricTensor.COMPONENTS + 1;

    /** A flatter cell is taken to have this ratio of its squared sizes, which rounding would swamp. */
    private static final double FLATTEST = 1e-13;

    private ImpliedMetric() {}

    /** Sums over the cells at each node, which add up over partitions: their logarithms, and their number. */
    public static double[] nodeSums(Mesh partition) {
        double[] sums = new double[SUMS * partition.nodes().count()];
        FrozenCells frozen = new FrozenCells(partition);
        for (int cell = 0; cell < partition.cells().count(); cell++) {
            double weight = frozen.weight(cell);
            SymmetricTensor logarithm =
                    frozen.has(cell) ? withoutStretch(ofCell(partition, cell)) : ofCell(partition, cell);
            for (int k = 0; k < 4; k++) {
                int at = SUMS * partition.cells().node(cell, k);
                SymmetricTensor.from(sums, at).plus(weight, logarithm).copyTo(sums, at);
                sums[at + SymmetricTensor.COMPONENTS] += weight;
            }
        }
        return sums;
    }

    /** The logarithm at each node. */
    public static double[] of(double[] nodeSums) {
        return SymmetricTensor.field(
                nodeSums.length / SUMS,
                node -> SymmetricTensor.from(nodeSums, SUMS * node)
                        .times(1 / nodeSums[SUMS * node + SymmetricTensor.COMPONENTS]));
    }

    /** The logarithms of a metric with the principal sizes of one, along the principal axes of another. */
    public static double[] turned(double[] sizesFrom, double[] axesFrom) {
        return SymmetricTensor.field(
                sizesFrom.length / SymmetricTensor.COMPONENTS,
                node -> new PrincipalAxes(
                                PrincipalAxes.of(SymmetricTensor.at(sizesFrom, node))
                                        .values(),
                                PrincipalAxes.of(SymmetricTensor.at(axesFrom, node))
                                        .vectors())
                        .tensor(value -> value));
    }

    /** Grading would carry the thinness of a frozen layer into the cells beside it. */
    private static SymmetricTensor withoutStretch(SymmetricTensor logarithm) {
        PrincipalAxes axes = PrincipalAxes.of(logarithm);
        return axes.tensor(any -> axes.value(0));
    }

    /** The outer products of a regular cell's edges of one add up to twice the identity. */
    private static SymmetricTensor ofCell(Mesh mesh, int cell) {
        SymmetricTensor sum = SymmetricTensor.ZERO;
        for (int edge = 0; edge < 6; edge++) {
            Vec3 along = mesh.nodes()
                    .point(mesh.cells().node(cell, Tet.edgeCorner(edge, 1)))
                    .minus(mesh.nodes().point(mesh.cells().node(cell, Tet.edgeCorner(edge, 0))));
            sum = sum.plus(0.5, SymmetricTensor.outer(along, along));
        }
        double least = FLATTEST * sum.trace() + Double.MIN_NORMAL;
        return PrincipalAxes.of(sum).tensor(squared -> -StrictMath.log(Math.max(least, squared)));
    }
}
