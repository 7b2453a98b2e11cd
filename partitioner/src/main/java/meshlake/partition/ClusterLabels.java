package meshlake.partition;

import java.util.Arrays;
import meshlake.graph.ConnectedComponents;
import meshlake.graph.VertexGroups;

/**
 * A division on its way to being a {@link PartAssignment}: a part for each cluster. The shards keep the clusters until
 * {@link #release}.
 */
record ClusterLabels(Shards<CellGraph> cells, Clustering clusters, int[] labels, PartitionMeasures measures) {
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

    /** Also frees the clusters and the cell graph. */
    PartAssignment finish() {
        Shards<int[]> ofCells =
                cells.zip(clusters.spread(cells, labels), (shard, all) -> Arrays.copyOf(all, shard.size()));
        ofCells.keep().ask(own -> own.length);
        release();
        cells.release();
        return new PartAssignment(ofCells, measures);
    }

    void release() {
        clusters.shards().release();
    }
}
