package meshlake.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import meshlake.api.InputException;
import meshlake.storage.Folder;
import meshlake.storage.HadoopFolder;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.apache.spark.deploy.SparkHadoopUtil;
import scala.Option;

/** The side of {@link UserPaths} that needs Hadoop, whose settings take half a second to load. */
final class HadoopPaths {

    private HadoopPaths() {}

    static Folder folder(String name) {
        try {
            Path qualified = fileSystem(name).makeQualified(new Path(name));
            return new HadoopFolder(qualified.toString(), settings());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static InputStream open(String name) throws IOException {
        return fileSystem(name).open(new Path(name));
    }

    static String beside(String file, String name) {
        return new Path(new Path(file).getParent(), name).toString();
    }

    static void upload(String name, Consumer<java.nio.file.Path> writer) throws IOException {
        FileSystem remote = fileSystem(name);
        Path target = new Path(name);
        java.nio.file.Path scratch = Files.createTempDirectory("meshlake");
        try {
            writer.accept(scratch.resolve(target.getName()));
            try (Stream<java.nio.file.Path> written = Files.walk(scratch)) {
                for (java.nio.file.Path file :
                        written.filter(Files::isRegularFile).toList()) {
                    upload(
                            file,
                            remote,
                            new Path(
                                    target.getParent(), scratch.relativize(file).toString()));
                }
            }
        } finally {
            FileUtil.fullyDelete(scratch.toFile());
        }
    }

    /** A file appears under its name only when it is whole. */
    private static void upload(java.nio.file.Path file, FileSystem remote, Path target) throws IOException {
        if (remote.exists(target) && remote.getFileStatus(target).isDirectory()) {
            throw new InputException(target + ": this is a folder. Give the output another name.");
        }
        Path draft = new Path(target.getParent(), "." + UUID.randomUUID() + ".part");
        remote.copyFromLocalFile(new Path(file.toUri()), draft);
        remote.delete(target, false);
        if (!remote.rename(draft, target)) {
            throw new IOException("cannot rename " + draft + " to " + target);
        }
    }

    private static FileSystem fileSystem(String name) throws IOException {
        try {
            return new Path(name).getFileSystem(settings());
        } catch (UnsupportedFileSystemException e) {
            throw noConnector(name, e);
        } catch (RuntimeException e) {
            if (e.getCause() instanceof ClassNotFoundException) {
                throw noConnector(name, e);
            }
            throw e;
        }
    }

    /** Those of the running Spark, to which a caller may have added connectors and credentials. */
    private static Configuration settings() {
        Option<SparkContext> running = SparkContext$.MODULE$.getActive();
        return running.isDefined()
                ? running.get().hadoopConfiguration()
                : SparkHadoopUtil.get().newConfiguration(new SparkConf());
    }

    private static InputException noConnector(String name, Exception cause) {
        return new InputException(
                name + ": there is no Hadoop connector for " + name.substring(0, name.indexOf(':'))
                        + " on the class path. Check the scheme, or use spark-submit with the connector's jars.",
                cause);
    }
}
