package meshlake.lake;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import meshlake.storage.Folder;

/**
 * Deletes the files that killed runs, failed tasks and refused writers left behind. Only the folders of committed
 * checkpoints are cleaned. No other manifest can take such a checkpoint's number, so a file there that its manifest
 * does not list is never needed, and a writer at work on the next checkpoint is not disturbed.
 */
final class OrphanFiles {
    private static final Pattern UNPUBLISHED_MANIFEST = Pattern.compile("_manifest-[0-9a-f]+");

    private OrphanFiles() {}

    /** A new name for a manifest to have until it is published. */
    static String unpublishedManifest(int checkpoint) {
        return LakeTable.HISTORY.folder(checkpoint) + "/_manifest-" + DataFile.uniqueToken();
    }

    static void clear(Folder lake, Manifest manifest) throws IOException {
        clear(
                lake,
                manifest.checkpoint(),
                manifest.files().stream().map(DataFile::path).collect(Collectors.toSet()));
    }

    /** Removes a checkpoint's files but for the paths given, and the folders that this leaves empty. */
    static void clear(Folder lake, int checkpoint, Set<String> keep) throws IOException {
        for (LakeTable table : LakeTable.values()) {
            String folder = table.folder(checkpoint);
            List<String> names = lake.list(folder);
            List<String> unwanted = names.stream()
                    .filter(DataFile.NAME.asMatchPredicate().or(UNPUBLISHED_MANIFEST.asMatchPredicate()))
                    .map(name -> folder + "/" + name)
                    .filter(path -> !keep.contains(path))
                    .toList();
            for (String path : unwanted) {
                lake.delete(path);
            }
            if (unwanted.size() == names.size()) {
                lake.delete(folder);
            }
        }
    }
}
