package meshlake.lake;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import meshlake.api.InputException;
import meshlake.storage.Folder;

/** The file that makes a folder a lake. It is empty and has the format in its name, so it is never half written. */
final class FormatMarker {
    private static final String PREFIX = "_meshlake_format_";
    private static final Pattern NAME = Pattern.compile(PREFIX + "(\\d{1,9})");

    private static final String CURRENT = PREFIX + Manifest.FORMAT;

    private FormatMarker() {}

    /** Whether the folder is a lake. One of a newer format is refused. */
    static boolean isIn(Folder folder) throws IOException {
        return isAmong(folder.list(""), folder);
    }

    /** A task on a machine that lacks the driver's disk would otherwise write to its own, and nobody would notice. */
    static void requireVisible(Folder lake) throws IOException {
        if (!lake.isFile(CURRENT)) {
            throw new InputException(
                    "A task cannot see the lake " + lake + ". On a cluster, name a lake that every"
                            + " machine reaches: a Hadoop URI such as hdfs:///work/lake, or a disk that all mount at one path.");
        }
    }

    /** Refuses any place but a lake, an empty folder or nothing. Returns whether it is a lake already. */
    static boolean requireRoom(Folder folder) throws IOException {
        List<String> names = folder.list("");
        boolean isLake = isAmong(names, folder);
        if (!isLake && (!names.isEmpty() || folder.isFile(""))) {
            throw new InputException(folder + " exists and is no lake, so nothing will be written there.\n"
                    + "Name a new or empty folder, or a lake.");
        }
        return isLake;
    }

    static void put(Folder folder) throws IOException {
        if (!requireRoom(folder)) {
            folder.write(CURRENT, new byte[0]);
        }
    }

    /** Beside the first marker, so that an older Meshlake refuses the lake before it does any work. */
    static void raise(Folder lake, int format) throws IOException {
        if (!lake.isFile(PREFIX + format)) {
            lake.write(PREFIX + format, new byte[0]);
        }
    }

    static void requireReadable(Folder lake, int format) {
        if (format > Manifest.FORMAT_WITH_PARENTS) {
            throw new InputException(lake + " is a lake of format " + format + ", and this Meshlake reads up to format "
                    + Manifest.FORMAT_WITH_PARENTS + ". Use a newer Meshlake.");
        }
    }

    private static boolean isAmong(List<String> names, Folder folder) throws IOException {
        List<Matcher> markers =
                names.stream().map(NAME::matcher).filter(Matcher::matches).toList();
        markers.forEach(marker -> requireReadable(folder, Integer.parseInt(marker.group(1))));
        if (markers.isEmpty() && names.contains(Manifest.FOLDER) && folder.isFile(Manifest.path(0))) {
            // Some tools leave out empty files, or those whose names start with an underscore.
            throw new InputException(folder + "/" + CURRENT + " is missing, so the folder is no lake.\n"
                    + "If it is a copy of one, make an empty file of that name.");
        }
        return !markers.isEmpty();
    }
}
