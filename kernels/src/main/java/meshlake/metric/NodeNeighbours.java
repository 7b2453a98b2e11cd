package meshlake.metric;

import com.carrotsearch.hppc.IntArrayDeque;
import com.carrotsearch.hppc.IntArrayList;
import java.util.stream.IntStream;
import meshlake.mesh.Incidence;
import meshlake.mesh.Mesh;

/** The nodes that each node of a partition shares an edge with. An instance holds scratch space, and is not thread-safe. */
final class NodeNeighbours {
    private final int[] corners;
    private final Incidence around;
    private final boolean[] listed;
    private final IntArrayList list = new IntArrayList();

    /** What one node does to a neighbour. */
    interface Influence {
        /** Whether it changed the node {@code to}. */
        boolean apply(int from, int to);
    }

    NodeNeighbours(Mesh partition) {
        corners = partition.cells().nodes();
        around = Incidence.ofCells(partition);
        listed = new boolean[partition.nodes().count()];
    }

    int[] of(int node) {
        list.elementsCount = 0;
        for (int i = around.start(node); i < around.end(node); i++) {
            for (int flip = 1; flip < 4; flip++) {
                int other = corners[around.place(i) ^ flip];
                if (!listed[other]) {
                    listed[other] = true;
                    list.add(other);
                }
            }
        }
        int[] neighbours = list.toArray();
        for (int other : neighbours) {
            listed[other] = false;
        }
        return neighbours;
    }

    /** Applies an influence along every edge both ways, and again from each node that it changes, until it changes none. */
    void spread(Influence influence) {
        IntArrayDeque queue = new IntArrayDeque(listed.length);
        IntStream.range(0, listed.length).forEach(queue::addLast);
        boolean[] settled = new boolean[listed.length];
        while (!queue.isEmpty()) {
            int from = queue.removeFirst();
            settled[from] = true;
            for (int to : of(from)) {
                if (influence.apply(from, to) && settled[to]) {
                    settled[to] = false;
                    queue.addLast(to);
                }
            }
        }
    }
}
