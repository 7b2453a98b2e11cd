package meshlake.metric;

import java.io.Serializable;
import java.util.Arrays;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;

/**
 * How far the features of a field have moved through a mesh. A front that moves by d changes the field by d times its total
 * variation, however thin it is. So the ratio of the two is the mean distance of all features, each weighted by its strength.
 * Both add up over partitions.
 *
 * @param change the integral of the change's magnitude
 * @param variation the integral of the gradient's magnitude
 */
public record FieldTravel(double change, double variation) implements Serializable {
    /** Of one field at two times, on the same nodes and cells. Cells where it is not a number are left out. */
    public static FieldTravel of(Mesh partition, Field before, Field after) {
        double change = 0, variation = 0;
        for (int component = 0; component < after.components(); component++) {
            double[] old = atNodes(partition, before, component), now = atNodes(partition, after, component);
            for (int cell = 0; cell < partition.cells().count(); cell++) {
                double difference = 0;
                Vec3 gradient = Vec3.ZERO;
                for (int k = 0; k < 4; k++) {
                    int node = partition.cells().node(cell, k);
                    difference += Math.abs(now[node] - old[node]) / 4;
                    gradient = gradient.plus(
                            (now[node] - now[partition.cells().node(cell, 0)]) / 3, partition.sideArea(4 * cell + k));
                }
                if (Double.isFinite(difference)) {
                    change += difference * partition.volume(cell);
                    variation += gradient.length();
                }
            }
        }
        return new FieldTravel(change, variation);
    }

    public FieldTravel plus(FieldTravel other) {
        return new FieldTravel(change + other.change, variation + other.variation);
    }

    /** Zero for a field that is the same everywhere. */
    public double distance() {
        return variation > 0 ? change / variation : 0;
    }

    private static double[] atNodes(Mesh partition, Field field, int component) {
        double[] sums = new double[partition.nodes().count()], counts = new double[sums.length];
        int[] corners = partition.cells().nodes();
        for (int place = 0; place < corners.length; place++) {
            int row = field.location() == Location.NODE ? corners[place] : place / 4;
            sums[corners[place]] += field.values()[field.components() * row + component];
            counts[corners[place]]++;
        }
        Arrays.setAll(sums, node -> sums[node] / counts[node]);
        return sums;
    }
}
