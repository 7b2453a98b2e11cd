package meshlake.graph;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/**
 * Improves a division of a graph by Fiduccia and Mattheyses' method. A pass moves border vertices to neighbouring
 * parts, best gain first and through losses too, and then goes back to the best state that it saw: the one with least
 * weight over the limits, and of those, the smallest cut. No part loses its last vertex.
 */
final class KWayRefinement {
    private static final int MAX_PASSES = 8;

    /** A pass ends after this many moves for each part without a better state. */
    private static final int PATIENCE = 30;

    private static final int NO_MOVE = -1;

    private final Graph graph;
    private final int[] labels;
    private final double[] room;
    private final int[] sizes;
    private final MoveQueue queue;
    private final boolean[] moved;

    /** Vertices known to have no neighbour in another part, which a pass need not look at. */
    private final boolean[] inside;

    private final int[] contact;
    private int gain;

    /** Works on the labels in place. */
    KWayRefinement(Graph graph, int[] labels, double[] limits) {
        this.graph = graph;
        this.labels = labels;
        room = graph.loads(labels, limits.length);
        Arrays.setAll(room, part -> limits[part] - room[part]);
        sizes = new int[limits.length];
        Arrays.stream(labels).forEach(part -> sizes[part]++);
        queue = new MoveQueue(graph.size());
        moved = new boolean[graph.size()];
        inside = new boolean[graph.size()];
        contact = new int[limits.length];
    }

    void run() {
        int passes = 1;
        while (pass() && passes < MAX_PASSES) {
            passes++;
        }
    }

    /** The weight by which parts exceed their limits. */
    double overload() {
        return Arrays.stream(room).map(left -> Math.max(0, -left)).sum();
    }

    private boolean pass() {
        queue.clear();
        Arrays.fill(moved, false);
        for (int vertex = 0; vertex < graph.size(); vertex++) {
            consider(vertex);
        }
        IntArrayList undo = new IntArrayList();
        boolean improved = false;
        double relief = 0;
        long gained = 0;
        while (!queue.isEmpty() && undo.size() < 2 * PATIENCE * room.length) {
            int vertex = queue.poll();
            int to = bestMove(vertex);
            if (to != NO_MOVE && gain < queue.gain(vertex)) {
                queue.offer(vertex, gain);
            } else if (to != NO_MOVE) {
                undo.add(vertex, labels[vertex]);
                gained += gain;
                relief += move(vertex, to);
                moved[vertex] = true;
                for (int edge = graph.starts()[vertex]; edge < graph.starts()[vertex + 1]; edge++) {
                    consider(graph.targets()[edge]);
                }
                if (relief > 0 || (relief == 0 && gained > 0)) {
                    undo.elementsCount = 0;
                    relief = 0;
                    gained = 0;
                    improved = true;
                }
            }
        }
        for (int i = undo.size() - 2; i >= 0; i -= 2) {
            move(undo.get(i), undo.get(i + 1));
        }
        return improved;
    }

    private void consider(int vertex) {
        if (!inside[vertex] && !moved[vertex] && bestMove(vertex) != NO_MOVE) {
            queue.offer(vertex, gain);
        }
    }

    /** The neighbouring part that may take a vertex and has most faces with it. Sets {@link #gain}. */
    private int bestMove(int vertex) {
        int from = labels[vertex];
        int first = graph.starts()[vertex];
        int end = graph.starts()[vertex + 1];
        int inner = 0;
        int best = NO_MOVE;
        int bestContact = 0;
        boolean onBorder = false;
        for (int edge = first; edge < end; edge++) {
            int to = labels[graph.targets()[edge]];
            if (to == from) {
                inner += graph.faces()[edge];
                continue;
            }
            onBorder = true;
            contact[to] += graph.faces()[edge];
            if (contact[to] > bestContact && room[to] - graph.weights()[vertex] >= Math.min(0, room[from])) {
                best = to;
                bestContact = contact[to];
            }
        }
        for (int edge = first; edge < end && onBorder; edge++) {
            contact[labels[graph.targets()[edge]]] = 0;
        }
        inside[vertex] = !onBorder;
        gain = bestContact - inner;
        return sizes[from] > 1 ? best : NO_MOVE;
    }

    /** Returns by how much the overload falls. */
    double move(int vertex, int to) {
        int from = labels[vertex];
        double weight = graph.weights()[vertex];
        double relief = Math.min(weight, Math.max(0, -room[from])) - Math.max(0, weight - Math.max(0, room[to]));
        room[from] += weight;
        room[to] -= weight;
        sizes[from]--;
        sizes[to]++;
        labels[vertex] = to;
        inside[vertex] = false;
        for (int edge = graph.starts()[vertex]; edge < graph.starts()[vertex + 1]; edge++) {
            inside[graph.targets()[edge]] = false;
        }
        return relief;
    }
}
