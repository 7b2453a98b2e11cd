package meshlake.lake;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/** The contents of one Parquet file. */
record ParquetRows(int count, List<ColumnView> columns) {
    private static final int PAGE_ROWS = 1 << 15;

    /** Higher levels gain little on deltas and doubles. */
    private static final int ZSTD_LEVEL = 1;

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

    /** One row group. It is written a page at a time, which is several times faster than Parquet's way of a row at a time. */
    byte[] toParquet() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        MessageType schema = new MessageType(
                "meshlake", columns.stream().<Type>map(ColumnView::type).toList());
        ParquetFileWriter file = new ParquetFileWriter(
                new InMemory(bytes),
                schema,
                ParquetFileWriter.Mode.CREATE,
                0,
                0,
                ParquetProperties.DEFAULT_COLUMN_INDEX_TRUNCATE_LENGTH,
                Integer.MAX_VALUE,
                false);
        file.start();
        if (count > 0) {
            file.startBlock(count);
            for (int index = 0; index < columns.size(); index++) {
                file.startColumn(schema.getColumns().get(index), count, CompressionCodecName.ZSTD);
                writePages(columns.get(index), file);
                file.endColumn();
            }
            file.endBlock();
        }
        file.end(Map.of());
        return bytes.toByteArray();
    }

    @SuppressWarnings("deprecation") // The one overload that the Parquet of Spark 3.5 has.
    private void writePages(ColumnView column, ParquetFileWriter file) throws IOException {
        for (int from = 0; from < count; from += PAGE_ROWS) {
            int rows = Math.min(PAGE_ROWS, count - from);
            Statistics<?> statistics = Statistics.createStats(column.type());
            ColumnView.Page page = column.encode(from, from + rows, statistics);
            file.writeDataPageV2(
                    rows,
                    0,
                    rows,
                    BytesInput.empty(),
                    BytesInput.empty(),
                    page.encoding(),
                    BytesInput.from(Zstd.compress(page.bytes(), ZSTD_LEVEL)),
                    page.bytes().length,
                    statistics);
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
