package meshlake.cluster;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * The local disk under the scheme {@code faulty}, which lets down the first task to write certain files of a lake. For
 * each fault it leaves a file beside the lake.
 */
public final class FaultyFileSystem extends RawLocalFileSystem {
    private static final Pattern NODES = Pattern.compile("(.*)/nodes/checkpoint=(\\d+)/part-(\\d+)-.*");

    @Override
    public URI getUri() {
        return URI.create("faulty:///");
    }

    @Override
    public FSDataOutputStream create(Path path, boolean overwrite) throws IOException {
        Matcher nodes = NODES.matcher(pathToFile(path).getPath());
        if (nodes.matches()) {
            File lake = new File(nodes.group(1));
            int checkpoint = Integer.parseInt(nodes.group(2));
            int partition = Integer.parseInt(nodes.group(3));
            if (partition == 0 && new File(lake + ".failed-" + checkpoint).createNewFile()) {
                try (FSDataOutputStream half = super.create(path, overwrite)) {
                    half.writeBytes("PAR1");
                }
                throw new IOException("The disk failed in the middle of " + path);
            }
            if (partition == 1 && checkpoint == 1 && new File(lake + ".stalled").createNewFile()) {
                stallUntil(new File(lake, "checkpoints/00000001.json"));
            }
        }
        return super.create(path, overwrite);
    }

    /** Only a speculative twin can bring the manifest about. Like a hung disk, this ignores Spark's interrupt. */
    private static void stallUntil(File manifest) {
        do {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
            Thread.interrupted();
        } while (!manifest.exists());
    }
}
