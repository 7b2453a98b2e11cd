package meshlake.format.arrow;

import com.carrotsearch.hppc.IntArrayList;
import java.io.IOException;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import meshlake.format.assembly.ElementMesh;
import meshlake.format.assembly.Elements;
import meshlake.format.io.NumberType;
import meshlake.format.io.OutputFile;
import meshlake.format.vtk.VtkGrid;
import meshlake.mesh.Field.Location;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.Float8Vector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.FixedSizeListVector;
import org.apache.arrow.vector.complex.ListVector;
import org.apache.arrow.vector.ipc.ArrowFileWriter;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.apache.arrow.vector.types.pojo.Schema;

/**
 * Writes an Arrow IPC file of one row, whose columns are the mesh's arrays as lists. A file has only one schema, and
 * this is how arrays of different lengths share it and still reach a reader's memory without a copy.
 */
public final class ArrowMeshWriter {
    private static final ArrowType REAL = new ArrowType.FloatingPoint(FloatingPointPrecision.DOUBLE);
    private static final ArrowType INDEX = new ArrowType.Int(Integer.SIZE, true);
    private static final ArrowType INTEGER = new ArrowType.Int(Long.SIZE, true);

    private record Column(String name, ArrowType type, int width, int rows, IntToDoubleFunction value) {
        Field field() {
            Field number = Field.nullable("item", type);
            Field row = width == 1 ? number : nested("item", new ArrowType.FixedSizeList(width), number);
            return nested(name, ArrowType.List.INSTANCE, row);
        }

        private static Field nested(String name, ArrowType type, Field child) {
            return new Field(name, FieldType.nullable(type), List.of(child));
        }
    }

    private ArrowMeshWriter() {}

    public static void write(ElementMesh mesh, OutputFile output) throws IOException {
        List<Column> columns = columns(mesh);
        Map<String, String> names = new TreeMap<>();
        mesh.labels().regions().forEach((tag, name) -> names.put(VtkGrid.REGION + tag, name));
        mesh.labels().patches().forEach((tag, name) -> names.put(VtkGrid.PATCH + tag, name));
        Schema schema = new Schema(columns.stream().map(Column::field).toList(), names);
        try (BufferAllocator allocator = new RootAllocator();
                VectorSchemaRoot root = VectorSchemaRoot.create(schema, allocator);
                ArrowFileWriter writer = new ArrowFileWriter(root, null, Channels.newChannel(output.open().stream()))) {
            for (int i = 0; i < columns.size(); i++) {
                fill((ListVector) root.getVector(i), columns.get(i));
            }
            root.setRowCount(1);
            writer.writeBatch();
        }
    }

    private static List<Column> columns(ElementMesh mesh) {
        double[] xyz = mesh.nodes().xyz();
        List<Column> columns = new ArrayList<>(
                List.of(new Column("points", REAL, 3, mesh.nodes().count(), i -> xyz[i])));
        int[] cells = addElements(mesh.cells(), 3, "regions", columns);
        int[] faces = addElements(mesh.faces(), 2, "patches", columns);
        mesh.fields().forEach(field -> {
            int width = field.components();
            int[] rows = field.location() == Location.CELL ? cells : faces;
            columns.add(new Column(
                    field.location().name().toLowerCase(Locale.ROOT) + ":" + field.name(),
                    NumberType.toHold(field).isInteger() ? INTEGER : REAL,
                    width,
                    mesh.count(field.location()),
                    i -> field.values()[field.location() == Location.NODE ? i : width * rows[i / width] + i % width]));
        });
        return columns;
    }

    /** Adds a column for each shape and one of tags, and returns the elements in the order that they then have. */
    private static int[] addElements(Elements elements, int dimension, String tags, List<Column> columns) {
        IntArrayList order = new IntArrayList();
        for (ArrowBlock block : ArrowBlock.ALL) {
            int width = block.corners();
            int[] rows = elements.withCorners(width);
            if (block.shape().dimension == dimension && (rows.length > 0 || width == dimension + 1)) {
                columns.add(new Column(
                        block.column(), INDEX, width, rows.length, i -> elements.node(rows[i / width], i % width)));
                order.add(rows);
            }
        }
        columns.add(new Column(tags, INDEX, 1, order.size(), i -> elements.tags()[order.get(i)]));
        return order.toArray();
    }

    private static void fill(ListVector list, Column column) {
        list.startNewValue(0);
        list.endValue(0, column.rows);
        FieldVector numbers = list.getDataVector();
        if (numbers instanceof FixedSizeListVector rows) {
            for (int row = 0; row < column.rows; row++) {
                rows.setNotNull(row);
            }
            numbers = rows.getDataVector();
        }
        for (int i = 0; i < column.rows * column.width; i++) {
            if (numbers instanceof Float8Vector reals) {
                reals.setSafe(i, column.value.applyAsDouble(i));
            } else {
                ((BaseIntVector) numbers).setWithPossibleTruncate(i, (long) column.value.applyAsDouble(i));
            }
        }
    }
}
