package meshlake.partition;

import java.util.Arrays;
import java.util.Comparator;
import meshlake.cache.CacheScope;
import meshlake.graph.Coarsening;
import meshlake.graph.GraphPartitioner;
import meshlake.graph.VertexGroups;
import meshlake.mesh.Mesh;

/**
 * Divides a mesh into connected parts with few faces between them.
 *
 * <p>Each shard coarsens its cells into clusters, and the driver divides the graph of those clusters. The shards then
 * refine all borders on the cells themselves, in a few rounds. After each round, a disconnected piece of a part joins a
 * neighbouring part. Where connectedness and balance conflict, connectedness prevails.
 */
final class HybridPartitioner {
    private static final LoadRange STRICT = new LoadRange(0.9, 1.02, 1.03);

    /** For the early rounds. A part's borders seldom all move outward, so most parts stay within the strict range. */
    private static final LoadRange LOOSE = new LoadRange(STRICT.floor(), STRICT.aim(), 1.06);

    private static final int LOOSE_ROUNDS = 3;
    private static final int MAX_ROUNDS = 16;

    /** In cells to either side of a border: about the radius of a cluster, whose steps the first round must cut off. */
    private static final int FIRST_BAND_DEPTH = 5;

    private static final int BAND_DEPTH = 3;

    private static final double CLUSTERS_PER_PART = 300;
    private static final double FEWEST_CLUSTERS = 15_000;

    /** About 120 MB at the driver. */
    private static final double MAX_CLUSTERS = 1_000_000;

    private static final Comparator<PartitionMeasures> BEST_FIRST = Comparator.comparingDouble(
                    (PartitionMeasures measures) -> Math.max(measures.imbalance(), STRICT.limit()))
            .thenComparingLong(PartitionMeasures::cut);

    private HybridPartitioner() {}

    static PartAssignment divide(Shards<Mesh> mesh, long cells, int parts, CellWeights weights) {
        return CacheScope.exporting(() -> divide(CellGraphs.of(mesh, weights), cells, parts));
    }

    static PartAssignment divide(Shards<CellGraph> graph, long cells, int parts) {
        try (CacheScope scope = CacheScope.open()) {
            ClusterLabels best = divideClusters(graph, cells, parts);
            ClusterLabels current = best;

            for (int round = 0; parts > 1 && round < MAX_ROUNDS; round++) {
                current = current.redrawn(
                                round < LOOSE_ROUNDS ? LOOSE : STRICT,
                                round == 0 ? FIRST_BAND_DEPTH : BAND_DEPTH,
                                round)
                        .rejoined();
                if (BEST_FIRST.compare(current.measures(), best.measures()) <= 0) {
                    best = current;
                }
                scope.retainOnly(best, current);
                if (round >= LOOSE_ROUNDS && current.measures().imbalance() <= STRICT.limit()) {
                    break;
                }
            }
            return scope.export(best.finish());
        }
    }

    private static ClusterLabels divideClusters(Shards<CellGraph> graph, long cells, int parts) {
        double total = graph.collect(shard -> Arrays.stream(shard.weights()).sum()).stream()
                .mapToDouble(sum -> sum)
                .sum();
        double wanted =
                Math.max(2.0 * parts, Math.min(MAX_CLUSTERS, Math.max(FEWEST_CLUSTERS, CLUSTERS_PER_PART * parts)));
        Clustering clusters = Clustering.gather(graph, graph.map(shard -> {
            // Each round of matching nearly halves the count, so this ends near the count that is wanted.
            int enough = (int) Math.ceil(Math.sqrt(2) * wanted * shard.size() / cells);
            VertexGroups groups = Coarsening.clusters(shard.inner(), enough, 2 * total / wanted);
            return new Clustering.Labelled(groups, new int[groups.count()]);
        }));
        int[] labels = GraphPartitioner.divide(clusters.graph(), parts, STRICT.aim() * total / parts);
        return ClusterLabels.of(graph, clusters, labels, parts);
    }
}
