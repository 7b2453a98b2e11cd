/**
 * The command line: a class for each command, which parses its flags and prints its results. Commands that make meshes
 * call {@link meshlake.Meshlake} as any program would, and those that only look at a lake use {@code lake},
 * {@code inspect} and {@code report}. Start at {@link meshlake.cli.Main}.
 */
package meshlake.cli;
