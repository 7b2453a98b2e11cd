package meshlake.coupling;

import com.carrotsearch.hppc.DoubleArrayList;
import java.io.IOException;
import java.io.Serializable;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import meshlake.api.InputException;
import meshlake.format.arrow.ArrowCodecs;
import meshlake.format.arrow.ArrowStreams;
import meshlake.mesh.FlatArrays;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.Float8Vector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.FixedSizeListVector;
import org.apache.arrow.vector.ipc.ArrowFileWriter;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.arrow.vector.types.Types.MinorType;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.apache.arrow.vector.types.pojo.Schema;
import org.jspecify.annotations.Nullable;

/** Plain tables in Arrow IPC files. A column has one value in a row, or a list of a fixed number of them. */
final class ArrowTable {

    private ArrowTable() {}

    sealed interface Column extends Serializable {
        String name();

        int width();

        default Optional<Reals> reals() {
            return Optional.empty();
        }

        default Optional<long[]> wholeNumbers() {
            return Optional.empty();
        }
    }

    record Reals(String name, int width, double[] values) implements Column {
        Reals withValues(double[] others) {
            return new Reals(name, width, others);
        }

        @Override
        public Optional<Reals> reals() {
            return Optional.of(this);
        }

        /** Some languages have no other kind of number. */
        @Override
        public Optional<long[]> wholeNumbers() {
            return Arrays.stream(values).allMatch(value -> value == Math.rint(value))
                    ? Optional.of(Arrays.stream(values)
                            .mapToLong(value -> (long) value)
                            .toArray())
                    : Optional.empty();
        }
    }

    record Integers(String name, int width, long[] values) implements Column {}

    record Texts(String name, List<String> values) implements Column {
        @Override
        public int width() {
            return 1;
        }
    }

    /** Asks for each batch in turn; all must have the same columns. */
    static void write(Path file, int batches, IntFunction<List<Column>> batch) throws IOException {
        List<Column> first = batch.apply(0);
        try (BufferAllocator allocator = new RootAllocator();
                VectorSchemaRoot root = VectorSchemaRoot.create(
                        new Schema(first.stream().map(ArrowTable::field).toList()), allocator);
                ArrowFileWriter writer = new ArrowFileWriter(
                        root, null, FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE))) {
            for (int index = 0; index < batches; index++) {
                List<Column> columns = index == 0 ? first : batch.apply(index);
                root.allocateNew();
                int rows = 0;
                for (int i = 0; i < columns.size(); i++) {
                    rows = fill(root.getVector(i), columns.get(i));
                }
                root.setRowCount(rows);
                writer.writeBatch();
            }
        }
    }

    /** A small table, whole. */
    static List<Column> read(Path file) throws IOException {
        List<Column> whole = new ArrayList<>();
        read(file, Integer.MAX_VALUE, whole::addAll);
        return whole;
    }

    /**
     * Reads a file or a stream in one or more runs, of up to so many rows. All numbers come as reals, which hold any id exactly; a
     * null is not a number.
     */
    static void read(Path file, int runRows, Consumer<List<Column>> runs) throws IOException {
        try (FileChannel in = FileChannel.open(file);
                BufferAllocator allocator = new RootAllocator();
                ArrowReader reader = new ArrowStreamReader(ArrowStreams.open(in), allocator, new ArrowCodecs())) {
            List<FieldVector> vectors = reader.getVectorSchemaRoot().getFieldVectors();
            List<DoubleArrayList> numbers =
                    vectors.stream().map(vector -> new DoubleArrayList()).toList();
            int[] widths = FlatArrays.filled(vectors.size(), -1);
            int rows = 0;
            while (reader.loadNextBatch()) {
                for (int row = 0; row < reader.getVectorSchemaRoot().getRowCount(); row++, rows++) {
                    if (rows == runRows) {
                        runs.accept(drained(vectors, numbers, widths));
                        rows = 0;
                    }
                    for (int i = 0; i < vectors.size(); i++) {
                        widths[i] = appendRow(file, vectors.get(i), row, numbers.get(i), widths[i]);
                    }
                }
            }
            runs.accept(drained(vectors, numbers, widths));
        } catch (InputException told) {
            throw told;
        } catch (IOException | RuntimeException e) {
            throw new InputException(file.getFileName() + " is not an Arrow IPC file, or is cut off.", e);
        }
    }

    private static void append(@Nullable Object value, DoubleArrayList numbers) {
        if (value instanceof List<?> list) {
            list.forEach(item -> append(item, numbers));
        } else if (value instanceof Boolean truth) {
            numbers.add(truth ? 1 : 0);
        } else if (value == null || value instanceof Number) {
            numbers.add(value == null ? Double.NaN : ((Number) value).doubleValue());
        }
    }

    /** Returns how many numbers the row has, which must be as many as those before it had, if there were any. */
    private static int appendRow(Path file, FieldVector vector, int row, DoubleArrayList numbers, int width) {
        int before = numbers.size();
        append(vector.getObject(row), numbers);
        if (width >= 0 && numbers.size() - before != width) {
            throw new InputException(file.getFileName() + " must have as many numbers in each row of its column "
                    + vector.getName() + ".");
        }
        return numbers.size() - before;
    }

    private static List<Column> drained(List<FieldVector> vectors, List<DoubleArrayList> numbers, int[] widths) {
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < vectors.size(); i++) {
            String name = vectors.get(i).getName();
            columns.add(
                    widths[i] == 0
                            ? new Texts(name, List.of())
                            : new Reals(
                                    name, Math.max(1, widths[i]), numbers.get(i).toArray()));
            numbers.get(i).clear();
        }
        return columns;
    }

    private static Field field(Column column) {
        MinorType type = column instanceof Reals
                ? MinorType.FLOAT8
                : column instanceof Integers ? MinorType.BIGINT : MinorType.VARCHAR;
        return column.width() == 1
                ? Field.nullable(column.name(), type.getType())
                : new Field(
                        column.name(),
                        FieldType.nullable(new ArrowType.FixedSizeList(column.width())),
                        List.of(Field.nullable("item", type.getType())));
    }

    /** Returns the number of rows. */
    private static int fill(FieldVector vector, Column column) {
        FieldVector items = vector instanceof FixedSizeListVector lists ? lists.getDataVector() : vector;
        int count = 0;
        if (column instanceof Reals reals) {
            for (double value : reals.values) {
                ((Float8Vector) items).setSafe(count++, value);
            }
        } else if (column instanceof Integers integers) {
            for (long value : integers.values) {
                ((BigIntVector) items).setSafe(count++, value);
            }
        } else {
            for (String value : ((Texts) column).values) {
                ((VarCharVector) items).setSafe(count++, value.getBytes(StandardCharsets.UTF_8));
            }
        }
        for (int row = 0; row < count / column.width() && vector instanceof FixedSizeListVector lists; row++) {
            lists.setNotNull(row);
        }
        return count / column.width();
    }
}
