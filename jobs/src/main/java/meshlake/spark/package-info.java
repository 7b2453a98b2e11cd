/**
 * Spark's set-up, and the few operations that Meshlake needs of it: a value on each partition, messages between
 * partitions, and broadcasts. No other package caches or broadcasts by itself. It uses the model, {@code halo} and
 * {@code quality}. Start at {@link meshlake.spark.Parts}, then {@link meshlake.spark.DistributedMesh}.
 */
package meshlake.spark;
