/**
 * The time loop of a case: substeps, fronts, bodies, remesh criteria and checkpoints. It may use every package but the
 * library's and {@code cli}. Start at {@link meshlake.run.TimeLoop}, then {@link meshlake.run.RunState}.
 */
package meshlake.run;
