package meshlake.solver;

import java.io.Serializable;
import java.util.Set;
import java.util.stream.Stream;
import meshlake.api.Location;
import meshlake.api.Partition;
import meshlake.geometry.Vec3;
import meshlake.motion.Load;

/** The patches of a body, with the regions inside it, which tell from which side a face is pressed. */
record Skin(Set<String> patches, Set<String> cargo) implements Serializable {
    /** The load on a partition's own faces from a pressure on nodes, on faces or else on cells. */
    Load load(Partition part, String field, Vec3 centre) {
        Location location = Stream.of(Location.NODE, Location.FACE)
                .filter(place -> part.hasField(field, place))
                .findFirst()
                .orElse(Location.CELL);
        double[] values = part.field(field, location);
        double[] xyz = part.positions();
        Load sum = Load.NONE;
        Vec3[] arms = new Vec3[3];
        double[] pressures = new double[3];
        for (int face = 0; face < part.count(Location.FACE); face++) {
            if (!part.owns(Location.FACE, face) || !patches.contains(part.patch(face))) {
                continue;
            }
            int host = part.faceCell(face);
            int across = part.neighbour(host, part.faceSide(face));
            int wetted = cargo.contains(part.region(host)) ? across : host;
            if (wetted < 0 || cargo.contains(part.region(wetted))) {
                continue;
            }
            for (int k = 0; k < 3; k++) {
                int node = part.sideNode(host, part.faceSide(face), wetted == host ? 2 - k : k);
                arms[k] = Vec3.at(xyz, node).minus(centre);
                pressures[k] = values[location == Location.NODE ? node : location == Location.FACE ? face : wetted];
            }
            sum = sum.plus(1, Load.ofPressure(arms, pressures));
        }
        return sum;
    }
}
