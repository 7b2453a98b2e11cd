package meshlake.partition;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import meshlake.graph.Graph;
import meshlake.mesh.FlatArrays;

/**
 * One shard of the graph whose vertices are cells and whose edges are the faces between them. A ghost stands for the
 * cell of another shard behind one face; ghosts are numbered on from the shard's own cells.
 *
 * @param neighbours four for each cell: a cell, a ghost, or a negative number at the boundary
 * @param exports for each other shard, the cell behind each of the ghosts that it has from here
 * @param ghostShards where each ghost lives, ascending
 * @param ghostCells its index there
 */
record CellGraph(
        int shard,
        double[] weights,
        int[] neighbours,
        SortedMap<Integer, int[]> exports,
        int[] ghostShards,
        int[] ghostCells)
        implements Serializable {
    int size() {
        return weights.length;
    }

    /** The values of the cells that other shards have as ghosts. */
    Map<Integer, int[]> export(int[] values) {
        Map<Integer, int[]> messages = new TreeMap<>();
        exports.forEach((other, cells) -> messages.put(other, FlatArrays.pick(values, cells)));
        return messages;
    }

    /** The values of the ghosts, from what the other shards exported. */
    static int[] imported(SortedMap<Integer, int[]> messages) {
        return messages.values().stream().flatMapToInt(Arrays::stream).toArray();
    }

    /** The shard's own cells and the faces among them. */
    Graph inner() {
        int[] starts = new int[size() + 1];
        int[] targets = new int[neighbours.length];
        int edges = 0;
        for (int slot = 0; slot < neighbours.length; slot++) {
            if (neighbours[slot] >= 0 && neighbours[slot] < size()) {
                targets[edges++] = neighbours[slot];
            }
            starts[slot / 4 + 1] = edges;
        }
        return new Graph(weights, starts, Arrays.copyOf(targets, edges), FlatArrays.filled(edges, 1));
    }
}
