package meshlake.structure;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import meshlake.api.Communicator;
import meshlake.api.Location;
import meshlake.api.Partition;
import meshlake.geometry.Vec3;

/** The shape of a burning solid halfway through a move. A step in time is of second order only if it is taken on that. */
final class MidwayShape {
    private MidwayShape() {}

    /** The reference positions halfway. They are those at the end if any node goes further in half the move than its cell is high. */
    static double[] of(Partition partition, Communicator communicator, Set<String> regions) {
        double[] end = partition.referencePositions(), midway = partition.oldReferencePositions();
        Arrays.setAll(midway, i -> (midway[i] + end[i]) / 2);
        boolean isNear = IntStream.range(0, partition.count(Location.CELL))
                .filter(cell -> regions.contains(partition.region(cell)))
                .allMatch(cell -> isNear(partition, cell, midway, end));
        return communicator.allReduce(new double[] {isNear ? 1 : 0}, Math::min)[0] > 0 ? midway : end;
    }

    private static boolean isNear(Partition partition, int cell, double[] midway, double[] end) {
        for (int side = 0; side < 4; side++) {
            Vec3 first = Vec3.at(midway, partition.sideNode(cell, side, 0));
            Vec3 outward = Vec3.areaVector(
                    first,
                    Vec3.at(midway, partition.sideNode(cell, side, 1)),
                    Vec3.at(midway, partition.sideNode(cell, side, 2)));
            double height = outward.dot(first.minus(Vec3.at(midway, partition.cellNode(cell, side))));
            for (int corner = 0; corner < 4; corner++) {
                int node = partition.cellNode(cell, corner);
                if (!(Math.abs(outward.dot(Vec3.at(end, node).minus(Vec3.at(midway, node)))) < height)) {
                    return false;
                }
            }
        }
        return true;
    }
}
