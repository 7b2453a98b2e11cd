package meshlake.lake;

import java.io.IOException;
import java.io.UncheckedIOException;

/** Work on a lake's files. Its public methods pass through here, so that they can be called from lambdas. */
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
