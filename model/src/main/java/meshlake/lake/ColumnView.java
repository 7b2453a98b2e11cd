package meshlake.lake;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesWriterForInteger;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesWriterForLong;
import org.apache.parquet.column.values.plain.PlainValuesWriter;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;

/** A column to be written: a name and the value of each row. It is a view, so a mesh is never copied to be stored. */
sealed interface ColumnView {
    /** The least and the most by which an encoder's buffer grows. */
    int FIRST_BYTES = 1 << 10, MOST_BYTES = 1 << 16;

    String name();

    PrimitiveType type();

    /** Encodes some rows, and adds their extremes to the statistics. Whole numbers get the delta encoding, which suits ids. */
    Page encode(int from, int to, Statistics<?> statistics) throws IOException;

    void digest(int row, Sha256 digest);

    /** Uncompressed values. */
    record Page(Encoding encoding, byte[] bytes) {
        @SuppressWarnings("deprecation") // The Parquet of Spark 3.5 has no other way.
        static Page of(ValuesWriter written) throws IOException {
            BytesInput bytes = written.getBytes();
            return new Page(written.getEncoding(), bytes.toByteArray());
        }
    }

    record Ints(String name, IntUnaryOperator value) implements ColumnView {
        @Override
        public PrimitiveType type() {
            return Types.required(PrimitiveTypeName.INT32).named(name);
        }

        @Override
        public Page encode(int from, int to, Statistics<?> statistics) throws IOException {
            ValuesWriter out = new DeltaBinaryPackingValuesWriterForInteger(
                    FIRST_BYTES, MOST_BYTES, HeapByteBufferAllocator.getInstance());
            int least = Integer.MAX_VALUE, most = Integer.MIN_VALUE;
            for (int row = from; row < to; row++) {
                int number = value.applyAsInt(row);
                out.writeInteger(number);
                least = Math.min(least, number);
                most = Math.max(most, number);
            }
            statistics.updateStats(least);
            statistics.updateStats(most);
            return Page.of(out);
        }

        @Override
        public void digest(int row, Sha256 digest) {
            digest.add(value.applyAsInt(row));
        }
    }

    record Longs(String name, IntToLongFunction value) implements ColumnView {
        @Override
        public PrimitiveType type() {
            return Types.required(PrimitiveTypeName.INT64).named(name);
        }

        @Override
        public Page encode(int from, int to, Statistics<?> statistics) throws IOException {
            ValuesWriter out = new DeltaBinaryPackingValuesWriterForLong(
                    FIRST_BYTES, MOST_BYTES, HeapByteBufferAllocator.getInstance());
            long least = Long.MAX_VALUE, most = Long.MIN_VALUE;
            for (int row = from; row < to; row++) {
                long number = value.applyAsLong(row);
                out.writeLong(number);
                least = Math.min(least, number);
                most = Math.max(most, number);
            }
            statistics.updateStats(least);
            statistics.updateStats(most);
            return Page.of(out);
        }

        @Override
        public void digest(int row, Sha256 digest) {
            digest.add(value.applyAsLong(row));
        }
    }

    record Doubles(String name, IntToDoubleFunction value) implements ColumnView {
        @Override
        public PrimitiveType type() {
            return Types.required(PrimitiveTypeName.DOUBLE).named(name);
        }

        @Override
        public Page encode(int from, int to, Statistics<?> statistics) {
            double[] numbers = new double[to - from];
            double least = Double.POSITIVE_INFINITY, most = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < numbers.length; i++) {
                numbers[i] = value.applyAsDouble(from + i);
                // A NaN spreads to both, which tells readers to trust neither.
                least = Math.min(least, numbers[i]);
                most = Math.max(most, numbers[i]);
            }
            statistics.updateStats(least);
            statistics.updateStats(most);
            ByteBuffer bytes =
                    ByteBuffer.allocate(Double.BYTES * numbers.length).order(ByteOrder.LITTLE_ENDIAN);
            bytes.asDoubleBuffer().put(numbers);
            return new Page(Encoding.PLAIN, bytes.array());
        }

        @Override
        public void digest(int row, Sha256 digest) {
            digest.add(Double.doubleToRawLongBits(value.applyAsDouble(row)));
        }
    }

    record Texts(String name, IntFunction<String> value) implements ColumnView {
        @Override
        public PrimitiveType type() {
            return Types.required(PrimitiveTypeName.BINARY)
                    .as(LogicalTypeAnnotation.stringType())
                    .named(name);
        }

        @Override
        public Page encode(int from, int to, Statistics<?> statistics) throws IOException {
            ValuesWriter out = new PlainValuesWriter(FIRST_BYTES, MOST_BYTES, HeapByteBufferAllocator.getInstance());
            for (int row = from; row < to; row++) {
                Binary text = Binary.fromString(value.apply(row));
                out.writeBytes(text);
                statistics.updateStats(text);
            }
            return Page.of(out);
        }

        @Override
        public void digest(int row, Sha256 digest) {
            digest.add(value.apply(row).getBytes(StandardCharsets.UTF_8));
        }
    }
}
