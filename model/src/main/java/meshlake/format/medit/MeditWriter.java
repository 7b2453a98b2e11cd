package meshlake.format.medit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import meshlake.format.assembly.ElementMesh;
import meshlake.format.assembly.Elements;
import meshlake.format.assembly.FieldComponents;
import meshlake.format.assembly.NameComments;
import meshlake.format.io.NumberType;
import meshlake.format.io.OutputFile;
import meshlake.format.io.TokenWriter;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;

/** Writes a Medit mesh, and its fields as a solution file. Binary files are of version 2 where that fits, else 3. */
public final class MeditWriter {
    /** Room for the headings of a file's sections. */
    private static final int HEADING_BYTES = 1 << 16;

    private static final int NODE_BYTES = 3 * Double.BYTES + Integer.BYTES;

    private final TokenWriter out;
    private final boolean binary;
    private final NumberType positionType;
    private long position = 2 * Integer.BYTES;

    /** The elements of one shape, and the keywords of their section and of their solutions. */
    private record Block(
            MeditKeyword keyword, MeditKeyword solutions, Location location, Elements elements, int[] rows) {
        static Block of(ElementMesh mesh, Location location, MeditKeyword keyword, MeditKeyword solutions) {
            Elements elements = location == Location.CELL ? mesh.cells() : mesh.faces();
            return new Block(keyword, solutions, location, elements, elements.withCorners(keyword.nodes));
        }

        long bytes() {
            return Integer.BYTES * (keyword.nodes + 1L) * rows.length;
        }
    }

    private MeditWriter(TokenWriter out, boolean binary, long dataBytes) throws IOException {
        this.out = out;
        this.binary = binary;
        boolean small = dataBytes < Integer.MAX_VALUE - HEADING_BYTES;
        positionType = small ? NumberType.INT32 : NumberType.INT64;
        if (binary) {
            out.int32(1).int32(small ? 2 : 3);
        } else {
            out.text("MeshVersionFormatted 2\n");
        }
        section(MeditKeyword.DIMENSION, 3, 0);
    }

    public static void write(ElementMesh mesh, OutputFile output, boolean binary) throws IOException {
        List<Block> blocks = Stream.of(
                        Block.of(mesh, Location.FACE, MeditKeyword.TRIANGLES, MeditKeyword.SOL_AT_TRIANGLES),
                        Block.of(mesh, Location.FACE, MeditKeyword.QUADRILATERALS, MeditKeyword.SOL_AT_QUADRILATERALS),
                        Block.of(mesh, Location.CELL, MeditKeyword.TETRAHEDRA, MeditKeyword.SOL_AT_TETRAHEDRA),
                        Block.of(mesh, Location.CELL, MeditKeyword.PYRAMIDS, MeditKeyword.SOL_AT_PYRAMIDS),
                        Block.of(mesh, Location.CELL, MeditKeyword.PRISMS, MeditKeyword.SOL_AT_PRISMS),
                        Block.of(mesh, Location.CELL, MeditKeyword.HEXAHEDRA, MeditKeyword.SOL_AT_HEXAHEDRA))
                .filter(block -> block.rows.length > 0)
                .toList();
        long bytes = (long) NODE_BYTES * mesh.nodes().count()
                + blocks.stream().mapToLong(Block::bytes).sum();
        new MeditWriter(output.open(), binary, bytes).writeMesh(mesh, blocks);
        String extension = binary ? ".solb" : ".sol";
        List<Field> fields = mesh.fields().stream()
                .flatMap(field -> fitted(field, output).stream())
                .toList();
        if (fields.isEmpty()) {
            output.noticeLeftOver(extension);
        } else {
            long values = fields.stream().mapToLong(f -> f.values().length).sum();
            new MeditWriter(output.openCompanion(extension), binary, Double.BYTES * values)
                    .writeFields(mesh, blocks, fields);
        }
    }

    /** The field itself if Medit has a type of its width, else its components. */
    private static List<Field> fitted(Field field, OutputFile output) {
        return MeditSolutions.WIDTHS.contains(field.components())
                ? List.of(MeditSolutions.inMeditOrder(field))
                : FieldComponents.split(field, output);
    }

    private void writeMesh(ElementMesh mesh, List<Block> blocks) throws IOException {
        section(
                MeditKeyword.VERTICES,
                mesh.nodes().count(),
                (long) NODE_BYTES * mesh.nodes().count());
        for (int node = 0; node < mesh.nodes().count(); node++) {
            for (int axis = 0; axis < 3; axis++) {
                real(mesh.nodes().xyz()[3 * node + axis], ' ');
            }
            integer(0, '\n');
        }
        for (Block block : blocks) {
            section(block.keyword, block.rows.length, block.bytes());
            for (int element : block.rows) {
                for (int k = 0; k < block.keyword.nodes; k++) {
                    integer(block.elements.node(element, k) + 1, ' ');
                }
                integer(block.elements.tags()[element], '\n');
            }
        }
        end();
        NameComments.write(out, mesh.labels());
    }

    /** A field of cells or faces is written, and named, once for each shape. */
    private void writeFields(ElementMesh mesh, List<Block> blocks, List<Field> fields) throws IOException {
        List<Field> written = new ArrayList<>(fields.stream()
                .filter(field -> field.location() == Location.NODE)
                .toList());
        writeSolutions(MeditKeyword.SOL_AT_VERTICES, mesh.nodes().count(), written);
        for (Block block :
                blocks.stream().sorted(Comparator.comparing(Block::location)).toList()) {
            List<Field> here = fields.stream()
                    .filter(field -> field.location() == block.location)
                    .map(field -> field.pick(block.rows))
                    .toList();
            writeSolutions(block.solutions, block.rows.length, here);
            written.addAll(here);
        }
        end();
        for (int i = 0; i < written.size(); i++) {
            NameComments.write(
                    out,
                    MeditSolutions.kind(written.get(i)),
                    i + 1,
                    written.get(i).name());
        }
    }

    private void writeSolutions(MeditKeyword keyword, int rows, List<Field> fields) throws IOException {
        if (fields.isEmpty()) {
            return;
        }
        long values = fields.stream().mapToLong(f -> f.values().length).sum();
        section(keyword, rows, Integer.BYTES * (1L + fields.size()) + Double.BYTES * values);
        integer(fields.size(), ' ');
        for (int i = 0; i < fields.size(); i++) {
            integer(MeditSolutions.WIDTHS.indexOf(fields.get(i).components()) + 1, i + 1 < fields.size() ? ' ' : '\n');
        }
        for (int row = 0; row < rows; row++) {
            for (int i = 0; i < fields.size(); i++) {
                int width = fields.get(i).components();
                for (int k = 0; k < width; k++) {
                    real(
                            fields.get(i).values()[width * row + k],
                            i + 1 == fields.size() && k + 1 == width ? '\n' : ' ');
                }
            }
        }
    }

    /** A binary section starts by saying where the next one does. */
    private void section(MeditKeyword keyword, int count, long dataBytes) throws IOException {
        if (binary) {
            position += 2 * Integer.BYTES + positionType.bytes + dataBytes;
            out.int32(keyword.code).binary(positionType, (double) position).int32(count);
        } else {
            out.text("\n" + keyword.word + (keyword == MeditKeyword.DIMENSION ? " " : "\n") + count + "\n");
        }
    }

    private void end() throws IOException {
        if (binary) {
            out.int32(MeditKeyword.END.code).binary(positionType, 0).text('\n');
        } else {
            out.text("\nEnd\n");
        }
    }

    private void integer(int value, char separator) throws IOException {
        if (binary) {
            out.int32(value);
        } else {
            out.integer(value).text(separator);
        }
    }

    private void real(double value, char separator) throws IOException {
        if (binary) {
            out.float64(value);
        } else {
            out.real(value).text(separator);
        }
    }
}
