package meshlake.halo;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Incidence;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.ParentCells;

/**
 * A partition with its ghost layer: every cell of another partition that shares a node with it. Each of the partition's own nodes
 * therefore has all its cells here. A ghost that is a child of a prism or the like brings its siblings.
 *
 * @param mesh own and ghost cells together
 * @param ownCells where the partition's cells are in {@code mesh}
 * @param ownNodes where the partition's nodes are in {@code mesh}
 * @param sharing the shared nodes, numbered as in {@code mesh}
 * @param exports the nodes of the cells that are ghosts elsewhere
 * @param imports the nodes of the ghost cells, by the partition that they came from
 * @param cellExports the cells that are ghosts elsewhere
 * @param cellImports the ghost cells
 */
public record GhostedMesh(
        Mesh mesh,
        int[] ownCells,
        int[] ownNodes,
        NodeSharing sharing,
        ExchangeLists exports,
        ExchangeLists imports,
        ExchangeLists cellExports,
        ExchangeLists cellImports)
        implements Serializable {
    /** The cells that each neighbour needs as ghosts. */
    public static SortedMap<Integer, Mesh> ghostsFor(Mesh partition, NodeSharing sharing) {
        return ExchangeLists.mapValues(borderCells(partition, sharing), cells -> Meshes.select(partition, cells));
    }

    public static GhostedMesh of(Mesh partition, NodeSharing sharing, SortedMap<Integer, Mesh> ghosts) {
        List<Mesh> pieces = new ArrayList<>(List.of(partition));
        pieces.addAll(ghosts.values());
        Mesh mesh = Meshes.merge(pieces);
        int[] ownNodes = Meshes.rowsIn(mesh.nodes().ids(), partition.nodes().ids());
        ExchangeLists border = new ExchangeLists(borderCells(partition, sharing));
        int[] ownCells = Meshes.rowsIn(mesh.cells().ids(), partition.cells().ids());
        return new GhostedMesh(
                mesh,
                ownCells,
                ownNodes,
                sharing.renumbered(ownNodes, mesh.nodes().count()),
                border.mapped(cells -> Meshes.nodesOf(partition, cells)).renumbered(ownNodes),
                new ExchangeLists(ExchangeLists.mapValues(
                        ghosts,
                        ghost -> Meshes.rowsIn(mesh.nodes().ids(), ghost.nodes().ids()))),
                border.renumbered(ownCells),
                new ExchangeLists(ExchangeLists.mapValues(
                        ghosts,
                        ghost -> Meshes.rowsIn(mesh.cells().ids(), ghost.cells().ids()))));
    }

    /** The partition without its ghosts. */
    public Mesh own() {
        return Meshes.select(mesh, ownCells);
    }

    private static SortedMap<Integer, int[]> borderCells(Mesh partition, NodeSharing sharing) {
        Incidence around = Incidence.ofCells(partition);
        int[] firsts = new ParentCells(partition).firstSiblings();
        boolean hasParents = ParentCells.areIn(partition);
        return ExchangeLists.mapValues(sharing.links().nodes(), nodes -> {
            BitSet touched = new BitSet(firsts.length);
            for (int node : nodes) {
                for (int i = around.start(node); i < around.end(node); i++) {
                    touched.set(firsts[around.place(i) / 4]);
                }
            }
            return hasParents
                    ? FlatArrays.where(firsts.length, cell -> touched.get(firsts[cell]))
                    : touched.stream().toArray();
        });
    }
}
