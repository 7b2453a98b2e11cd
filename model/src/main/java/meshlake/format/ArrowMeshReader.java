package meshlake.format;

import com.carrotsearch.hppc.DoubleArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import meshlake.api.InputException;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import org.apache.arrow.compression.CommonsCompressionFactory;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.FloatingPointVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.BaseListVector;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** Reads an Arrow IPC file or stream laid out as {@link ArrowMeshWriter} does it, in lists of any kind and number type. */
final class ArrowMeshReader {

    /** No mesh compresses this well, so a file that asks for more memory than this many times its size is damaged. */
    private static final long MAX_INFLATION = 1000;

    private record Column(double[] values, boolean integer) {}

    private final InputFile input;
    private final RawMesh raw = new RawMesh();
    private final Map<String, Column> columns = new LinkedHashMap<>();

    ArrowMeshReader(InputFile input) {
        this.input = input;
    }

    RawMesh read(TokenReader source) throws IOException {
        byte[] bytes = source.rest();
        try {
            byte[] stream =
                    ArrowStreams.open(new SeekableInMemoryByteChannel(bytes)).readAllBytes();
            ArrowMessages.checkLengths(stream, source);
            readColumns(stream);
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new InputException(
                    input.name() + ": it is not an Arrow IPC file, or it is cut off or damaged. Write it again.", e);
        }
        double[] points = column("points", 3);
        raw.xyz.add(points, 0, points.length);
        addElements(ElementType.TETRAHEDRON, "cells", "regions");
        addElements(ElementType.TRIANGLE, "faces", "patches");
        columns.forEach(this::addField);
        return raw;
    }

    private void readColumns(byte[] stream) throws IOException {
        try (BufferAllocator allocator = new RootAllocator(MAX_INFLATION * stream.length);
                ArrowMessages messages = new ArrowMessages(stream, allocator);
                ArrowStreamReader reader =
                        new ArrowStreamReader(messages, allocator, CommonsCompressionFactory.INSTANCE)) {
            VectorSchemaRoot root = reader.getVectorSchemaRoot();
            if (!reader.loadNextBatch() || root.getRowCount() != 1) {
                throw input.error("a mesh in Arrow is one row of lists, with the columns points and cells.");
            }
            root.getFieldVectors().forEach(vector -> columns.put(vector.getName(), numbers(vector)));
            root.getSchema().getCustomMetadata().forEach((key, name) -> {
                if (key.matches("(region|patch):\\d{1,9}")) {
                    int tag = Integer.parseInt(key.substring(key.indexOf(':') + 1));
                    (key.startsWith(VtkGrid.REGION) ? raw.regionNames : raw.patchNames).put(tag, name);
                }
            });
        }
    }

    private Column numbers(FieldVector column) {
        FieldVector vector = column;
        while (vector instanceof BaseListVector) {
            vector = vector.getChildrenFromFields().get(0);
        }
        DoubleArrayList values = new DoubleArrayList();
        for (int i = 0; i < vector.getValueCount(); i++) {
            if (vector instanceof FloatingPointVector reals) {
                values.add(vector.isNull(i) ? Double.NaN : reals.getValueAsDouble(i));
            } else if (vector instanceof BaseIntVector integers && !vector.isNull(i)) {
                values.add((double) integers.getValueAsLong(i));
            } else {
                throw input.error("the column " + NameText.quote(column.getName()) + " must hold only numbers.");
            }
        }
        return new Column(values.toArray(), vector instanceof BaseIntVector);
    }

    private double[] column(String name, int width) {
        Column column = columns.remove(name);
        double[] values = column == null ? new double[0] : column.values;
        if (values.length % width != 0) {
            throw input.error("the column '" + name + "' must hold rows of " + width + " numbers.");
        }
        return values;
    }

    private void addElements(ElementType shape, String cornersName, String tagsName) {
        double[] corners = column(cornersName, shape.corners);
        double[] tags = column(tagsName, 1);
        int count = corners.length / shape.corners;
        if (tags.length != 0 && tags.length != count) {
            throw input.error(
                    "the column '" + tagsName + "' must have a tag for each of the " + count + " " + cornersName + ".");
        }
        int[] nodes = new int[shape.corners];
        for (int row = 0; row < count; row++) {
            for (int k = 0; k < nodes.length; k++) {
                nodes[k] = (int) corners[nodes.length * row + k];
            }
            raw.addElement(shape, nodes, nodes.length, tags.length == 0 ? RawMesh.UNLABELLED : (int) tags[row]);
        }
    }

    private void addField(String heading, Column column) {
        String[] halves = heading.split(":", 2);
        Location location = Arrays.stream(Location.values())
                .filter(candidate -> halves.length == 2 && candidate.name().equalsIgnoreCase(halves[0]))
                .findFirst()
                .orElseThrow(() -> input.error("the column " + NameText.quote(heading)
                        + " is not known. A field's name starts with node:, cell: or face:."));
        RawMesh.Simplices holders = location == Location.CELL ? raw.tetrahedra : raw.triangles;
        int rows = location == Location.NODE ? raw.nodeCount() : holders.count();
        if (rows == 0 && column.values.length == 0) {
            return;
        }
        if (rows == 0 || column.values.length == 0 || column.values.length % rows != 0) {
            throw input.error("the column " + NameText.quote(heading) + " must have " + rows + " rows.");
        }
        Field field = new Field(halves[1], location, column.values.length / rows, column.integer, column.values);
        if (location == Location.NODE) {
            raw.nodeFields.add(field);
        } else {
            raw.addElementField(field, holders.elements.toArray());
        }
    }
}
