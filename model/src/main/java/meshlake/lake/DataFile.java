package meshlake.lake;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import meshlake.storage.Folder;

/**
 * A manifest's entry for one immutable Parquet file.
 *
 * @param path within the lake
 * @param fingerprint of the values, if a later checkpoint may reuse the file; otherwise empty
 */
public record DataFile(String path, long rows, long bytes, String sha256, String fingerprint) implements Serializable {
    /** The names that writers give files. No other file is ever read or removed. */
    static final Pattern NAME = Pattern.compile("part-\\d+-[0-9a-f]+\\.parquet");

    private static final Pattern PATH = Pattern.compile("[a-z_]+/checkpoint=\\d{1,9}/" + NAME.pattern());

    public DataFile {
        if (!PATH.matcher(path).matches()) {
            throw new IllegalArgumentException("\"" + path + "\" is no path of a table's file inside the lake");
        }
    }

    static DataFile write(Folder lake, String folder, int part, ParquetRows rows, String fingerprint)
            throws IOException {
        String path = String.format(Locale.ROOT, "%s/part-%05d-%s.parquet", folder, part, uniqueToken());
        byte[] bytes = rows.toParquet();
        lake.write(path, bytes);
        return new DataFile(path, rows.count(), bytes.length, Sha256.of(bytes), fingerprint);
    }

    /** Keeps the files of retried tasks and of rival writers apart. */
    static String uniqueToken() {
        return UUID.randomUUID().toString().replace("-", "").substring(16);
    }

    /** The checkpoint that wrote this file. */
    public int checkpoint() {
        return Integer.parseInt(path, path.indexOf('=') + 1, path.lastIndexOf('/'), 10);
    }

    /** What is wrong with the file, if anything. A bad sector or a lost HDFS block shows as a failure to read. */
    public Optional<String> damage(Folder lake) {
        try {
            read(lake);
            return Optional.empty();
        } catch (DamagedFileException damage) {
            return Optional.of(damage.what());
        } catch (IOException unreadable) {
            return Optional.of(
                    DamagedFileException.unreadable(lake, path, unreadable).what());
        }
    }

    /** Whether the file can be reused for rows with this fingerprint. It is read, so that no damage is handed on. */
    boolean holds(String wanted, Folder lake) {
        return fingerprint.equals(wanted) && damage(lake).isEmpty();
    }

    /** The file's bytes, once they have passed the checksum. */
    byte[] read(Folder lake) throws IOException {
        byte[] found;
        try {
            found = lake.read(path);
        } catch (NoSuchFileException absent) {
            throw new DamagedFileException(lake, path, "is missing");
        }
        if (found.length != bytes) {
            throw new DamagedFileException(
                    lake, path, "is damaged: it has " + found.length + " bytes and should have " + bytes);
        }
        if (!Sha256.of(found).equals(sha256)) {
            throw new DamagedFileException(lake, path, "is damaged: its checksum is wrong");
        }
        return found;
    }
}
