package meshlake.transfer;

import com.carrotsearch.hppc.IntHashSet;
import java.util.Arrays;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;

/** The regions and patches within which fields are transferred and conserved. */
final class Tags {
    private Tags() {}

    /** The tag of each row. Nodes may lie in several regions, and all count under one tag. */
    static int[] of(Mesh partition, Location location) {
        return switch (location) {
            case NODE -> new int[partition.nodes().count()];
            case CELL -> partition.cells().regions();
            case FACE -> partition.faces().patches();
        };
    }

    /** Each tag once, ascending. */
    static int[] distinct(int[] tags) {
        int[] distinct = IntHashSet.from(tags).toArray();
        Arrays.sort(distinct);
        return distinct;
    }
}
