package meshlake.body;

import java.util.Set;
import java.util.stream.Stream;
import meshlake.api.Location;
import meshlake.api.Partition;
import meshlake.api.PureTask;
import meshlake.geometry.Vec3;
import meshlake.motion.BodyLoad;

/**
 * Integrates a pressure over the wetted faces of a body in one partition, to a force and a torque about a centre.
 *
 * @param enclosedRegions those inside the body; the pressure acts from the other side of each face
 * @param field on nodes, on faces or else on cells
 */
record PressureLoad(Set<String> patches, Set<String> enclosedRegions, String field, Vec3 centre)
        implements PureTask<BodyLoad> {
    @Override
    public BodyLoad on(Partition partition) {
        Location location = Stream.of(Location.NODE, Location.FACE)
                .filter(place -> partition.hasField(field, place))
                .findFirst()
                .orElse(Location.CELL);
        double[] values = partition.field(field, location);
        double[] xyz = partition.positions();
        BodyLoad sum = BodyLoad.NONE;
        Vec3[] arms = new Vec3[3];
        double[] pressures = new double[3];
        for (int face = 0; face < partition.count(Location.FACE); face++) {
            if (!partition.owns(Location.FACE, face) || !patches.contains(partition.patch(face))) {
                continue;
            }
            int host = partition.faceCell(face);
            int across = partition.neighbour(host, partition.faceSide(face));
            int wetted = enclosedRegions.contains(partition.region(host)) ? across : host;
            if (wetted < 0 || enclosedRegions.contains(partition.region(wetted))) {
                continue;
            }
            for (int k = 0; k < 3; k++) {
                int node = partition.sideNode(host, partition.faceSide(face), wetted == host ? 2 - k : k);
                arms[k] = Vec3.at(xyz, node).minus(centre);
                pressures[k] = values[location == Location.NODE ? node : location == Location.FACE ? face : wetted];
            }
            sum = sum.plus(1, BodyLoad.ofPressure(arms, pressures));
        }
        return sum;
    }
}
