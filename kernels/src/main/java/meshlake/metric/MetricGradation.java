package meshlake.metric;

import java.io.Serializable;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;

/**
 * Limits how fast a metric's sizes grow. Each node's ellipsoid of unit edges is enlarged with the distance to each neighbour,
 * and the neighbour's is cut down to fit inside that.
 *
 * @param slope by how much every size may grow per unit of distance
 */
public record MetricGradation(double slope) implements Serializable {
    /** Ellipsoids that stick out by less than this factor are left alone, which ends the sweeps early. */
    private static final double SLACK = 1.02;

    /** The logarithms of the graded metric. A node that needs no change keeps its bits. */
    public double[] graded(Mesh partition, double[] logarithms) {
        int count = partition.nodes().count();
        double[] sizes = SymmetricTensor.field(
                count, node -> SymmetricTensor.at(logarithms, node).times(-0.5).exp());
        boolean[] changed = new boolean[count];
        new NodeNeighbours(partition).spread((from, to) -> {
            Vec3 edge = partition.nodes().point(from).minus(partition.nodes().point(to));
            SymmetricTensor limit =
                    SymmetricTensor.at(sizes, from).plus(slope * edge.length(), SymmetricTensor.IDENTITY);
            SymmetricTensor size = SymmetricTensor.at(sizes, to);
            if (fitsInside(size, limit.times(SLACK))) {
                return false;
            }
            intersection(size, limit).store(sizes, to);
            changed[to] = true;
            return true;
        });
        return SymmetricTensor.field(
                count,
                node -> changed[node]
                        ? SymmetricTensor.at(sizes, node).log().times(-2)
                        : SymmetricTensor.at(logarithms, node));
    }

    /** Merges the logarithms that two partitions have for a node. The first is kept unless the second is noticeably finer. */
    public static double[] merged(double[] logarithm, double[] other) {
        SymmetricTensor size = SymmetricTensor.at(logarithm, 0).times(-0.5).exp(),
                limit = SymmetricTensor.at(other, 0).times(-0.5).exp();
        // With half the slack, a change that one partition made is never dropped, which would make it again for ever.
        return fitsInside(size, limit.times(Math.sqrt(SLACK)))
                ? logarithm
                : SymmetricTensor.field(
                        1, row -> intersection(size, limit).log().times(-2));
    }

    /** Of two metrics given by their logarithms: the logarithm of the coarsest that is as fine as both in every direction. */
    public static SymmetricTensor finerOf(SymmetricTensor logarithm, SymmetricTensor other) {
        return intersection(logarithm.times(-0.5).exp(), other.times(-0.5).exp())
                .log()
                .times(-2);
    }

    /** An ellipsoid is the image of the unit ball under a tensor. */
    private static boolean fitsInside(SymmetricTensor inner, SymmetricTensor outer) {
        SymmetricTensor room =
                SymmetricTensor.IDENTITY.plus(-1, inner.timesCoaxial(inner).between(outer.inverse()));
        return room.xx() > 0 && room.xx() * room.yy() > room.xy() * room.xy() && room.determinant() > 0;
    }

    /** The largest ellipsoid inside both, found where the second is the unit ball. */
    private static SymmetricTensor intersection(SymmetricTensor first, SymmetricTensor second) {
        SymmetricTensor squared = PrincipalAxes.of(first.timesCoaxial(first).between(second.inverse()))
                .tensor(value -> Math.min(1, value));
        return PrincipalAxes.of(squared.between(second)).tensor(Math::sqrt);
    }
}
