package meshlake;

import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import meshlake.api.InputException;
import meshlake.store.SparkConnection;

/** Puts jars on the class path of this thread, and of the executors, as {@code spark-submit --jars} does. */
final class SolverJars implements AutoCloseable {
    private final ClassLoader before = Thread.currentThread().getContextClassLoader();
    private final URLClassLoader loader;

    SolverJars(List<Path> jars) {
        loader = new URLClassLoader(jars.stream().map(SolverJars::address).toArray(URL[]::new), before);
        if (!jars.isEmpty()) {
            Thread.currentThread().setContextClassLoader(loader);
        }
    }

    void sendWith(SparkConnection connection) {
        for (URL jar : loader.getURLs()) {
            connection.spark().addJar(jar.toString());
        }
    }

    /** The loader stays open, since Spark's threads may still hold it. */
    @Override
    public void close() {
        Thread.currentThread().setContextClassLoader(before);
    }

    private static URL address(Path jar) {
        if (!Files.isRegularFile(jar)) {
            throw new InputException(jar + ": there is no such jar. Check the path.");
        }
        try {
            return jar.toUri().toURL();
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }
}
