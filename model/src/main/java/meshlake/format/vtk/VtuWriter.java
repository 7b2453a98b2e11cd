package meshlake.format.vtk;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Base64;
import java.util.List;
import meshlake.format.assembly.ElementMesh;
import meshlake.format.io.NumberType;
import meshlake.format.io.OutputFile;
import meshlake.format.io.TokenWriter;
import meshlake.format.vtk.VtkArrays.Array;

/** Writes VTK's XML unstructured grid. Arrays are inline base64, which keeps the file well-formed for any parser. */
public final class VtuWriter {
    private VtuWriter() {}

    public static void write(ElementMesh mesh, OutputFile output) throws IOException {
        VtkArrays grid = VtkArrays.of(mesh);
        grid.noticeRenamed(output::notice);
        write(grid, grid.fieldData(), grid.pointData(), grid.cellData(), output.open());
    }

    public static void write(
            VtkArrays grid, List<Array> fieldData, List<Array> pointData, List<Array> cellData, TokenWriter out)
            throws IOException {
        out.text(opening("UnstructuredGrid") + "<UnstructuredGrid>\n");
        writeGroup(out, "FieldData", fieldData);
        out.text(
                "<Piece NumberOfPoints=\"" + grid.points().rows() + "\" NumberOfCells=\"" + grid.cellCount() + "\">\n");
        writeGroup(out, "Points", List.of(grid.points()));
        Array offsets = new Array("offsets", NumberType.INT32, 1, grid.cellCount(), grid::end);
        writeGroup(out, "Cells", List.of(grid.connectivity(), offsets, grid.cellTypes(NumberType.UINT8)));
        writeGroup(out, "PointData", pointData);
        writeGroup(out, "CellData", cellData);
        out.text("</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    }

    public static String opening(String type) {
        return """
                <?xml version="1.0" encoding="UTF-8"?>
                <VTKFile type="%s" version="1.0" byte_order="LittleEndian" header_type="UInt64">
                """.formatted(type);
    }

    /** The attributes of the element that holds these arrays. */
    public static String attributes(List<Array> arrays) {
        return arrays.stream().anyMatch(VtuWriter::isIds) ? " GlobalIds=\"" + VtkGrid.IDS + "\"" : "";
    }

    /** Those of an array that are the same in a piece and in the list of pieces. */
    public static String attributes(Array array) {
        String type = array.type().name().replace("INT", "Int").replace("FLOAT", "Float");
        return " type=\"" + type + "\"" + (isIds(array) ? " IdType=\"1\"" : "")
                + " Name=\"" + VtkXml.escape(array.name()) + "\""
                + (array.components() > 1 ? " NumberOfComponents=\"" + array.components() + "\"" : "");
    }

    private static boolean isIds(Array array) {
        return array.name().equals(VtkGrid.IDS);
    }

    private static void writeGroup(TokenWriter out, String group, List<Array> arrays) throws IOException {
        out.text("<" + group + attributes(arrays) + ">\n");
        for (Array array : arrays) {
            out.text("<DataArray" + attributes(array));
            out.text(group.equals("FieldData") ? " NumberOfTuples=\"" + array.rows() + "\"" : "");
            out.text(" format=\"binary\">\n");
            try (OutputStream base64 = Base64.getEncoder().wrap(out.stream())) {
                TokenWriter data = new TokenWriter(base64);
                data.binary(NumberType.UINT64, (double) array.length() * array.type().bytes);
                array.writeTo(data);
                data.flush();
            }
            out.text("\n</DataArray>\n");
        }
        out.text("</" + group + ">\n");
    }
}
