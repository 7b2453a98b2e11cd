package meshlake.format.assembly;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.List;
import meshlake.mesh.CellShape;
import meshlake.mesh.Faces;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Labels;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.Nodes;
import meshlake.mesh.ParentCells;
import meshlake.mesh.ParentMeans;

/**
 * A mesh as writers see it: with its {@link ParentCells} and their quadrilaterals whole again, and without internal fields.
 *
 * @param hosts for each face, the cell that it is a side of
 * @param sides which side that is, as {@link CellShape} numbers them
 * @param beyond as in {@link Faces}
 */
public record ElementMesh(
        Labels labels,
        Nodes nodes,
        Elements cells,
        Elements faces,
        int[] hosts,
        int[] sides,
        int[] beyond,
        List<Field> fields) {
    /** The mesh must have all the children of each parent. */
    public static ElementMesh of(Mesh mesh) {
        ParentCells parents = new ParentCells(mesh);
        int[] cellRows = FlatArrays.where(mesh.cells().count(), parents::isFirstChild);
        int[] halves = parents.firstHalves();
        int[] faceRows = FlatArrays.where(halves.length, face -> halves[face] == face);
        int[] siblings = parents.firstSiblings();
        int[] hosts = Arrays.stream(faceRows)
                .map(face -> Arrays.binarySearch(cellRows, siblings[mesh.faces().host(face)]))
                .toArray();
        Elements cells = cells(mesh, parents, cellRows);
        int[] sides = Arrays.stream(faceRows).map(parents::side).toArray();
        boolean[] isQuadrilateral = new boolean[halves.length];
        for (int face = 0; face < halves.length; face++) {
            isQuadrilateral[halves[face]] |= halves[face] != face;
        }
        IntArrayList nodes = new IntArrayList(3 * faceRows.length);
        int[] ends = new int[faceRows.length];
        for (int face = 0; face < faceRows.length; face++) {
            boolean whole = isQuadrilateral[faceRows[face]];
            for (int k = 0; k < (whole ? 4 : 3); k++) {
                nodes.add(
                        whole
                                ? cells.node(
                                        hosts[face], cells.shape(hosts[face]).sideCorner(sides[face], k))
                                : mesh.faceNode(faceRows[face], k));
            }
            ends[face] = nodes.size();
        }
        return new ElementMesh(
                mesh.labels(),
                mesh.nodes(),
                cells,
                new Elements(
                        ends,
                        nodes.toArray(),
                        FlatArrays.pick(mesh.faces().patches(), faceRows),
                        FlatArrays.pick(Meshes.faceIds(mesh), faceRows)),
                hosts,
                sides,
                FlatArrays.pick(mesh.faces().beyond(), faceRows),
                fields(mesh, cellRows, faceRows));
    }

    public int count(Location location) {
        return switch (location) {
            case NODE -> nodes.count();
            case CELL -> cells.count();
            case FACE -> faces.count();
        };
    }

    public boolean isOuter(int face) {
        return beyond[face] == Faces.OUTSIDE;
    }

    private static Elements cells(Mesh mesh, ParentCells parents, int[] rows) {
        int[] ends =
                Arrays.stream(rows).map(cell -> parents.shape(cell).corners()).toArray();
        Arrays.parallelPrefix(ends, Integer::sum);
        if (rows.length == mesh.cells().count()) {
            return new Elements(
                    ends,
                    mesh.cells().nodes(),
                    mesh.cells().regions(),
                    mesh.cells().ids());
        }
        int[] nodes = new int[ends[rows.length - 1]];
        for (int cell = 0, element = -1; cell < mesh.cells().count(); cell++) {
            element += parents.isFirstChild(cell) ? 1 : 0;
            int start = ends[element] - parents.shape(cell).corners();
            for (int k = 0; k < 4; k++) {
                nodes[start + parents.corner(cell, k)] = mesh.cells().node(cell, k);
            }
        }
        return new Elements(
                ends,
                nodes,
                FlatArrays.pick(mesh.cells().regions(), rows),
                FlatArrays.pick(mesh.cells().ids(), rows));
    }

    private static List<Field> fields(Mesh mesh, int[] cellRows, int[] faceRows) {
        return ParentMeans.of(mesh, field -> !field.isInternal()).fields().stream()
                .filter(field -> !field.isInternal())
                .map(field -> field.location() == Location.NODE || !ParentCells.areIn(mesh)
                        ? field
                        : field.pick(field.location() == Location.CELL ? cellRows : faceRows))
                .toList();
    }
}
