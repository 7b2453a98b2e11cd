/**
 * Opens, reads and writes the bytes and tokens of files, with errors that name the place. Start at {@link
 * meshlake.format.io.InputFile} and {@link meshlake.format.io.OutputFile}.
 *
 * <p>It uses no other format package.
 */
package meshlake.format.io;
