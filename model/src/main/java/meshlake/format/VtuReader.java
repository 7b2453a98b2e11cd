package meshlake.format;

import com.carrotsearch.hppc.DoubleArrayList;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import meshlake.format.VtkXml.Tag;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;

/** Reads VTK's XML unstructured grid in one pass: inline arrays as they come, appended ones in order of offset. */
final class VtuReader {
    /** A data array's tag, and the element that it is in. */
    private record Array(String group, Tag tag, NumberType type) {}

    private final TokenReader source;
    private final InputFile input;
    private final VtkGrid grid = new VtkGrid();
    private final List<Array> appended = new ArrayList<>();

    VtuReader(TokenReader source, InputFile input) {
        this.source = source;
        this.input = input;
        source.wordsEndAt('<');
    }

    RawMesh read() throws IOException {
        VtuBinary binary = readHeader();
        String group = "";
        int pieces = 0;
        for (Tag tag = VtkXml.nextTag(source); !tag.name().equals("/VTKFile"); tag = VtkXml.nextTag(source)) {
            switch (tag.name()) {
                case "Points", "Cells", "PointData", "CellData", "FieldData" -> group = tag.name();
                case "DataArray" -> readArray(group, tag, binary);
                case "Piece" -> pieces++;
                default -> {}
            }
            if (pieces > 1) {
                throw source.error("the grid is in several pieces. Merge them (in ParaView: Clean to Grid) and save.");
            }
            if (tag.name().equals("AppendedData")) {
                readAppended(binary, tag.get("encoding", "").equals("base64"));
                break;
            }
        }
        return grid.toRaw(input);
    }

    private VtuBinary readHeader() throws IOException {
        Tag root = VtkXml.nextTag(source);
        while (root.name().startsWith("?")) {
            root = VtkXml.nextTag(source);
        }
        if (!root.name().equals("VTKFile") || !root.get("type", "").equals("UnstructuredGrid")) {
            throw source.error("this is not a VTKFile of type UnstructuredGrid. Save it as an unstructured grid.");
        }
        String compressor = root.get("compressor", "");
        if (!compressor.isEmpty() && !compressor.equals("vtkZLibDataCompressor")) {
            throw source.error(NameText.quote(compressor) + " is not read. Save the file with zlib or no compression.");
        }
        return new VtuBinary(
                source,
                root.get("byte_order", "").equals("BigEndian") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                root.get("header_type", "").endsWith("64") ? NumberType.UINT64 : NumberType.UINT32,
                !compressor.isEmpty());
    }

    private void readArray(String group, Tag tag, VtuBinary binary) throws IOException {
        Optional<NumberType> type = Arrays.stream(NumberType.values())
                .filter(candidate -> candidate.name().equalsIgnoreCase(tag.get("type", "")))
                .findFirst();
        if (type.isEmpty()) {
            input.notice("the array " + NameText.quote(tag.get("Name", "")) + " holds no numbers and was left out.");
            return;
        }
        Array array = new Array(group, tag, type.get());
        String format = tag.get("format", "ascii");
        if (format.equals("appended")) {
            appended.add(array);
        } else if (tag.empty() || source.skipSpace() == '<') {
            store(array, new double[0]);
        } else {
            store(array, format.equals("binary") ? binary.read(array.type, true) : readText());
        }
    }

    private double[] readText() throws IOException {
        DoubleArrayList values = new DoubleArrayList();
        while (source.skipSpace() != '<') {
            values.add(source.real());
        }
        return values.toArray();
    }

    private void readAppended(VtuBinary binary, boolean base64) throws IOException {
        source.skipSpace();
        if (source.take() != '_') {
            throw source.error("appended data must start with an underscore. Export the file again.");
        }
        long start = source.position();
        appended.sort(Comparator.comparingLong(this::offset));
        double[] values = {};
        for (int i = 0; i < appended.size(); i++) {
            Array array = appended.get(i);
            if (i == 0 || offset(array) != offset(appended.get(i - 1))) {
                source.skipTo(start + offset(array));
                values = binary.read(array.type, base64);
            }
            store(array, values);
        }
    }

    private void store(Array array, double[] values) {
        String name = array.tag.attributes().getOrDefault("Name", "data");
        int components = source.count(number(array.tag, "NumberOfComponents", 1));
        boolean integer = array.type.isInteger();
        switch (array.group.equals("Cells") ? name : array.group) {
            case "connectivity" -> grid.connectivity = values;
            case "offsets" -> grid.ends = values;
            case "types" -> grid.types = values;
            case "Points" -> {
                if (components != 3) {
                    throw source.error("points must have 3 coordinates; a 2-D mesh holds no tetrahedra.");
                }
                grid.points = values;
            }
            case "PointData" -> grid.pointData.add(new Field(name, Location.NODE, components, integer, values));
            case "CellData" -> grid.cellData.add(new Field(name, Location.CELL, components, integer, values));
            case "FieldData" -> grid.fieldData.add(new Field(name, Location.CELL, components, integer, values));
            default -> {}
        }
    }

    private long offset(Array array) {
        return number(array.tag, "offset", 0);
    }

    private long number(Tag tag, String attribute, long otherwise) {
        String text = tag.get(attribute, "");
        try {
            return text.isEmpty() ? otherwise : Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw source.error(attribute + " must be a whole number, not " + NameText.quote(text) + ".");
        }
    }
}
