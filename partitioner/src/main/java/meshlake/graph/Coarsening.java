package meshlake.graph;

import java.util.SplittableRandom;
import meshlake.mesh.FlatArrays;
import org.jspecify.annotations.Nullable;

/** Joins neighbours into connected groups of similar weight with few faces between them, by heavy-edge matching. */
public final class Coarsening {
    /** A round that leaves more than this share of the vertices is the last. */
    private static final double STALLED = 0.9;

    private static final int SHUFFLE_WINDOW = 2048;

    private Coarsening() {}

    /** Groups no heavier than the limit, but for single vertices, and no fewer than half of {@code enough}. */
    public static VertexGroups clusters(Graph graph, int enough, double heaviest) {
        SplittableRandom random = new SplittableRandom(graph.size());
        VertexGroups clusters = VertexGroups.singles(graph.size());
        Graph level = graph;
        while (level.size() > enough) {
            VertexGroups pairs = pairs(level, heaviest, null, random);
            clusters = clusters.then(pairs);
            if (hasStalled(pairs)) {
                break;
            }
            level = level.contract(pairs);
        }
        return clusters;
    }

    static boolean hasStalled(VertexGroups pairs) {
        return pairs.count() > STALLED * pairs.of().length;
    }

    /** One round of matching. If there are labels, only vertices of the same label are paired. */
    static VertexGroups pairs(Graph graph, double heaviest, int @Nullable [] labels, SplittableRandom random) {
        int[] mate = FlatArrays.filled(graph.size(), -1);
        double[] weights = graph.weights();
        for (int vertex : nearlyInOrder(graph.size(), random)) {
            if (mate[vertex] >= 0) {
                continue;
            }
            int best = vertex;
            double bestRating = 0;
            for (int edge = graph.starts()[vertex]; edge < graph.starts()[vertex + 1]; edge++) {
                int other = graph.targets()[edge];
                double joined = weights[vertex] + weights[other];
                if (mate[other] < 0 && joined <= heaviest && (labels == null || labels[other] == labels[vertex])) {
                    double faces = graph.faces()[edge];
                    double rating = faces * faces / weights[other];
                    best = rating > bestRating ? other : best;
                    bestRating = Math.max(rating, bestRating);
                }
            }
            mate[vertex] = best;
            mate[best] = vertex;
        }
        int[] groups = new int[mate.length];
        int count = 0;
        for (int vertex = 0; vertex < mate.length; vertex++) {
            groups[vertex] = mate[vertex] < vertex ? groups[mate[vertex]] : count++;
        }
        return new VertexGroups(count, groups);
    }

    /** Shuffled within a window, which varies the pairs without scattering the reads over memory. */
    private static int[] nearlyInOrder(int count, SplittableRandom random) {
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            int j = i - random.nextInt(1 + i % SHUFFLE_WINDOW);
            order[i] = order[j];
            order[j] = i;
        }
        return order;
    }
}
