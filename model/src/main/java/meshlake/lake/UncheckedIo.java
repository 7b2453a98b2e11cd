package meshlake.lake;

import java.io.IOException;
import java.io.UncheckedIOException;

/** I/O whose failures become unchecked exceptions, so that the lake's public methods can be called from lambdas. */
interface UncheckedIo<T> {
    T run() throws IOException;

    static <T> T unchecked(UncheckedIo<T> work) {
        try {
            return work.run();
        } catch (DamagedFileException damage) {
            throw damage.withCure();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
