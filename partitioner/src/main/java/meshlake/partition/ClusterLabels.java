package meshlake.partition;

import java.util.Arrays;
import java.util.List;
import meshlake.cache.CacheEntry;
import meshlake.cache.Cached;
import meshlake.graph.ConnectedComponents;
import meshlake.graph.VertexGroups;

/** A part for each cluster of cells: the working form of a {@link PartAssignment}. */
record ClusterLabels(Shards<CellGraph> cells, Clustering clusters, int[] labels, PartitionMeasures measures)
        implements Cached {
    static ClusterLabels of(Shards<CellGraph> cells, Clustering clusters, int[] labels, int parts) {
        return new ClusterLabels(cells, clusters, labels, PartitionMeasures.of(clusters.graph(), labels, parts));
    }

    /** From a part for each cell. The clusters are the connected pieces that the parts have in each shard. */
    static ClusterLabels ofCells(Shards<CellGraph> cells, Shards<int[]> labels, int parts) {
        Clustering pieces = Clustering.gather(cells, cells.zip(labels, Clustering::pieces));
        return of(cells, pieces, pieces.parts(), parts);
    }

    /** After one round of {@link BorderRefinement}. */
    ClusterLabels redrawn(LoadRange range, int depth, int round) {
        BorderAllowances borders =
                BorderAllowances.of(clusters.graph().contract(new VertexGroups(measures.parts(), labels)), range);
        Shards<int[]> moved = new BorderRefinement(borders, depth, round).run(cells, clusters.spread(cells, labels));
        return ofCells(cells, moved, measures.parts());
    }

    /** Shares its clusters with this one. */
    ClusterLabels rejoined() {
        return of(cells, clusters, ConnectedComponents.rejoined(clusters.graph(), labels), measures.parts());
    }

    /** Computes and caches the part of each cell. */
    PartAssignment finish() {
        Shards<int[]> ofCells =
                cells.zip(clusters.spread(cells, labels), (shard, all) -> Arrays.copyOf(all, shard.size()));
        ofCells.keep().collect(own -> own.length);

        return new PartAssignment(ofCells, measures);
    }

    @Override
    public List<CacheEntry> cacheEntries() {
        return Cached.entriesOf(cells, clusters);
    }
}
