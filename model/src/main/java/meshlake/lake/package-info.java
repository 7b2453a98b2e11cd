/**
 * The checkpoint store: immutable Parquet files, committed atomically by JSON manifests.
 *
 * <p>Start with {@link meshlake.lake.Lake} for reading and {@link meshlake.lake.LakeWriter} for writing. {@code
 * docs/lake.md} specifies the format. The component names of the manifest's records are its JSON keys, and must not
 * change.
 *
 * <p>May use {@code mesh}, {@code storage} and {@code api}. No Spark.
 */
package meshlake.lake;
