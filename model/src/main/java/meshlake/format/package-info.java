/**
 * Readers and writers of other programs' mesh and surface files.
 *
 * <p>Start with {@link meshlake.format.MeshFiles}. Each format has a package of its own. Its reader fills a {@code
 * RawMesh}, from which {@code MeshAssembly} builds a checked mesh. {@code docs/formats.md} lists the formats. A {@code
 * .pvtu} can also be read and written a piece at a time: see {@link meshlake.format.pvtu.PvtuPiece} and {@link
 * meshlake.format.pvtu.PvtuOutput}.
 *
 * <p>May use {@code mesh}, {@code geometry}, {@code storage} and {@code api}. No Spark. Files are opened through {@link
 * meshlake.format.io.FileOpener}.
 */
package meshlake.format;
