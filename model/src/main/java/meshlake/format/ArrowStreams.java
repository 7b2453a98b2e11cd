package meshlake.format;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.vector.ipc.WriteChannel;
import org.apache.arrow.vector.ipc.message.ArrowBlock;
import org.apache.arrow.vector.ipc.message.ArrowFooter;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.commons.compress.utils.BoundedSeekableByteChannelInputStream;

/** Opens both forms of Arrow IPC, the file and the stream, as a stream. */
public final class ArrowStreams {
    private static final byte[] MAGIC = "ARROW1".getBytes(StandardCharsets.US_ASCII);

    /** A file ends with its footer, the footer's length, and the magic word. */
    private static final int TRAILER = Integer.BYTES + MAGIC.length;

    private ArrowStreams() {}

    /**
     * A file's schema is taken from its footer, since Node's library writes none before the batches. A damaged file may
     * also give a {@link RuntimeException} from the Arrow library.
     */
    public static InputStream open(SeekableByteChannel in) throws IOException {
        long size = in.size();
        if (!hasMagic(in, 0)) {
            // The library would allocate whatever length the first message states.
            ByteBuffer start = read(in, 0, 2 * Integer.BYTES);
            int length = start.getInt(start.getInt(0) == MessageSerializer.IPC_CONTINUATION_TOKEN ? Integer.BYTES : 0);
            require(length > 0 && length < size);
            return new BoundedSeekableByteChannelInputStream(0, size, in);
        }
        require(hasMagic(in, size - MAGIC.length));
        int length = read(in, size - TRAILER, Integer.BYTES).getInt(0);
        ArrowFooter footer = new ArrowFooter(Footer.getRootAsFooter(read(in, size - TRAILER - length, length)));
        List<ArrowBlock> blocks = Stream.concat(footer.getDictionaries().stream(), footer.getRecordBatches().stream())
                .toList();
        long start = blocks.stream().mapToLong(ArrowBlock::getOffset).min().orElse(0);
        long end = blocks.stream()
                .mapToLong(block -> block.getOffset() + block.getMetadataLength() + block.getBodyLength())
                .max()
                .orElse(0);
        require(start >= 0 && start <= end && end <= size);
        ByteArrayOutputStream schema = new ByteArrayOutputStream();
        MessageSerializer.serialize(new WriteChannel(Channels.newChannel(schema)), footer.getSchema());
        return new SequenceInputStream(
                new ByteArrayInputStream(schema.toByteArray()),
                new BoundedSeekableByteChannelInputStream(start, end - start, in));
    }

    private static boolean hasMagic(SeekableByteChannel in, long position) throws IOException {
        return Arrays.equals(read(in, position, MAGIC.length).array(), MAGIC);
    }

    private static ByteBuffer read(SeekableByteChannel in, long position, int length) throws IOException {
        require(position >= 0 && length >= 0 && position + length <= in.size());
        return ByteBuffer.wrap(new BoundedSeekableByteChannelInputStream(position, length, in).readNBytes(length))
                .order(ByteOrder.LITTLE_ENDIAN);
    }

    private static void require(boolean holds) throws IOException {
        if (!holds) {
            throw new IOException("not Arrow IPC, or cut off");
        }
    }
}
