package meshlake.repair;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntObjectHashMap;

/** A set of edges, found by their nodes. */
final class EdgeGraph {
    private final IntObjectHashMap<IntArrayList> links = new IntObjectHashMap<>();

    /** No edge may be listed twice. */
    EdgeGraph(long[] edges) {
        for (long edge : edges) {
            link(EdgeKeys.first(edge), EdgeKeys.second(edge));
            link(EdgeKeys.second(edge), EdgeKeys.first(edge));
        }
    }

    int[] neighbours(int node) {
        return links.containsKey(node) ? links.get(node).toArray() : new int[0];
    }

    boolean has(int a, int b) {
        return links.containsKey(a) && links.get(a).contains(b);
    }

    void remove(int a, int b) {
        links.get(a).removeAll(b);
        links.get(b).removeAll(a);
    }

    private void link(int from, int to) {
        if (!links.containsKey(from)) {
            links.put(from, new IntArrayList(2));
        }
        links.get(from).add(to);
    }
}
