/**
 * Transfers fields from an old mesh to a new one. The caller passes the requests and replies between partitions.
 *
 * <p>Start with {@link meshlake.transfer.TargetValues}, which each stage fills further. For cell fields, a new
 * partition sends a {@link meshlake.transfer.VoxelCover}, receives {@link meshlake.transfer.DonorCells}, and intersects
 * them in {@link meshlake.transfer.CellTransfer}. Nodes and uncovered cells use {@link meshlake.transfer.PointSamples},
 * and faces use {@link meshlake.transfer.FaceTransfer}. {@link meshlake.transfer.ConservationCorrection} then restores
 * totals. A <i>row</i> is the index of a node, cell or face. {@code docs/transfer.md} states what is conserved.
 *
 * <p>May use {@code mesh}, {@code geometry} and {@code metric}. No Spark and no I/O.
 */
package meshlake.transfer;
