/**
 * Reads and checks case files, with the line and the cure of each mistake. It uses the model, the kernels' parameter
 * types, {@code openmotor}, and {@code store} for paths; it starts no Spark. Start at
 * {@link meshlake.casefile.CaseFile}, then {@link meshlake.casefile.Case}.
 */
package meshlake.casefile;
