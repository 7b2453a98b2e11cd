package meshlake.spark;

import java.util.List;
import meshlake.geometry.Box;
import meshlake.mesh.Field;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import org.apache.spark.api.java.function.Function;

/**
 * The partitions of a mesh that lie near a local change, as a mesh of their own. The others then cost nothing, not even a
 * task. The change must leave the nodes that the subdomain shares with them as they are.
 */
public final class Subdomain {
    private final DistributedMesh whole;
    private final int[] indices;
    private final DistributedMesh mesh;

    private Subdomain(DistributedMesh whole, int[] indices) {
        this.whole = whole;
        this.indices = indices;
        mesh = isWhole() ? whole : whole.select(indices);
    }

    /** The partitions that meet any of the boxes. A subdomain must find its own shared nodes, so for over half it is the whole. */
    public static Subdomain meeting(DistributedMesh whole, List<Box> boxes) {
        int[] near = FlatArrays.where(
                whole.partitionCount(),
                index -> boxes.stream().anyMatch(whole.summaries().get(index).box()::meets));
        return near.length == 0 || 2 * near.length > whole.partitionCount() ? all(whole) : new Subdomain(whole, near);
    }

    public static Subdomain all(DistributedMesh whole) {
        return new Subdomain(whole, FlatArrays.indices(whole.partitionCount()));
    }

    public boolean isWhole() {
        return indices.length == whole.partitionCount();
    }

    public DistributedMesh mesh() {
        return mesh;
    }

    /** Its share of values that every partition of the whole mesh has. */
    public <T> Parts<T> select(Parts<T> values) {
        return isWhole() ? values : values.select(indices);
    }

    /** Values for the whole mesh: the given ones in the subdomain, and elsewhere what a function makes of the partition. */
    public <T> Parts<T> extend(Parts<T> values, Function<Mesh, T> elsewhere) {
        return isWhole() ? values : whole.parts().map(elsewhere).replacing(indices, values);
    }

    /** The whole mesh with the changed subdomain in it. A field that the subdomain has lost is lost everywhere. */
    public DistributedMesh putBack(DistributedMesh changed) {
        if (isWhole()) {
            return changed;
        }
        List<Field> kinds = changed.template().fields();
        return whole.replacing(
                indices,
                changed,
                changed.hasTopologyOf(mesh),
                partition -> partition.withFields(kinds.stream()
                        .map(kind ->
                                partition.field(kind.name(), kind.location()).orElseThrow())
                        .toList()));
    }
}
