/**
 * Linear elasticity with quadratic displacement and linear pressure. It sees the mesh through {@code api} alone. Start at {@link
 * meshlake.structure.StructureSolver}, which runs a {@code StructureWorker} on each partition; docs/structure.md has the methods.
 * For the coupling, start at {@code DeformingStructure}, and read docs/coupling.md.
 *
 * <p>A point is a node or the middle of an edge, and has three numbers. A vector holds those of the own points, and then the own
 * pressures. A symmetric tensor is in the order xx, yy, zz, xy, yz, xz.
 */
package meshlake.structure;
