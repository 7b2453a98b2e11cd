package meshlake.graph;

import java.util.Arrays;
import meshlake.mesh.FlatArrays;

/** Vertices by the gain of their best move, highest first; of equal gains, the latest offered. A binary heap. */
final class MoveQueue {
    private final int[] heap;
    private final int[] places;
    private final long[] keys;
    private int size;
    private int offers;

    MoveQueue(int vertices) {
        heap = new int[vertices];
        places = FlatArrays.filled(vertices, -1);
        keys = new long[vertices];
    }

    boolean isEmpty() {
        return size == 0;
    }

    void clear() {
        Arrays.fill(places, -1);
        size = 0;
        offers = 0;
    }

    /** Adds a vertex, or changes its gain. */
    void offer(int vertex, int gain) {
        keys[vertex] = (long) gain << 32 | offers++;
        settle(vertex, places[vertex] < 0 ? size++ : places[vertex]);
    }

    int gain(int vertex) {
        return (int) (keys[vertex] >> 32);
    }

    int poll() {
        int top = heap[0];
        settle(heap[--size], 0);
        places[top] = -1;
        return top;
    }

    private void settle(int vertex, int start) {
        int place = start;
        while (place > 0 && keys[heap[(place - 1) / 2]] < keys[vertex]) {
            put(heap[(place - 1) / 2], place);
            place = (place - 1) / 2;
        }
        for (int child = 2 * place + 1; child < size; child = 2 * place + 1) {
            child += child + 1 < size && keys[heap[child + 1]] > keys[heap[child]] ? 1 : 0;
            if (keys[heap[child]] <= keys[vertex]) {
                break;
            }
            put(heap[child], place);
            place = child;
        }
        put(vertex, place);
    }

    private void put(int vertex, int place) {
        heap[place] = vertex;
        places[vertex] = place;
    }
}
