package meshlake.format.arrow;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import meshlake.api.InputException;
import meshlake.format.assembly.RawFields;
import meshlake.format.assembly.RawMesh;
import meshlake.format.io.InputFile;
import meshlake.format.io.NameText;
import meshlake.format.io.NumberType;
import meshlake.format.io.TokenReader;
import meshlake.format.vtk.VtkGrid;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.dictionary.DictionaryProvider;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** Reads an Arrow IPC file or stream laid out as {@link ArrowMeshWriter} does it, in lists of any kind and number type. */
public final class ArrowMeshReader {

    /** No mesh compresses this well, so a file that asks for more memory than this many times its size is damaged. */
    private static final long MAX_INFLATION = 1000;

    private final InputFile input;
    private final RawMesh raw = new RawMesh();
    private final Map<String, ArrowColumn> columns = new LinkedHashMap<>();

    public ArrowMeshReader(InputFile input) {
        this.input = input;
    }

    public RawMesh read(TokenReader source) throws IOException {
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
        ArrowBlock.ALL.forEach(this::addElements);
        label("regions", "cells", raw.elementsOfDimension(3));
        label("patches", "faces", raw.elementsOfDimension(2));
        columns.forEach(this::addField);
        return raw;
    }

    private void readColumns(byte[] stream) throws IOException {
        try (BufferAllocator allocator = new RootAllocator(MAX_INFLATION * stream.length);
                ArrowMessages messages = new ArrowMessages(stream, allocator);
                ArrowStreamReader reader = new ArrowStreamReader(messages, allocator, new ArrowCodecs())) {
            VectorSchemaRoot root = reader.getVectorSchemaRoot();
            long rows = 0;
            while (reader.loadNextBatch()) {
                rows += root.getRowCount();
                if (rows == 1 && root.getRowCount() == 1) {
                    root.getFieldVectors().forEach(vector -> readColumn(vector, reader));
                }
            }
            if (rows != 1) {
                throw input.error("a mesh in Arrow is one row of lists, with the columns points and cells, but this"
                        + " table has " + rows + " rows.");
            }
            root.getSchema().getCustomMetadata().forEach((key, name) -> {
                if (key.matches("(region|patch):\\d{1,9}")) {
                    int tag = Integer.parseInt(key.substring(key.indexOf(':') + 1));
                    (key.startsWith(VtkGrid.REGION) ? raw.regionNames : raw.patchNames).put(tag, name);
                }
            });
        }
    }

    private void readColumn(FieldVector vector, DictionaryProvider dictionaries) {
        String name = NameText.quote(vector.getName());
        ArrowColumn column = ArrowColumn.of(vector, dictionaries, input).orElse(null);
        if (column == null && vector.getName().contains(":")) {
            input.notice("left out the column " + name + ", which holds no numbers.");
        } else if (column == null) {
            throw input.error("the column " + name + " must hold only numbers.");
        } else if (columns.put(vector.getName(), column) != null) {
            throw input.error("two columns are named " + name + ". Give each its own name.");
        } else if (NumberType.mayBeRounded(column.integer(), column.values())) {
            input.notice("the whole numbers of " + name + " are rounded to 53 bits.");
        }
    }

    private double[] column(String name, int width) {
        ArrowColumn column = columns.remove(name);
        if (column == null) {
            return new double[0];
        }
        if (column.values().length % width != 0 || (column.width() != 0 && column.width() != width)) {
            throw input.error("the column '" + name + "' must hold rows of " + width + " numbers"
                    + (column.width() == 0 ? "." : ", not " + column.width() + "."));
        }
        return column.values();
    }

    private void addElements(ArrowBlock block) {
        double[] corners = column(block.column(), block.corners());
        if (!Arrays.stream(corners).allMatch(node -> node == (int) node)) {
            throw input.error("the column '" + block.column() + "' must hold indices of points, counted from 0.");
        }
        int[] nodes = new int[block.corners()];
        for (int start = 0; start < corners.length; start += nodes.length) {
            for (int k = 0; k < nodes.length; k++) {
                nodes[k] = (int) corners[start + k];
            }
            raw.addElement(block.shape(), nodes, nodes.length, RawMesh.UNLABELLED);
        }
    }

    private void label(String name, String kind, int[] elements) {
        Field tags = Field.scalar(name, Location.CELL, column(name, 1));
        if (tags.values().length != 0 && tags.values().length != elements.length) {
            throw input.error(
                    "the column '" + name + "' must have a tag for each of the " + elements.length + " " + kind + ".");
        }
        if (!RawFields.holdsTags(tags)) {
            throw input.error("the column '" + name + "' must hold whole numbers of 32 bits.");
        }
        int[] given = RawFields.tags(tags);
        for (int row = 0; row < given.length; row++) {
            raw.tags.set(elements[row], given[row]);
        }
    }

    private void addField(String heading, ArrowColumn column) {
        String[] halves = heading.split(":", 2);
        Location location = Arrays.stream(Location.values())
                .filter(candidate -> halves.length == 2 && candidate.name().equalsIgnoreCase(halves[0]))
                .findFirst()
                .orElseThrow(() -> input.error("the column " + NameText.quote(heading)
                        + " is not known. A field's name starts with node:, cell: or face:."));
        int[] holders = raw.elementsOfDimension(location == Location.CELL ? 3 : 2);
        int rows = location == Location.NODE ? raw.nodeCount() : holders.length;
        int length = column.values().length;
        if (rows == 0 && length == 0) {
            return;
        }
        if (rows == 0
                || length == 0
                || length % rows != 0
                || (column.width() != 0 && column.width() != length / rows)) {
            throw input.error("the column " + NameText.quote(heading) + " must have " + rows + " rows.");
        }
        Field field = new Field(halves[1], location, length / rows, column.integer(), column.values());
        if (location == Location.NODE) {
            raw.nodeFields.add(field);
        } else {
            raw.addElementField(field, holders);
        }
    }
}
