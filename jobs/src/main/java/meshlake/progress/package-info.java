/**
 * Shows how far a long command has come, as a bar or as lines. It depends on the JDK alone. Start at
 * {@link meshlake.progress.Progress}.
 */
package meshlake.progress;
