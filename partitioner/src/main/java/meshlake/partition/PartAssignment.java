package meshlake.partition;

/**
 * A part for every cell, and how good these parts are.
 *
 * @param labels for each shard, the part of each of its cells; kept, for the caller to release
 */
public record PartAssignment(Shards<int[]> labels, PartitionMeasures measures) {}
