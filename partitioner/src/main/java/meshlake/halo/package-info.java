/**
 * Finds the nodes that partitions share, and builds their ghost layers and exchange lists. It makes and reads the
 * messages, and leaves their delivery to the caller. It uses {@code mesh}. Start at {@link meshlake.halo.Rendezvous}, then
 * {@link meshlake.halo.GhostedMesh}.
 */
package meshlake.halo;
