package meshlake.graph;

import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import meshlake.mesh.FlatArrays;

/** The connected pieces that labels cut a graph into. */
public final class ConnectedComponents {
    private static final int STRAY = -1;

    private ConnectedComponents() {}

    public static VertexGroups of(Graph graph, int[] labels) {
        int[] piece = FlatArrays.filled(graph.size(), -1);
        int[] stack = new int[graph.size()];
        int count = 0;
        for (int seed = 0; seed < piece.length; seed++) {
            int height = 0;
            if (piece[seed] < 0) {
                piece[seed] = count++;
                stack[height++] = seed;
            }
            while (height > 0) {
                int vertex = stack[--height];
                for (int edge = graph.starts()[vertex]; edge < graph.starts()[vertex + 1]; edge++) {
                    int other = graph.targets()[edge];
                    if (piece[other] < 0 && labels[other] == labels[vertex]) {
                        piece[other] = piece[seed];
                        stack[height++] = other;
                    }
                }
            }
        }
        return new VertexGroups(count, piece);
    }

    /**
     * Labels under which each part has at most one piece in each body of the graph. It keeps its heaviest there, and
     * the others go to the neighbours with which they share most faces.
     */
    public static int[] rejoined(Graph graph, int[] labels) {
        VertexGroups groups = of(graph, labels);
        Graph pieces = graph.contract(groups);
        int[] parts = new int[pieces.size()];
        for (int vertex = 0; vertex < labels.length; vertex++) {
            parts[groups.of()[vertex]] = labels[vertex];
        }
        markStrays(pieces, parts);
        while (Arrays.stream(parts).anyMatch(part -> part == STRAY)) {
            for (int piece = 0; piece < parts.length; piece++) {
                parts[piece] = parts[piece] == STRAY ? closestPart(pieces, piece, parts) : parts[piece];
            }
        }
        return FlatArrays.pick(parts, groups.of());
    }

    private static void markStrays(Graph pieces, int[] parts) {
        int[] bodies = of(pieces, new int[parts.length]).of();
        LongIntHashMap heaviest = new LongIntHashMap();
        for (int piece = 0; piece < parts.length; piece++) {
            long partInBody = (long) parts[piece] << 32 | bodies[piece];
            int rival = heaviest.getOrDefault(partInBody, piece);
            boolean wins = pieces.weights()[piece] > pieces.weights()[rival];
            heaviest.put(partInBody, wins ? piece : rival);
            if (rival != piece) {
                parts[wins ? rival : piece] = STRAY;
            }
        }
    }

    private static int closestPart(Graph pieces, int piece, int[] parts) {
        int best = STRAY;
        int maxFaces = 0;
        for (int edge = pieces.starts()[piece]; edge < pieces.starts()[piece + 1]; edge++) {
            if (parts[pieces.targets()[edge]] != STRAY && pieces.faces()[edge] > maxFaces) {
                best = parts[pieces.targets()[edge]];
                maxFaces = pieces.faces()[edge];
            }
        }
        return best;
    }
}
