package meshlake.refine;

import com.carrotsearch.hppc.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Incidence;
import meshlake.mesh.Mesh;

/**
 * The edges of a mesh, each listed under its lower node in the order of its higher one. Nodes are in the order of
 * their ids, so every partition that has all the cells of a node gives that node's edges the same ranks.
 */
public record EdgeTable(int[] starts, int[] ends) implements Serializable {
    public static EdgeTable of(Mesh mesh) {
        Incidence around = Incidence.ofCells(mesh);
        int[] corners = mesh.cells().nodes();
        int[] starts = new int[mesh.nodes().count() + 1];
        int[] lastSeenFrom = FlatArrays.filled(mesh.nodes().count(), -1);
        IntArrayList ends = new IntArrayList();
        for (int node = 0; node < lastSeenFrom.length; node++) {
            for (int i = around.start(node); i < around.end(node); i++) {
                for (int k = 1; k < 4; k++) {
                    int other = corners[around.place(i) ^ k];
                    if (other > node && lastSeenFrom[other] != node) {
                        lastSeenFrom[other] = node;
                        ends.add(other);
                    }
                }
            }
            starts[node + 1] = ends.size();
            Arrays.sort(ends.buffer, starts[node], ends.size());
        }
        return new EdgeTable(starts, ends.toArray());
    }

    public int countAt(int node) {
        return starts[node + 1] - starts[node];
    }

    int indexOf(int a, int b) {
        int low = Math.min(a, b);
        return Arrays.binarySearch(ends, starts[low], starts[low + 1], Math.max(a, b));
    }
}
