package meshlake.lake;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;

/** The contents of one Parquet file. */
record ParquetRows(int count, List<ColumnView> columns) {
    /** Parquet allocates buffers of this size for every file, and its default of 1 MB costs more than a small file. */
    private static final int PAGE_BYTES = 1 << 16;

    /** Equal for equal values, whichever Parquet library encodes them, and far cheaper than encoding. */
    String fingerprint() {
        Sha256 digest = new Sha256();
        for (ColumnView column : columns) {
            for (int row = 0; row < count; row++) {
                column.digest(row, digest);
            }
        }
        return digest.finish();
    }

    /** Version 2 pages without dictionaries give whole numbers the delta encoding, which suits ids. */
    byte[] toParquet() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Configuration settings = new Configuration(false);
        // Higher levels gain little on deltas and doubles.
        settings.setInt("parquet.compression.codec.zstd.level", 1);
        try (ParquetWriter<ParquetRows> writer = new Builder(new InMemory(bytes), this)
                .withConf(settings)
                .withWriterVersion(WriterVersion.PARQUET_2_0)
                .withPageSize(PAGE_BYTES)
                .withDictionaryEncoding(false)
                .withCompressionCodec(CompressionCodecName.ZSTD)
                .build()) {
            for (int row = 0; row < count; row++) {
                writer.write(this);
            }
        }
        return bytes.toByteArray();
    }

    /** Each call of {@code write} takes the next row, so that no row is ever an object. */
    private static final class Cursor extends WriteSupport<ParquetRows> {
        private final ColumnView[] columns;
        private final MessageType schema;
        private RecordConsumer out;
        private int row;

        @SuppressWarnings("NullAway.Init") // Parquet calls prepareForWrite first.
        Cursor(ParquetRows rows) {
            columns = rows.columns.toArray(ColumnView[]::new);
            schema = new MessageType(
                    "meshlake", rows.columns.stream().map(ColumnView::type).toList());
        }

        @Override
        @SuppressWarnings("deprecation") // The one overload that the Parquet of Spark 3.5 has.
        public WriteContext init(Configuration settings) {
            return new WriteContext(schema, Map.of());
        }

        @Override
        public void prepareForWrite(RecordConsumer consumer) {
            out = consumer;
        }

        @Override
        public void write(ParquetRows rows) {
            out.startMessage();
            for (int index = 0; index < columns.length; index++) {
                String name = schema.getFieldName(index);
                out.startField(name, index);
                columns[index].write(row, out);
                out.endField(name, index);
            }
            out.endMessage();
            row++;
        }
    }

    private static final class Builder extends ParquetWriter.Builder<ParquetRows, Builder> {
        private final ParquetRows rows;

        Builder(OutputFile file, ParquetRows rows) {
            super(file);
            this.rows = rows;
        }

        @Override
        protected Builder self() {
            return this;
        }

        @Override
        @SuppressWarnings("deprecation") // The one overload that the Parquet of Spark 3.5 has.
        protected WriteSupport<ParquetRows> getWriteSupport(Configuration settings) {
            return new Cursor(rows);
        }
    }

    private record InMemory(ByteArrayOutputStream bytes) implements OutputFile {
        @Override
        public PositionOutputStream create(long blockSizeHint) {
            return new DelegatingPositionOutputStream(bytes) {
                @Override
                public long getPos() {
                    return bytes.size();
                }
            };
        }

        @Override
        public PositionOutputStream createOrOverwrite(long blockSizeHint) {
            return create(blockSizeHint);
        }

        @Override
        public boolean supportsBlockSize() {
            return false;
        }

        @Override
        public long defaultBlockSize() {
            return 0;
        }
    }
}
