package meshlake.motion;

import java.util.Arrays;
import meshlake.api.Partition;
import meshlake.geometry.Vec3;

/**
 * How a cell's volume changes as each of its corners moves.
 *
 * @param ofVolume by corner
 */
record TetGradients(double volume, Vec3[] ofVolume) {
    static TetGradients of(Partition partition, int cell, double[] xyz) {
        Vec3[] ofVolume = new Vec3[4];
        Arrays.setAll(
                ofVolume,
                side -> Vec3.areaVector(
                                Vec3.at(xyz, partition.sideNode(cell, side, 0)),
                                Vec3.at(xyz, partition.sideNode(cell, side, 1)),
                                Vec3.at(xyz, partition.sideNode(cell, side, 2)))
                        .times(-1 / 3.0));
        Vec3 edge = Vec3.at(xyz, partition.cellNode(cell, 0)).minus(Vec3.at(xyz, partition.cellNode(cell, 1)));
        return new TetGradients(ofVolume[0].dot(edge), ofVolume);
    }

    /** The gradient of a corner's barycentric coordinate. */
    Vec3 ofCoordinate(int corner) {
        return ofVolume[corner].times(1 / volume);
    }
}
