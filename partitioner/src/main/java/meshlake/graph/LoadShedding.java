package meshlake.graph;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;
import meshlake.mesh.FlatArrays;

/**
 * Brings connected parts under a limit without breaking any of them, whatever that does to the cut. It is the last
 * resort for a branching shape, where some branch must be split along its length, and for parts of a few cells.
 *
 * <p>In each sweep, overloaded parts pass vertices that they can spare towards the nearest part that has room.
 */
final class LoadShedding {
    private static final int MAX_SWEEPS = 400;

    /** A vertex can be spared if a search of this many others finds its neighbours still joined. */
    private static final int SEARCH = 200;

    private static final int NO_WAY = Integer.MAX_VALUE;

    private final Graph graph;
    private final int[] labels;
    private final double[] loads;
    private final double limit;
    private final int[] seen;
    private final IntArrayList queue = new IntArrayList();
    private int search;

    private LoadShedding(Graph graph, int[] labels, int parts, double limit) {
        this.graph = graph;
        this.labels = labels;
        this.loads = graph.loads(labels, parts);
        this.limit = limit;
        this.seen = new int[graph.size()];
    }

    /** The labels with the lightest heaviest part that were found. */
    static int[] balanced(Graph graph, int[] labels, int parts, double limit) {
        LoadShedding shedding = new LoadShedding(graph, labels.clone(), parts, limit);
        int[] best = labels;
        double lightest = shedding.heaviest();
        for (int sweep = 0; sweep < MAX_SWEEPS && lightest > limit && shedding.sweep(); sweep++) {
            if (shedding.heaviest() < lightest) {
                lightest = shedding.heaviest();
                best = shedding.labels.clone();
            }
        }
        return best;
    }

    private double heaviest() {
        return Arrays.stream(loads).max().orElseThrow();
    }

    private boolean sweep() {
        int[] spare = FlatArrays.where(graph.size(), this::canSpare);
        int[] steps = stepsToRoom(spare);
        LongArrayList moves = new LongArrayList();
        for (int vertex : spare) {
            int to = loads[labels[vertex]] > limit ? receiver(vertex, steps) : -1;
            if (to >= 0) {
                moves.add((long) (contact(vertex, labels[vertex]) - contact(vertex, to)) << 32 | vertex);
            }
        }
        boolean moved = false;
        for (long cheapestFirst : Arrays.stream(moves.toArray()).sorted().toArray()) {
            int vertex = (int) cheapestFirst;
            int to = loads[labels[vertex]] > limit && canSpare(vertex) ? receiver(vertex, steps) : -1;
            if (to >= 0) {
                loads[labels[vertex]] -= graph.weights()[vertex];
                loads[to] += graph.weights()[vertex];
                labels[vertex] = to;
                moved = true;
            }
        }
        return moved;
    }

    /** For each part, the fewest handovers of spare vertices that end in a part with room for one. */
    private int[] stepsToRoom(int[] spare) {
        int[] steps = FlatArrays.filled(loads.length, NO_WAY);
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int vertex : spare) {
                for (int edge = graph.starts()[vertex]; edge < graph.starts()[vertex + 1]; edge++) {
                    int onward = stepsAfter(vertex, labels[graph.targets()[edge]], steps);
                    if (onward < steps[labels[vertex]] - 1) {
                        steps[labels[vertex]] = onward + 1;
                        changed = true;
                    }
                }
            }
        }
        return steps;
    }

    private int stepsAfter(int vertex, int to, int[] steps) {
        return to == labels[vertex] ? NO_WAY : loads[to] + graph.weights()[vertex] <= limit ? 0 : steps[to];
    }

    /** A neighbouring part that is nearer to room, and not yet worse off than the vertex's own; or -1. */
    private int receiver(int vertex, int[] steps) {
        for (int edge = graph.starts()[vertex]; edge < graph.starts()[vertex + 1]; edge++) {
            int to = labels[graph.targets()[edge]];
            if (stepsAfter(vertex, to, steps) < steps[labels[vertex]] && loads[to] < loads[labels[vertex]]) {
                return to;
            }
        }
        return -1;
    }

    private int contact(int vertex, int part) {
        int faces = 0;
        for (int edge = graph.starts()[vertex]; edge < graph.starts()[vertex + 1]; edge++) {
            faces += labels[graph.targets()[edge]] == part ? graph.faces()[edge] : 0;
        }
        return faces;
    }

    /** Whether a vertex is on a border, and its part would still be there, and in one piece, without it. */
    private boolean canSpare(int vertex) {
        int first = graph.starts()[vertex];
        int end = graph.starts()[vertex + 1];
        search += 2;
        int wanted = search - 1;
        int missing = 0;
        queue.elementsCount = 0;
        for (int edge = first; edge < end; edge++) {
            int other = graph.targets()[edge];
            if (labels[other] == labels[vertex]) {
                seen[other] = missing++ == 0 ? search : wanted;
                if (queue.isEmpty()) {
                    queue.add(other);
                }
            }
        }
        if (missing == 0 || missing == end - first) {
            return false;
        }
        missing--;
        seen[vertex] = search;
        for (int i = 0; i < Math.min(SEARCH, queue.size()) && missing > 0; i++) {
            for (int edge = graph.starts()[queue.get(i)]; edge < graph.starts()[queue.get(i) + 1]; edge++) {
                int other = graph.targets()[edge];
                if (labels[other] == labels[vertex] && seen[other] != search) {
                    missing -= seen[other] == wanted ? 1 : 0;
                    seen[other] = search;
                    queue.add(other);
                }
            }
        }
        return missing == 0;
    }
}
