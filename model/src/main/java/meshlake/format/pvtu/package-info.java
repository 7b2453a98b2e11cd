/**
 * Reads and writes a {@code .pvtu} a piece at a time, so that tasks can share the work. Start at {@code PvtuPiece}
 * and {@code PvtuOutput}.
 *
 * <p>Of the other format packages, it may use {@code assembly}, {@code io}, {@code vtk}.
 */
package meshlake.format.pvtu;
