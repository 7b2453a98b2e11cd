package meshlake.lake;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import meshlake.storage.Folder;

/** A folder that fails at one of its operations, counted from 0. */
final class FailingFolder implements Folder {
    private static final long serialVersionUID = 1L;

    enum Failure {
        /** The operation does nothing, or writes half a file as on a full disk. Later ones work. */
        ONCE,
        /** The same, and no later operation works. */
        KILLED_DURING,
        /** The operation is done but its answer is lost, and no later one works. */
        KILLED_AFTER
    }

    private final Folder real;
    private final Failure failure;
    private int left;

    FailingFolder(Folder real, int operation, Failure failure) {
        this.real = real;
        this.left = operation;
        this.failure = failure;
    }

    boolean hasFailed() {
        return left < 0;
    }

    @Override
    public boolean isFile(String path) throws IOException {
        return attempt(() -> real.isFile(path));
    }

    @Override
    public List<String> list(String path) throws IOException {
        return attempt(() -> real.list(path));
    }

    @Override
    public byte[] read(String path) throws IOException {
        return attempt(() -> real.read(path));
    }

    @Override
    public void write(String path, byte[] bytes) throws IOException {
        if (left == 0) {
            real.write(path, Arrays.copyOf(bytes, bytes.length / 2));
        }
        attempt(() -> {
            real.write(path, bytes);
            return path;
        });
    }

    @Override
    public boolean publish(String written, String path) throws IOException {
        return attempt(() -> real.publish(written, path));
    }

    @Override
    public void delete(String path) throws IOException {
        attempt(() -> {
            real.delete(path);
            return path;
        });
    }

    @Override
    public String uri(String path) {
        return real.uri(path);
    }

    private <T> T attempt(UncheckedIo<T> operation) throws IOException {
        int turn = left--;
        if (turn > 0 || (turn < 0 && failure == Failure.ONCE)) {
            return operation.run();
        }
        if (turn == 0 && failure == Failure.KILLED_AFTER) {
            operation.run();
        }
        throw new IOException("No space left on device");
    }
}
