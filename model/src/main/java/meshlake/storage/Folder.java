package meshlake.storage;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.NoSuchFileException;
import java.util.List;

/**
 * A folder on some file system, with the few operations that an atomic commit needs. Paths are relative to it and use
 * forward slashes; the empty path is the folder itself. {@code toString} returns its location as the user gave it.
 */
public interface Folder extends Serializable {
    /** Whether a file, and not a folder, is at this path. */
    boolean isFile(String path) throws IOException;

    /** The names in a subfolder, sorted; none if there is no such subfolder. */
    List<String> list(String path) throws IOException;

    /** The whole file, or a {@link NoSuchFileException}. */
    byte[] read(String path) throws IOException;

    /** Writes a file, and any folders above it, durably. A failure may leave a part of it behind. */
    void write(String path, byte[] bytes) throws IOException;

    /**
     * Gives a written file a second name, atomically and durably. The first name may or may not remain.
     *
     * @return false, with nothing changed, if the second name is taken
     */
    boolean publish(String written, String path) throws IOException;

    /** Removes a file or an empty folder, if it is there. */
    void delete(String path) throws IOException;

    /** A path in this folder as other programs, and Spark, can open it. */
    String uri(String path);
}
