package meshlake.format.pvtu;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import meshlake.api.InputException;
import meshlake.format.assembly.ElementMesh;
import meshlake.format.io.NumberType;
import meshlake.format.io.TokenWriter;
import meshlake.format.vtk.VtkArrays;
import meshlake.format.vtk.VtkArrays.Array;
import meshlake.format.vtk.VtkFieldNames;
import meshlake.format.vtk.VtkGrid;
import meshlake.format.vtk.VtkXml;
import meshlake.format.vtk.VtuWriter;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;

/**
 * The arrays that every piece of a {@code .pvtu} has, in the same types, as VTK requires. It adds up over the partitions.
 *
 * <p>Points and tetrahedra have their own ids as VTK's global ids. A patch face has {@code 4 * cell id + side}, counted
 * on from the highest cell id.
 */
public final class PvtuLayout implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Mesh template;
    private final NumberType[] types;
    private final long highestNodeId;
    private final long highestCellId;
    private final boolean hasGhosts;

    private PvtuLayout(Mesh template, NumberType[] types, long highestNodeId, long highestCellId, boolean hasGhosts) {
        this.template = template;
        this.types = types;
        this.highestNodeId = highestNodeId;
        this.highestCellId = highestCellId;
        this.hasGhosts = hasGhosts;
    }

    public static PvtuLayout of(Mesh partition, boolean hasGhosts) {
        ElementMesh exported = ElementMesh.of(partition);
        return new PvtuLayout(
                Meshes.emptied(partition).keepingFields(field -> !field.isInternal()),
                exported.fields().stream().map(NumberType::toHold).toArray(NumberType[]::new),
                Arrays.stream(partition.nodes().ids()).max().orElse(-1),
                Arrays.stream(partition.cells().ids()).max().orElse(-1),
                hasGhosts);
    }

    public PvtuLayout plus(PvtuLayout other) {
        return new PvtuLayout(
                template,
                IntStream.range(0, types.length)
                        .mapToObj(field -> types[field].orWider(other.types[field]))
                        .toArray(NumberType[]::new),
                Math.max(highestNodeId, other.highestNodeId),
                Math.max(highestCellId, other.highestCellId),
                hasGhosts);
    }

    /** The file of a partition that has no ghosts. */
    public byte[] piece(Mesh partition) throws IOException {
        return piece(partition, new BitSet(), new BitSet());
    }

    /** The file of a partition with its ghosts, which are the nodes and cells that others own. */
    public byte[] piece(Mesh mesh, BitSet ghostNodes, BitSet ghostCells) throws IOException {
        VtkArrays grid = arrays(mesh);
        List<Array> fieldData = new ArrayList<>(grid.fieldData());
        template.fields().forEach(field -> fieldData.add(VtkFieldNames.declaration(field)));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        TokenWriter out = new TokenWriter(bytes);
        VtuWriter.write(
                grid,
                fieldData,
                pointData(grid, ghostNodes),
                cellData(
                        grid,
                        id -> ghostCells.get(Arrays.binarySearch(mesh.cells().ids(), id))),
                out);
        out.flush();
        return bytes.toByteArray();
    }

    /** Refuses ids that would be rounded, and tells of arrays whose names are not those of their fields. */
    void check(String name, Consumer<String> notices) {
        if (Math.max((double) highestNodeId, 5.0 * ((double) highestCellId + 1)) >= NumberType.EXACT_LIMIT) {
            throw new InputException(name + ": the mesh's ids are too large for this format. Write it to a .vtu file"
                    + " first, which numbers it anew.");
        }
        arrays(template).noticeRenamed(notice -> notices.accept(name + ": " + notice));
    }

    /** The {@code .pvtu} itself, for pieces at these paths from its folder. */
    byte[] index(List<String> sources) {
        VtkArrays grid = arrays(template);
        StringBuilder xml = new StringBuilder(VtuWriter.opening("PUnstructuredGrid"));
        xml.append("<PUnstructuredGrid GhostLevel=\"" + (hasGhosts ? 1 : 0) + "\">\n");
        list(xml, "PPointData", pointData(grid, new BitSet()));
        list(xml, "PCellData", cellData(grid, id -> false));
        list(xml, "PPoints", List.of(grid.points()));
        sources.forEach(source -> xml.append("<Piece Source=\"" + VtkXml.escape(source) + "\"/>\n"));
        return xml.append("</PUnstructuredGrid>\n</VTKFile>\n").toString().getBytes(StandardCharsets.UTF_8);
    }

    private List<Array> pointData(VtkArrays grid, BitSet ghosts) {
        long[] ids = grid.mesh().nodes().ids();
        List<Array> arrays = new ArrayList<>(grid.pointData());
        arrays.add(new Array(VtkGrid.IDS, NumberType.INT64, 1, ids.length, node -> (double) ids[node]));
        if (hasGhosts) {
            arrays.add(new Array(VtkGrid.GHOSTS, NumberType.UINT8, 1, ids.length, node -> flag(ghosts.get(node))));
        }
        return arrays;
    }

    /** A face is a ghost if its cell is. */
    private List<Array> cellData(VtkArrays grid, LongPredicate isGhost) {
        ElementMesh mesh = grid.mesh();
        long[] ids = mesh.cells().ids();
        long[] faceIds = mesh.faces().ids();
        List<Array> arrays = new ArrayList<>(grid.cellData());
        arrays.add(new Array(VtkGrid.IDS, NumberType.INT64, 1, grid.cellCount(), i ->
                (double) (i < ids.length ? ids[i] : highestCellId + 1 + faceIds[i - ids.length])));
        if (hasGhosts) {
            arrays.add(new Array(
                    VtkGrid.GHOSTS,
                    NumberType.UINT8,
                    1,
                    grid.cellCount(),
                    i -> flag(isGhost.test(ids[i < ids.length ? i : mesh.hosts()[i - ids.length]]))));
        }
        return arrays;
    }

    private VtkArrays arrays(Mesh mesh) {
        return VtkArrays.of(ElementMesh.of(mesh), List.of(types));
    }

    private static int flag(boolean isGhost) {
        return isGhost ? VtkGrid.DUPLICATE : 0;
    }

    private static void list(StringBuilder xml, String group, List<Array> arrays) {
        xml.append("<" + group + VtuWriter.attributes(arrays) + ">\n");
        arrays.forEach(array -> xml.append("<PDataArray" + VtuWriter.attributes(array) + "/>\n"));
        xml.append("</" + group + ">\n");
    }
}
