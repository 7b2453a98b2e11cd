package meshlake.mesh;

import java.io.Serializable;

/**
 * The inverse of a connectivity array: for each node, the indices at which it occurs there, ascending. Such an index is
 * called a place. With four nodes to a cell, it is {@code 4 * cell + corner}.
 */
public record Incidence(int[] starts, int[] places) implements Serializable {
    public static Incidence of(int[] connectivity, int nodeCount) {
        int[] starts = new int[nodeCount + 1];
        for (int node : connectivity) {
            starts[node + 1]++;
        }
        for (int node = 0; node < nodeCount; node++) {
            starts[node + 1] += starts[node];
        }
        int[] next = starts.clone();
        int[] places = new int[connectivity.length];
        for (int place = 0; place < connectivity.length; place++) {
            places[next[connectivity[place]]++] = place;
        }
        return new Incidence(starts, places);
    }

    public static Incidence ofCells(Mesh mesh) {
        return of(mesh.cells().nodes(), mesh.nodes().count());
    }

    public int start(int node) {
        return starts[node];
    }

    public int end(int node) {
        return starts[node + 1];
    }

    public int place(int index) {
        return places[index];
    }
}
