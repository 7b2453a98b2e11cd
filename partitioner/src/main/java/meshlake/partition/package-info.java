/**
 * Parallel partitioning of a mesh, by recursive bisection or by the hybrid method. The partitions that a mesh comes in
 * are called <i>shards</i> here, and the new ones <i>parts</i>. It uses {@code graph} and the model, and reaches a cluster
 * only through {@link meshlake.partition.Shards}. Start at {@link meshlake.partition.PartitionMethod}.
 */
package meshlake.partition;
