/**
 * The mesh operations in parallel: each applies a kernel to every partition, and exchanges what the borders need. They
 * use {@code spark}, the kernels and the partitioners, and know nothing of files, cases or time. Start at
 * {@link meshlake.stage.BorderRounds} for remeshing, and {@link meshlake.stage.NodeMotion} for moving nodes.
 */
package meshlake.stage;
