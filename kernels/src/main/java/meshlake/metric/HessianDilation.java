package meshlake.metric;

import java.io.Serializable;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;

/**
 * Gives each node the strongest Hessian within a distance of it, so that a feature which moves that far stays among fine
 * cells. A node's row is that Hessian, and then the place that it came from.
 */
public record HessianDilation(double distance) implements Serializable {
    public static final int WIDTH = SymmetricTensor.COMPONENTS + 3;

    /** A Hessian replaces another only if it is stronger by this factor, which ends the spreading early. */
    private static final double STRONGER = 1.1;

    /** The rows before any spreading. */
    public static double[] rows(Mesh partition, double[] hessians) {
        double[] rows = new double[WIDTH * partition.nodes().count()];
        for (int node = 0; node < partition.nodes().count(); node++) {
            SymmetricTensor.at(hessians, node).copyTo(rows, WIDTH * node);
            partition.nodes().point(node).store(rows, originOf(node));
        }
        return rows;
    }

    public double[] spread(Mesh partition, double[] given) {
        double[] rows = given.clone();
        new NodeNeighbours(partition).spread((from, to) -> {
            boolean takes = SymmetricTensor.from(rows, WIDTH * from).trace()
                            > STRONGER * SymmetricTensor.from(rows, WIDTH * to).trace()
                    && Vec3.at(rows, originOf(from)).distance(partition.nodes().point(to)) <= distance;
            if (takes) {
                System.arraycopy(rows, WIDTH * from, rows, WIDTH * to, WIDTH);
            }
            return takes;
        });
        return rows;
    }

    /** Of the rows that two partitions have for a node. */
    public static double[] stronger(double[] row, double[] other) {
        return SymmetricTensor.at(other, 0).trace() > SymmetricTensor.at(row, 0).trace() ? other : row;
    }

    /** The mean of each node's own Hessian, which may have other directions, and the one that has spread to it. */
    public static double[] hessians(double[] own, double[] rows) {
        return SymmetricTensor.field(
                rows.length / WIDTH,
                node -> SymmetricTensor.at(own, node)
                        .plus(1, SymmetricTensor.from(rows, WIDTH * node))
                        .times(0.5));
    }

    /** Counted in threes, as {@link Vec3#at} does. */
    private static int originOf(int node) {
        return (WIDTH * node + SymmetricTensor.COMPONENTS) / 3;
    }
}
