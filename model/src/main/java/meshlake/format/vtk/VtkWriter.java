package meshlake.format.vtk;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import meshlake.format.assembly.ElementMesh;
import meshlake.format.io.NameText;
import meshlake.format.io.NumberType;
import meshlake.format.io.OutputFile;
import meshlake.format.io.TokenWriter;
import meshlake.format.vtk.VtkArrays.Array;

/** Writes binary legacy VTK 4.2, the last version that old and new readers both take. */
public final class VtkWriter {
    /** VTK reads a name into 256 bytes, and would take the rest of a longer one for the next word. */
    private static final int LONGEST_NAME = 255;

    private VtkWriter() {}

    public static void write(ElementMesh mesh, OutputFile output) throws IOException {
        TokenWriter out = output.open();
        out.order(ByteOrder.BIG_ENDIAN);
        VtkArrays grid = VtkArrays.of(mesh);
        grid.noticeRenamed(output::notice);
        noticeLongNames(grid, output);
        int cells = grid.cellCount();
        out.text("# vtk DataFile Version 4.2\nMeshlake\nBINARY\nDATASET UNSTRUCTURED_GRID\n");
        grid.points().writeTo(out.text("POINTS " + mesh.nodes().count() + " double\n"));
        Array connectivity = grid.connectivity();
        out.text("\nCELLS " + cells + " " + ((long) cells + connectivity.length()) + "\n");
        for (int cell = 0, place = 0; cell < cells; cell++) {
            out.int32(grid.end(cell) - place);
            while (place < grid.end(cell)) {
                out.int32((int) connectivity.value().applyAsDouble(place++));
            }
        }
        grid.cellTypes(NumberType.INT32).writeTo(out.text("\nCELL_TYPES " + cells + "\n"));
        writeField(out, "", grid.fieldData());
        writeField(out, "\nCELL_DATA " + cells, grid.cellData());
        writeField(out, "\nPOINT_DATA " + mesh.nodes().count(), grid.pointData());
        out.text('\n');
    }

    private static void noticeLongNames(VtkArrays grid, OutputFile output) {
        Stream.of(grid.fieldData(), grid.cellData(), grid.pointData())
                .flatMap(List::stream)
                .filter(array -> encode(array.name()).length() > LONGEST_NAME)
                .findFirst()
                .ifPresent(array -> output.notice("the name " + NameText.quote(array.name())
                        + " is too long for VTK's reader of this format. For ParaView, write .vtu."));
    }

    private static void writeField(TokenWriter out, String heading, List<Array> arrays) throws IOException {
        if (!arrays.isEmpty()) {
            out.text(heading + "\nFIELD FieldData " + arrays.size());
        }
        for (Array array : arrays) {
            String type = !array.type().isInteger() ? "double" : array.type() == NumberType.INT32 ? "int" : "long";
            array.writeTo(out.text(
                    "\n" + encode(array.name()) + " " + array.components() + " " + array.rows() + " " + type + "\n"));
        }
    }

    /** A name is one word of ASCII, with other bytes written as in a URL. So is the start of what VTK takes for a keyword. */
    private static String encode(String name) {
        StringBuilder word = new StringBuilder();
        boolean likeKeyword = name.matches("(?is)metadata.*|null_array");
        for (byte b : name.getBytes(StandardCharsets.UTF_8)) {
            boolean plain = b > ' ' && b <= '~' && b != '%' && b != '"' && !(likeKeyword && word.isEmpty());
            word.append(
                    plain
                            ? Character.toString(b)
                            : "%" + HexFormat.of().withUpperCase().toHexDigits(b));
        }
        return word.toString();
    }
}
