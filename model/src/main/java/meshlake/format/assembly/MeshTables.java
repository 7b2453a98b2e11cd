package meshlake.format.assembly;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import meshlake.format.io.FileOpener;
import meshlake.format.io.InputFile;
import meshlake.format.io.ReadOptions;
import meshlake.mesh.Cells;
import meshlake.mesh.Field;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Nodes;
import org.jspecify.annotations.Nullable;

/** Makes a mesh of tables whose rows are in any order and refer to nodes by id, with the checks and repairs of a file. */
public final class MeshTables {
    /** Leaves room in 64 bits for refinement, which multiplies ids by eight at each level. */
    public static final long MAX_ID = 1L << 44;

    /**
     * The rows of one table.
     *
     * @param ids for a node its id; for a cell its id and those of its four nodes; for a face those of its three nodes
     * @param xyz three coordinates for each node
     * @param labels each row's region or patch, or null; if all are whole numbers they are tags, and otherwise names
     */
    public record Table(long[] ids, double[] xyz, List<@Nullable String> labels, List<Field> fields) {
        public static final Table EMPTY = new Table(new long[0], new double[0], List.of(), List.of());
    }

    private final InputFile input;
    private final RawMesh raw = new RawMesh();

    private MeshTables(InputFile input) {
        this.input = input;
    }

    /** The mesh keeps the ids of the nodes and the cells. The name is for messages. */
    public static Mesh assemble(String name, Table nodes, Table cells, Table faces, Consumer<String> notices) {
        return new MeshTables(new InputFile(name, FileOpener.LOCAL, new ReadOptions(null, notices)))
                .assemble(nodes, cells, faces);
    }

    private Mesh assemble(Table nodes, Table cells, Table faces) {
        long[] givenCellIds = IntStream.range(0, cells.labels.size())
                .mapToLong(row -> cells.ids[5 * row])
                .toArray();
        int[] nodeRows = inOrderOf(nodes.ids, "nodes");
        int[] cellRows = inOrderOf(givenCellIds, "cells");
        long[] nodeIds = FlatArrays.pick(nodes.ids, nodeRows);
        raw.xyz.add(FlatArrays.pick(nodes.xyz, 3, nodeRows));
        nodes.fields.forEach(field -> raw.nodeFields.add(field.pick(nodeRows)));
        int[] faceRows = FlatArrays.indices(faces.labels.size());
        addElements(ElementType.TETRAHEDRON, cells, cellRows, nodeIds, raw::regionTag);
        addElements(ElementType.TRIANGLE, faces, faceRows, nodeIds, raw::patchTag);
        cells.fields.forEach(field -> raw.addElementField(field.pick(cellRows), raw.tetrahedra.elements.toArray()));
        faces.fields.forEach(field -> raw.addElementField(field, raw.triangles.elements.toArray()));

        // Assembly drops unused nodes, and keeps the order of the rest and of the cells.
        BitSet used = new BitSet();
        Arrays.stream(raw.tetrahedra.corners.toArray()).forEach(used::set);
        Mesh mesh = MeshAssembly.mesh(raw, input);
        return new Mesh(
                mesh.labels(),
                new Nodes(
                        FlatArrays.pick(nodeIds, used.stream().toArray()),
                        mesh.nodes().xyz()),
                new Cells(
                        FlatArrays.pick(givenCellIds, cellRows),
                        mesh.cells().nodes(),
                        mesh.cells().regions()),
                mesh.faces(),
                mesh.fields());
    }

    private void addElements(
            ElementType type, Table table, int[] rows, long[] nodeIds, ToIntFunction<String> tagOfName) {
        // Names get their tags in alphabetical order, so that the order of the rows does not matter.
        List<String> distinct = table.labels.stream()
                .filter(Objects::nonNull)
                .map(Objects::toString)
                .distinct()
                .sorted()
                .toList();
        boolean areTags = distinct.stream().allMatch(label -> label.matches("0|[1-9]\\d{0,8}"));
        Map<String, Integer> tags = new HashMap<>();
        distinct.forEach(label -> tags.put(label, areTags ? Integer.parseInt(label) : tagOfName.applyAsInt(label)));
        int width = type == ElementType.TETRAHEDRON ? 5 : 3;
        int[] corners = new int[type.corners];
        for (int row : rows) {
            for (int k = 0; k < corners.length; k++) {
                long id = table.ids[width * (row + 1) - corners.length + k];
                corners[k] = Arrays.binarySearch(nodeIds, id);
                if (corners[k] < 0) {
                    throw input.error(
                            (type == ElementType.TETRAHEDRON ? "the cell " + table.ids[width * row] : "a face")
                                    + " has the node " + id + ", which is not among the nodes.");
                }
            }
            raw.addElement(type, corners, corners.length, tags.getOrDefault(table.labels.get(row), RawMesh.UNLABELLED));
        }
    }

    /** The rows in the order of their ids. */
    private int[] inOrderOf(long[] ids, String table) {
        long[] sorted = Arrays.stream(ids).sorted().toArray();
        int[] rows = FlatArrays.filled(ids.length, -1);
        for (int row = 0; row < ids.length; row++) {
            int rank = Arrays.binarySearch(sorted, ids[row]);
            if (rows[rank] >= 0) {
                throw input.error("two " + table + " have the id " + ids[row] + ". Give each its own.");
            }
            rows[rank] = row;
        }
        return rows;
    }
}
