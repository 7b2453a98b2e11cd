package meshlake.lake;

import java.nio.charset.StandardCharsets;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** A column to be written: a name and the value of each row. It is a view, so a mesh is never copied to be stored. */
sealed interface ColumnView {
    String name();

    Type type();

    void write(int row, RecordConsumer out);

    void digest(int row, Sha256 digest);

    record Ints(String name, IntUnaryOperator value) implements ColumnView {
        @Override
        public Type type() {
            return Types.required(PrimitiveTypeName.INT32).named(name);
        }

        @Override
        public void write(int row, RecordConsumer out) {
            out.addInteger(value.applyAsInt(row));
        }

        @Override
        public void digest(int row, Sha256 digest) {
            digest.add(value.applyAsInt(row));
        }
    }

    record Longs(String name, IntToLongFunction value) implements ColumnView {
        @Override
        public Type type() {
            return Types.required(PrimitiveTypeName.INT64).named(name);
        }

        @Override
        public void write(int row, RecordConsumer out) {
            out.addLong(value.applyAsLong(row));
        }

        @Override
        public void digest(int row, Sha256 digest) {
            digest.add(value.applyAsLong(row));
        }
    }

    record Doubles(String name, IntToDoubleFunction value) implements ColumnView {
        @Override
        public Type type() {
            return Types.required(PrimitiveTypeName.DOUBLE).named(name);
        }

        @Override
        public void write(int row, RecordConsumer out) {
            out.addDouble(value.applyAsDouble(row));
        }

        @Override
        public void digest(int row, Sha256 digest) {
            digest.add(Double.doubleToRawLongBits(value.applyAsDouble(row)));
        }
    }

    record Texts(String name, IntFunction<String> value) implements ColumnView {
        @Override
        public Type type() {
            return Types.required(PrimitiveTypeName.BINARY)
                    .as(LogicalTypeAnnotation.stringType())
                    .named(name);
        }

        @Override
        public void write(int row, RecordConsumer out) {
            out.addBinary(Binary.fromString(value.apply(row)));
        }

        @Override
        public void digest(int row, Sha256 digest) {
            digest.add(value.apply(row).getBytes(StandardCharsets.UTF_8));
        }
    }
}
