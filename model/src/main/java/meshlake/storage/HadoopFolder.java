package meshlake.storage;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;

/**
 * A folder on HDFS, or on any other file system that has a Hadoop connector. It is serialized with its configuration.
 */
public final class HadoopFolder implements Folder {
    private static final long serialVersionUID = 1L;

    private final String root;
    private transient Configuration settings;

    public HadoopFolder(String uri, Configuration settings) {
        this.root = uri;
        this.settings = settings;
    }

    @Override
    public boolean isFile(String path) throws IOException {
        try {
            return fileSystem().getFileStatus(resolve(path)).isFile();
        } catch (FileNotFoundException absent) {
            return false;
        }
    }

    @Override
    public List<String> list(String path) throws IOException {
        try {
            return Arrays.stream(fileSystem().listStatus(resolve(path)))
                    .map(status -> status.getPath().getName())
                    .sorted()
                    .toList();
        } catch (FileNotFoundException absent) {
            return List.of();
        }
    }

    @Override
    public byte[] read(String path) throws IOException {
        try (FSDataInputStream in = fileSystem().open(resolve(path))) {
            return in.readAllBytes();
        } catch (FileNotFoundException absent) {
            throw (IOException) new NoSuchFileException(uri(path)).initCause(absent);
        }
    }

    @Override
    public void write(String path, byte[] bytes) throws IOException {
        try (FSDataOutputStream out = fileSystem().create(resolve(path), true)) {
            out.write(bytes);
            if (out.hasCapability(StreamCapabilities.HSYNC)) {
                out.hsync();
            }
        }
    }

    /** Hadoop's rename refuses a taken name: on HDFS by returning false, on object stores by throwing. */
    @Override
    public boolean publish(String written, String path) throws IOException {
        Path target = resolve(path);
        fileSystem().mkdirs(target.getParent());
        try {
            if (!isFile(path) && fileSystem().rename(resolve(written), target)) {
                return true;
            }
        } catch (FileAlreadyExistsException taken) {
            return false;
        }
        if (isFile(path)) {
            return false;
        }
        throw new IOException("cannot rename " + uri(written) + " to " + target);
    }

    @Override
    public void delete(String path) throws IOException {
        fileSystem().delete(resolve(path), false);
    }

    @Override
    public String uri(String path) {
        return resolve(path).toString();
    }

    @Override
    public String toString() {
        return root;
    }

    private Path resolve(String path) {
        return new Path(root + "/" + path);
    }

    private FileSystem fileSystem() throws IOException {
        return resolve("").getFileSystem(settings);
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        settings.write(out);
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        settings = new Configuration(false);
        settings.readFields(in);
    }
}
