package meshlake.stage;

import java.util.Arrays;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;
import meshlake.spark.DistributedMesh;

/** Multiplies the lengths of a mesh by a factor, to change its unit. */
public final class MeshScaling {
    private MeshScaling() {}

    /** The user's fields keep their values. Meshlake's own hold lengths, so they are dropped. */
    public static Mesh scaled(Mesh mesh, double factor) {
        return mesh.withCoordinates(times(mesh.nodes().xyz(), factor)).keepingFields(Field::outlastsRun);
    }

    public static DistributedMesh scaled(DistributedMesh mesh, double factor) {
        return factor == 1 ? mesh : mesh.withSameTopology(mesh.parts().map(partition -> scaled(partition, factor)));
    }

    /** Scales a node field of lengths, or of a metric's tensors, if the mesh has it. */
    public static DistributedMesh withScaledField(DistributedMesh mesh, String name, double factor) {
        return mesh.withSameTopology(mesh.parts()
                .map(partition -> partition
                        .field(name, Location.NODE)
                        .map(field -> partition.withField(field.withValues(
                                times(field.values(), field.components() == 1 ? factor : 1 / (factor * factor)))))
                        .orElse(partition)));
    }

    private static double[] times(double[] values, double factor) {
        return Arrays.stream(values).map(value -> factor * value).toArray();
    }
}
