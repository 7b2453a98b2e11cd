package meshlake.halo;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import meshlake.mesh.Flat;
import meshlake.mesh.Incidence;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;

/**
 * A part with its ghost layer: every cell of another part that shares a node with it. Each of the part's own nodes
 * therefore has all its cells here.
 *
 * @param mesh own and ghost cells together
 * @param ownCells where the part's cells are in {@code mesh}
 * @param ownNodes where the part's nodes are in {@code mesh}
 * @param sharing the shared nodes, numbered as in {@code mesh}
 * @param exports the nodes of the cells that are ghosts elsewhere
 * @param imports the nodes of the ghost cells, by the part that they came from
 * @param cellExports the cells that are ghosts elsewhere
 * @param cellImports the ghost cells
 */
public record GhostedMesh(
        Mesh mesh,
        int[] ownCells,
        int[] ownNodes,
        Sharing sharing,
        Links exports,
        Links imports,
        Links cellExports,
        Links cellImports)
        implements Serializable {
    /** The cells that each neighbour needs as ghosts. */
    public static SortedMap<Integer, Mesh> ghostsFor(Mesh part, Sharing sharing) {
        return Links.mapValues(borderCells(part, sharing), cells -> Meshes.select(part, cells));
    }

    public static GhostedMesh of(Mesh part, Sharing sharing, SortedMap<Integer, Mesh> ghosts) {
        List<Mesh> pieces = new ArrayList<>(List.of(part));
        pieces.addAll(ghosts.values());
        Mesh mesh = Meshes.merge(pieces);
        int[] ownNodes = Meshes.rowsIn(mesh.nodes().ids(), part.nodes().ids());
        Links border = new Links(borderCells(part, sharing));
        int[] ownCells = Meshes.rowsIn(mesh.cells().ids(), part.cells().ids());
        return new GhostedMesh(
                mesh,
                ownCells,
                ownNodes,
                sharing.renumbered(ownNodes, mesh.nodes().count()),
                border.mapped(cells -> Meshes.nodesOf(part, cells)).renumbered(ownNodes),
                new Links(Links.mapValues(
                        ghosts,
                        ghost -> Meshes.rowsIn(mesh.nodes().ids(), ghost.nodes().ids()))),
                border.renumbered(ownCells),
                new Links(Links.mapValues(
                        ghosts,
                        ghost -> Meshes.rowsIn(mesh.cells().ids(), ghost.cells().ids()))));
    }

    /** The part without its ghosts. */
    public Mesh own() {
        return Meshes.select(mesh, ownCells);
    }

    private static SortedMap<Integer, int[]> borderCells(Mesh part, Sharing sharing) {
        Incidence around = Incidence.ofCells(part);
        return Links.mapValues(sharing.links().nodes(), nodes -> {
            boolean[] touched = new boolean[part.cells().count()];
            for (int node : nodes) {
                for (int i = around.start(node); i < around.end(node); i++) {
                    touched[around.place(i) / 4] = true;
                }
            }
            return Flat.where(touched.length, cell -> touched[cell]);
        });
    }
}
