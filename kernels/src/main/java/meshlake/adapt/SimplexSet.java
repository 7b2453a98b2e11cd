package meshlake.adapt;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/**
 * A changing set of tagged segments, triangles or tetrahedra, with a list at each node of the ones that use it.
 * Splitting and collapsing an edge mean the same in every dimension, so cells, patch faces and ridges stay in step
 * by undergoing the same call.
 */
final class SimplexSet {
    private static final int REMOVED = -1;

    private final int arity;
    private final int firstCapacity;
    private int[] nodes;
    private int[] tags;
    private int slots;
    private final IntArrayList vacant = new IntArrayList();
    private final IntArrayList found = new IntArrayList();

    // Each node's list is a slice of one pool, and moves to the pool's end when it outgrows its place.
    private int[] pool;
    private int poolEnd;
    private int[] starts = new int[0];
    private int[] degrees = new int[0];
    private int[] capacities = new int[0];

    SimplexSet(int arity, int expected, int usualDegree) {
        this.arity = arity;
        this.firstCapacity = usualDegree;
        nodes = new int[arity * (expected + 16)];
        tags = new int[expected + 16];
        pool = new int[2 * nodes.length];
    }

    void ensureNodeCapacity(int count) {
        starts = Arrays.copyOf(starts, count);
        degrees = Arrays.copyOf(degrees, count);
        capacities = Arrays.copyOf(capacities, count);
    }

    /** Indices below this may be in use. */
    int slots() {
        return slots;
    }

    boolean exists(int simplex) {
        return nodes[arity * simplex] != REMOVED;
    }

    /** Valid until the next simplex is added. */
    int[] connectivity() {
        return nodes;
    }

    int node(int simplex, int k) {
        return nodes[arity * simplex + k];
    }

    int tag(int simplex) {
        return tags[simplex];
    }

    int degree(int node) {
        return degrees[node];
    }

    /** Simplex {@code i} of those at a node. */
    int at(int node, int i) {
        return pool[starts[node] + i];
    }

    /** The index in the connectivity of a simplex's node, or -1. */
    int placeOf(int simplex, int node) {
        for (int place = arity * simplex; place < arity * simplex + arity; place++) {
            if (nodes[place] == node) {
                return place;
            }
        }
        return -1;
    }

    boolean has(int simplex, int node) {
        int at = arity * simplex;
        // Nodes are not negative, so only a match gives a negative term. One test is faster than a branch for each.
        int ends = ((nodes[at] ^ node) - 1) | ((nodes[at + 1] ^ node) - 1);
        return node >= 0 && (ends | ((nodes[at + arity - 2] ^ node) - 1) | ((nodes[at + arity - 1] ^ node) - 1)) < 0;
    }

    /** Fills the list with the simplices on an edge. */
    IntArrayList onEdge(int a, int b, IntArrayList list) {
        list.elementsCount = 0;
        for (int i = starts[a], end = degrees[b] == 0 ? i : i + degrees[a]; i < end; i++) {
            if (has(pool[i], b)) {
                list.add(pool[i]);
            }
        }
        return list;
    }

    /** A simplex on an edge, or -1. */
    int find(int a, int b) {
        return degrees[b] == 0 ? -1 : find(a, b, b, -1);
    }

    /** A simplex with all three nodes, other than the one given, or -1. */
    int find(int a, int b, int c, int except) {
        for (int i = 0; i < degrees[a]; i++) {
            int simplex = at(a, i);
            if (simplex != except && has(simplex, b) && has(simplex, c)) {
                return simplex;
            }
        }
        return -1;
    }

    int add(int tag, int... corners) {
        int simplex = allocate();
        tags[simplex] = tag;
        for (int k = 0; k < arity; k++) {
            nodes[arity * simplex + k] = corners[k];
            link(corners[k], simplex);
        }
        return simplex;
    }

    void remove(int simplex) {
        for (int k = 0; k < arity; k++) {
            unlink(node(simplex, k), simplex);
        }
        nodes[arity * simplex] = REMOVED;
        vacant.add(simplex);
    }

    void replaceNode(int simplex, int old, int node) {
        nodes[placeOf(simplex, old)] = node;
        unlink(old, simplex);
        link(node, simplex);
    }

    /** Halves every simplex on the edge at a new node. */
    void split(int a, int b, int middle) {
        onEdge(a, b, found);
        for (int i = 0; i < found.size(); i++) {
            int simplex = found.get(i);
            int half = allocate();
            tags[half] = tags[simplex];
            for (int k = 0; k < arity; k++) {
                nodes[arity * half + k] = node(simplex, k) == a ? middle : node(simplex, k);
                link(node(half, k), half);
            }
            replaceNode(simplex, b, middle);
        }
    }

    /** Removes the simplices on the edge, and reconnects the others at one end to the other end. */
    void collapse(int removed, int kept) {
        while (degrees[removed] > 0) {
            int simplex = at(removed, 0);
            if (has(simplex, kept)) {
                remove(simplex);
            } else {
                replaceNode(simplex, removed, kept);
            }
        }
    }

    private int allocate() {
        if (!vacant.isEmpty()) {
            return vacant.removeLast();
        }
        if (slots == tags.length) {
            tags = Arrays.copyOf(tags, slots + slots / 2);
            nodes = Arrays.copyOf(nodes, arity * tags.length);
        }
        return slots++;
    }

    private void link(int node, int simplex) {
        if (degrees[node] == capacities[node]) {
            capacities[node] = Math.max(firstCapacity, 2 * capacities[node]);
            if (poolEnd + capacities[node] > pool.length) {
                pool = Arrays.copyOf(pool, poolEnd + poolEnd / 2 + capacities[node]);
            }
            System.arraycopy(pool, starts[node], pool, poolEnd, degrees[node]);
            starts[node] = poolEnd;
            poolEnd += capacities[node];
        }
        pool[starts[node] + degrees[node]++] = simplex;
    }

    private void unlink(int node, int simplex) {
        int i = starts[node];
        while (pool[i] != simplex) {
            i++;
        }
        pool[i] = pool[starts[node] + --degrees[node]];
    }
}
