package meshlake.partition;

import meshlake.cache.CacheScope;
import meshlake.mesh.Mesh;

/** The methods for parts that will be stored or solved on. For a quick rebalance, use {@link Dissection} alone. */
public enum PartitionMethod {
    /** Nested dissection, with smoothed borders: the best balance. */
    DISSECTION,

    /** Connected parts and the smallest cut. */
    HYBRID;

    /** Divides a mesh of so many cells in all into {@code parts}, which must be no more than that. */
    public PartAssignment divide(Shards<Mesh> mesh, long cells, int parts, CellWeights weights) {
        return CacheScope.exporting(() -> WholeParents.in(
                mesh,
                switch (this) {
                    case DISSECTION -> SmoothDissection.divide(mesh, cells, parts, WholeParents.weighed(weights));
                    case HYBRID -> HybridPartitioner.divide(mesh, cells, parts, WholeParents.weighed(weights));
                },
                weights));
    }
}
