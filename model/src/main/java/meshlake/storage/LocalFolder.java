package meshlake.storage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A folder on a local or mounted disk. Hadoop's local file system will not do for a commit: its rename replaces the
 * target, it never syncs a folder, and it forks {@code chmod} for each file.
 */
public final class LocalFolder implements Folder {
    private static final long serialVersionUID = 1L;

    private final String given;
    private final String absolute;

    public LocalFolder(Path path) {
        given = path.toString();
        absolute = path.toAbsolutePath().toString();
    }

    @Override
    public boolean isFile(String path) {
        return Files.isRegularFile(resolve(path));
    }

    @Override
    public List<String> list(String path) throws IOException {
        try (Stream<Path> entries = Files.list(resolve(path))) {
            return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
        } catch (NoSuchFileException | NotDirectoryException absent) {
            return List.of();
        }
    }

    @Override
    public byte[] read(String path) throws IOException {
        return Files.readAllBytes(resolve(path));
    }

    @Override
    public void write(String path, byte[] bytes) throws IOException {
        Path file = resolve(path);
        makeFolder(parent(file));
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
                channel.write(rest);
            }
            channel.truncate(bytes.length).force(true);
        }
        sync(parent(file));
    }

    @Override
    public boolean publish(String written, String path) throws IOException {
        Path file = resolve(path);
        makeFolder(parent(file));
        try {
            link(resolve(written), file);
        } catch (FileAlreadyExistsException taken) {
            return false;
        }
        sync(parent(file));
        return true;
    }

    @Override
    public void delete(String path) throws IOException {
        Files.deleteIfExists(resolve(path));
    }

    @Override
    public String uri(String path) {
        return "file:" + resolve(path);
    }

    @Override
    public String toString() {
        return given;
    }

    private Path resolve(String path) {
        return Path.of(absolute, path);
    }

    private static Path parent(Path path) {
        return Objects.requireNonNull(path.getParent());
    }

    private static void link(Path existing, Path name) throws IOException {
        try {
            Files.createLink(name, existing);
        } catch (FileAlreadyExistsException taken) {
            throw taken;
        } catch (FileSystemException | UnsupportedOperationException noHardLinks) {
            // FAT and some network mounts. A move also refuses a taken name, but by looking first.
            Files.move(existing, name);
        }
    }

    private static void makeFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            makeFolder(parent(folder));
            Files.createDirectories(folder);
            sync(parent(folder));
        }
    }

    /** A new name survives a power cut only once its folder is synced. */
    private static void sync(Path folder) {
        try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
            channel.force(true);
        } catch (IOException unsupported) {
            // Windows and SMB mounts cannot sync a folder. A failing disk shows when a file is synced.
        }
    }
}
