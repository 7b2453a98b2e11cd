package meshlake.format;

import com.carrotsearch.hppc.DoubleArrayList;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;

/** Reads legacy VTK up to version 5.1, text or binary: unstructured grids, and the polygons of polydata. */
final class VtkReader {
    private final TokenReader source;
    private final InputFile input;
    private final VtkGrid grid = new VtkGrid();
    private boolean binary;

    /** Where attributes go, and how many rows they have: as the last POINT_DATA or CELL_DATA said. */
    private List<Field> attributes = grid.fieldData;

    private Location location = Location.CELL;
    private int rows;

    VtkReader(TokenReader source, InputFile input) {
        this.source = source;
        this.input = input;
        source.order(ByteOrder.BIG_ENDIAN);
    }

    RawMesh read() throws IOException {
        source.skipSpace();
        if (!source.line().toLowerCase(Locale.ROOT).contains("vtk datafile")) {
            throw input.error("it does not start with '# vtk DataFile'. An XML file must be named .vtu.");
        }
        source.skipLine();
        binary = source.accept("BINARY");
        if (!binary) {
            source.expect("ASCII");
        }
        source.expect("DATASET");
        if (!source.accept("UNSTRUCTURED_GRID") && !source.accept("POLYDATA")) {
            throw source.error("a dataset of kind " + NameText.quote(source.word())
                    + " has no tetrahedra. Save an UNSTRUCTURED_GRID.");
        }
        while (source.skipSpace() >= 0) {
            readSection(source.word());
        }
        return grid.toRaw(input);
    }

    private void readSection(String keyword) throws IOException {
        switch (keyword.toUpperCase(Locale.ROOT)) {
            case "POINTS" -> grid.points = values(3L * source.count(), type());
            case "CELLS" -> readCells();
            case "POLYGONS" -> {
                readCells();
                grid.types = new double[grid.ends.length];
                Arrays.fill(grid.types, VtkGrid.POLYGON);
            }
            case "CELL_TYPES" -> grid.types = values(source.count(), NumberType.INT32);
            case "POINT_DATA", "CELL_DATA" -> {
                location = keyword.equalsIgnoreCase("POINT_DATA") ? Location.NODE : Location.CELL;
                attributes = location == Location.NODE ? grid.pointData : grid.cellData;
                rows = source.count();
            }
            case "SCALARS" -> {
                String name = name();
                NumberType type = type();
                int components = source.endOfLine() ? 1 : source.count();
                if (source.accept("LOOKUP_TABLE")) {
                    source.word();
                    source.skipLine();
                }
                add(name, components, type, numbers((long) components * rows, type));
            }
            case "VECTORS", "NORMALS" -> readAttribute(name(), 3, rows);
            case "TENSORS" -> readAttribute(name(), 9, rows);
            case "TENSORS6" -> readAttribute(name(), 6, rows);
            case "GLOBAL_IDS", "PEDIGREE_IDS" -> readAttribute(name(), 1, rows);
            case "TEXTURE_COORDINATES" -> readAttribute(name(), source.count(), rows);
            case "COLOR_SCALARS", "LOOKUP_TABLE" -> {
                source.word();
                values((keyword.equalsIgnoreCase("LOOKUP_TABLE") ? 4L : rows) * source.count(), NumberType.UINT8);
            }
            case "FIELD" -> readField();
            case "METADATA" -> skipMetadata();
            default ->
                throw source.error(NameText.quote(keyword) + " is not a section that is read here."
                        + " The file is damaged, or a count before this place is wrong.");
        }
    }

    private void readCells() throws IOException {
        int count = source.count();
        int size = source.count();
        source.skipLine();
        if ((binary ? source.peek() : source.skipSpace()) == 'O' && source.accept("OFFSETS")) {
            double[] offsets = values(count, type());
            grid.ends = Arrays.copyOfRange(offsets, Math.min(1, count), count);
            source.expect("CONNECTIVITY");
            grid.connectivity = values(size, type());
            return;
        }
        NumberReader in = NumberReader.of(source, binary);
        DoubleArrayList connectivity = new DoubleArrayList();
        DoubleArrayList ends = new DoubleArrayList();
        for (int cell = 0; cell < count; cell++) {
            for (long left = in.integer(NumberType.INT32); left > 0; left--) {
                connectivity.add((double) in.integer(NumberType.INT32));
            }
            ends.add(connectivity.size());
        }
        grid.connectivity = connectivity.toArray();
        grid.ends = ends.toArray();
    }

    private void readField() throws IOException {
        source.word();
        for (int left = source.count(); left > 0; left--) {
            if (source.accept("METADATA")) {
                skipMetadata();
            }
            if (!source.accept("NULL_ARRAY")) {
                readAttribute(name(), source.count(), source.count());
            }
        }
    }

    private void readAttribute(String name, int components, int tuples) throws IOException {
        long count = (long) components * tuples;
        if (source.accept("string") || source.accept("utf8_string")) {
            input.notice("the array " + NameText.quote(name) + " holds no numbers and was left out.");
            skipStrings(count);
        } else {
            NumberType type = type();
            add(name, components, type, values(count, type));
        }
    }

    private void add(String name, int components, NumberType type, double[] values) {
        attributes.add(new Field(name, location, components, type.isInteger(), values));
    }

    /** The numbers that start on the next line. */
    private double[] values(long count, NumberType type) throws IOException {
        if (binary) {
            source.skipLine();
        }
        return numbers(count, type);
    }

    private double[] numbers(long count, NumberType type) throws IOException {
        NumberReader in = NumberReader.of(source, binary);
        DoubleArrayList values = new DoubleArrayList();
        for (long i = 0; i < count; i++) {
            values.add(in.real(type));
        }
        return values.toArray();
    }

    /** In binary, the top two bits of a string's length say whether that takes 8, 4, 2 or 1 bytes. */
    private void skipStrings(long count) throws IOException {
        source.skipLine();
        for (long i = 0; i < count; i++) {
            if (source.peek() < 0) {
                throw source.cutOff();
            }
            if (binary) {
                int first = source.take();
                long length = first & 0x3f;
                for (int more = (8 >> (first >> 6)) - 1; more > 0; more--) {
                    length = length << 8 | source.take();
                }
                source.skipTo(source.position() + length);
            } else {
                source.skipLine();
            }
        }
    }

    private void skipMetadata() throws IOException {
        do {
            source.skipLine();
        } while (!source.endOfLine());
    }

    private String name() throws IOException {
        String word = source.word();
        try {
            return URLDecoder.decode(word.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException notEncoded) {
            return word;
        }
    }

    private NumberType type() throws IOException {
        String word = source.word();
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "char", "signed_char", "vtktypeint8" -> NumberType.INT8;
            case "unsigned_char", "vtktypeuint8" -> NumberType.UINT8;
            case "short", "vtktypeint16" -> NumberType.INT16;
            case "unsigned_short", "vtktypeuint16" -> NumberType.UINT16;
            case "int", "vtkidtype", "vtktypeint32" -> NumberType.INT32;
            case "unsigned_int", "vtktypeuint32" -> NumberType.UINT32;
            case "long", "vtktypeint64" -> NumberType.INT64;
            case "unsigned_long", "vtktypeuint64" -> NumberType.UINT64;
            case "float" -> NumberType.FLOAT32;
            case "double" -> NumberType.FLOAT64;
            default ->
                throw source.error("the data type " + NameText.quote(word) + " is not read. Save it as int or double.");
        };
    }
}
