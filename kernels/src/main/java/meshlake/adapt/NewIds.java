package meshlake.adapt;

import java.io.Serializable;
import java.util.Arrays;
import meshlake.mesh.Cells;
import meshlake.mesh.Mesh;
import meshlake.mesh.Nodes;

/**
 * A count of new nodes and cells, or the first ids to give them. No new entity is shared between submeshes, so each
 * submesh numbers its own provisionally, and a prefix sum of the counts gives the final ids.
 */
public record NewIds(long nodes, long cells) implements Serializable {
    static final long PROVISIONAL = 1L << 60;

    public static NewIds neededBy(Mesh submesh) {
        return new NewIds(
                provisional(submesh.nodes().ids()), provisional(submesh.cells().ids()));
    }

    public NewIds plus(NewIds more) {
        return new NewIds(nodes + more.nodes, cells + more.cells);
    }

    public Mesh assignTo(Mesh submesh) {
        return new Mesh(
                submesh.labels(),
                new Nodes(shifted(submesh.nodes().ids(), nodes), submesh.nodes().xyz()),
                new Cells(
                        shifted(submesh.cells().ids(), cells),
                        submesh.cells().nodes(),
                        submesh.cells().regions()),
                submesh.faces(),
                submesh.fields());
    }

    private static long provisional(long[] ids) {
        return ids.length == 0 ? 0 : Math.max(0, ids[ids.length - 1] - PROVISIONAL + 1);
    }

    private static long[] shifted(long[] ids, long first) {
        long[] shifted = new long[ids.length];
        Arrays.setAll(shifted, i -> ids[i] < PROVISIONAL ? ids[i] : ids[i] - PROVISIONAL + first);
        return shifted;
    }
}
