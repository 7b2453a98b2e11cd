package meshlake.partition;

import java.util.Optional;
import meshlake.cache.CacheScope;
import meshlake.mesh.Adjacency;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;

/**
 * Makes balanced, connected parts by the cheapest of three methods that succeeds: the present shards, a dissection, or
 * the hybrid partitioner. In the first two, a disconnected piece of a part joins a neighbouring part.
 */
public final class ConnectedParts {
    /** The largest part over the mean. */
    public static final double MAX_IMBALANCE = 1.1;

    private ConnectedParts() {}

    /** Whether the cells are in one face-connected piece. */
    public static boolean isConnected(Mesh part) {
        int cells = part.cells().count();
        if (cells == 0) {
            return false;
        }
        int[] twins = Adjacency.twins(part);
        boolean[] reached = new boolean[cells];
        int[] queue = new int[cells];
        int count = 1;
        reached[0] = true;
        for (int slot = 0; slot < 4 * count; slot++) {
            int twin = twins[4 * queue[slot / 4] + slot % 4];
            if (twin >= 0 && !reached[twin / 4]) {
                reached[twin / 4] = true;
                queue[count++] = twin / 4;
            }
        }
        return count == cells;
    }

    /**
     * Divides a mesh of so many cells in all into {@code parts}, which must be no more than that.
     *
     * @param mayStay whether the shards are as many as the parts, and even
     * @return empty if each cell can stay in its shard
     */
    public static Optional<PartAssignment> divide(Shards<Mesh> mesh, long cells, int parts, boolean mayStay) {
        try (CacheScope scope = CacheScope.open()) {
            return cheapest(mesh, cells, parts, mayStay)
                    .map(found -> scope.export(WholeParents.in(mesh, found, CellWeights.equal())));
        }
    }

    private static Optional<PartAssignment> cheapest(Shards<Mesh> mesh, long cells, int parts, boolean mayStay) {
        CellWeights weights = WholeParents.weighed(CellWeights.equal());
        Shards<CellGraph> graph = CellGraphs.of(mesh, weights);
        if (mayStay) {
            ClusterLabels present = ClusterLabels.ofCells(
                    graph, graph.map(shard -> FlatArrays.filled(shard.size(), shard.shard())), parts);
            ClusterLabels rejoined = present.rejoined();
            if (rejoined.measures().pieces() == present.measures().pieces()) {

                return Optional.empty();
            }
            if (rejoined.measures().imbalance() <= MAX_IMBALANCE) {
                return Optional.of(rejoined.finish());
            }
        }
        Dissection planes = Dissection.of(mesh, cells, parts, weights);
        ClusterLabels dissected =
                ClusterLabels.ofCells(graph, mesh.map(planes::partsOf), parts).rejoined();
        if (dissected.measures().imbalance() <= MAX_IMBALANCE) {
            return Optional.of(dissected.finish());
        }

        return Optional.of(HybridPartitioner.divide(graph, cells, parts));
    }
}
