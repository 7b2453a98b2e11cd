package meshlake.partition;

import java.util.List;
import meshlake.cache.CacheEntry;
import meshlake.cache.Cached;

/**
 * A part for every cell, and how good these parts are.
 *
 * @param labels for each shard, the part of each of its cells; cached
 */
public record PartAssignment(Shards<int[]> labels, PartitionMeasures measures) implements Cached {
    @Override
    public List<CacheEntry> cacheEntries() {
        return labels.cacheEntries();
    }
}
