package meshlake.format;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Base64;
import java.util.List;
import meshlake.format.VtkArrays.Array;
import meshlake.mesh.Mesh;

/** Writes VTK's XML unstructured grid. Arrays are inline base64, which keeps the file well-formed for any parser. */
final class VtuWriter {
    private VtuWriter() {}

    static void write(Mesh mesh, OutputFile output) throws IOException {
        TokenWriter out = output.open();
        VtkArrays grid = new VtkArrays(mesh);
        out.text("""
                <?xml version="1.0" encoding="UTF-8"?>
                <VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">
                <UnstructuredGrid>
                """);
        writeGroup(out, "FieldData", grid.fieldData());
        out.text(
                "<Piece NumberOfPoints=\"" + mesh.nodes().count() + "\" NumberOfCells=\"" + grid.cellCount() + "\">\n");
        writeGroup(out, "Points", List.of(grid.points()));
        Array offsets = new Array("offsets", NumberType.INT32, 1, grid.cellCount(), grid::end);
        writeGroup(out, "Cells", List.of(grid.connectivity(), offsets, grid.types(NumberType.UINT8)));
        writeGroup(out, "PointData", grid.pointData());
        writeGroup(out, "CellData", grid.cellData());
        out.text("</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    }

    private static void writeGroup(TokenWriter out, String group, List<Array> arrays) throws IOException {
        out.text("<" + group + ">\n");
        for (Array array : arrays) {
            out.text("<DataArray type=\"" + typeName(array.type()) + "\" Name=\"" + VtkXml.escape(array.name()) + "\"");
            out.text(array.components() > 1 ? " NumberOfComponents=\"" + array.components() + "\"" : "");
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

    private static String typeName(NumberType type) {
        return type.name().replace("INT", "Int").replace("FLOAT", "Float");
    }
}
