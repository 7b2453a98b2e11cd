/**
 * The file system operations that the lake needs for an atomic commit, on a local disk or through Hadoop.
 *
 * <p>Start with {@link meshlake.storage.Folder}. Uses no other package of Meshlake, and no Spark.
 */
package meshlake.storage;
