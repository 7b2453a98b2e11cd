package meshlake.structure;

import java.util.function.IntFunction;
import meshlake.api.InputException;
import meshlake.api.Location;
import meshlake.api.Partition;
import meshlake.flow.FlowSolver;
import meshlake.geometry.Vec3;

/**
 * Takes the flow's tractions back to the faces' reference positions.
 *
 * @param tractions empty if the mesh has none
 * @param impedances the same
 * @param from where the nodes were when the time began over which the tractions are the mean
 */
record FaceLoads(
        double[] tractions,
        double[] impedances,
        double[] reference,
        double[] from,
        double[] to,
        double ambientPressure) {
    static FaceLoads of(Partition partition, double[] reference, SolidDomain domain, double ambientPressure) {
        boolean isGiven = partition.hasField(domain.traction(), Location.FACE);
        double[] tractions = isGiven ? partition.field(domain.traction(), Location.FACE) : new double[0];
        if (isGiven && tractions.length != 3 * partition.count(Location.FACE)) {
            throw new InputException("The flow's field \"" + domain.traction() + "\" must have three components.");
        }
        return new FaceLoads(
                tractions,
                partition.hasField(FlowSolver.IMPEDANCE, Location.FACE)
                        ? partition.field(FlowSolver.IMPEDANCE, Location.FACE)
                        : new double[0],
                reference,
                domain.isTractionMean() ? partition.oldPositions() : partition.positions(),
                partition.positions(),
                ambientPressure);
    }

    double impedance(int face) {
        return 3 * impedances.length == tractions.length && face < impedances.length
                ? Math.max(0, impedances[face])
                : 0;
    }

    /** The nodes turn anticlockwise seen from the solid. */
    Vec3 force(int face, int[] nodes) {
        if (tractions.length == 0) {
            return Vec3.ZERO;
        }
        Vec3 last = areaVector(nodes, node -> Vec3.at(to, node));
        // Simpson's rule is exact, since an area vector is quadratic in time.
        Vec3 mean = last.plus(areaVector(nodes, node -> Vec3.at(from, node)))
                .plus(4, areaVector(nodes, node -> Vec3.at(from, node).towards(Vec3.at(to, node), 0.5)))
                .times(1 / 6.0);
        Vec3 traction = Vec3.at(tractions, face).times(last.length() / mean.length());
        Vec3 area = areaVector(nodes, node -> Vec3.at(reference, node));
        return area.times(traction.dot(mean.unit()) - ambientPressure)
                .plus(area.length(), traction.across(mean.unit()));
    }

    private static Vec3 areaVector(int[] nodes, IntFunction<Vec3> position) {
        return Vec3.areaVector(position.apply(nodes[0]), position.apply(nodes[1]), position.apply(nodes[2]));
    }
}
