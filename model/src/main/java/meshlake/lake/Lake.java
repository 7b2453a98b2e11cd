package meshlake.lake;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import meshlake.api.InputException;
import meshlake.storage.Folder;

/**
 * A lake as it stood when it was opened: checkpoints numbered from 0, each of which exists once its manifest does.
 * Reading takes no lock and is safe beside a writer. docs/lake.md specifies the format.
 */
public final class Lake {
    private static final Pattern MANIFEST_NAME = Pattern.compile("\\d{8}\\.json");

    private final Folder folder;
    private final int size;

    private Lake(Folder folder, int size) {
        this.folder = folder;
        this.size = size;
    }

    /** The lake in this folder, unless there is none or it has no checkpoint yet. */
    public static Optional<Lake> find(Folder folder) {
        List<String> names =
                UncheckedIo.unchecked(() -> FormatMarker.isIn(folder) ? folder.list(Manifest.FOLDER) : List.of());
        return names.stream()
                .filter(MANIFEST_NAME.asMatchPredicate())
                .reduce((earlier, later) -> later)
                .map(last -> new Lake(folder, Integer.parseInt(last, 0, last.indexOf('.'), 10) + 1));
    }

    public static Lake open(Folder folder) {
        return find(folder).orElseThrow(() -> new InputException(UncheckedIo.unchecked(() -> whyNotFound(folder))));
    }

    private static String whyNotFound(Folder folder) throws IOException {
        if (FormatMarker.isIn(folder)) {
            return folder + " is a lake with no checkpoint yet. Run the command that made it again.";
        }
        boolean exists = folder.isFile("") || !folder.list("").isEmpty();
        return folder + (exists ? " is no lake. Name a folder that Meshlake wrote." : ": there is no such lake.");
    }

    public Folder folder() {
        return folder;
    }

    /** The number of checkpoints, pruned ones included. */
    public int size() {
        return size;
    }

    public Manifest manifest(int checkpoint) {
        if (checkpoint < 0 || checkpoint >= size) {
            throw new InputException(folder + " has no checkpoint " + checkpoint + ": they go from 0 to " + (size - 1)
                    + ". `meshlake history " + folder + "` lists them.");
        }
        return UncheckedIo.unchecked(() -> ManifestJson.read(folder, checkpoint));
    }

    /** Every manifest, in order. Reads no Parquet. */
    public List<Manifest> history() {
        return IntStream.range(0, size).mapToObj(this::manifest).toList();
    }

    /** Whether only the checkpoint's history is left. */
    public boolean isPruned(int checkpoint) {
        return UncheckedIo.unchecked(() -> folder.isFile(Manifest.tombstonePath(checkpoint)));
    }

    /** The numbers of the checkpoints that still have their mesh, ascending. */
    public int[] unpruned() {
        return IntStream.range(0, size).filter(number -> !isPruned(number)).toArray();
    }

    /** The files that the lake keeps for a checkpoint: all of them, or only its history once it is pruned. */
    List<DataFile> filesInUse(Manifest manifest) {
        return isPruned(manifest.checkpoint())
                ? LakeTable.RECORDS.stream()
                        .flatMap(table -> manifest.files(table).stream())
                        .toList()
                : manifest.files();
    }

    public Checkpoint checkpoint(int number) {
        Manifest manifest = manifest(number);
        if (isPruned(number)) {
            int next = IntStream.of(unpruned()).filter(n -> n > number).min().orElse(size - 1);
            throw new InputException("Checkpoint " + number + " of " + folder + " was pruned. The next that still has"
                    + " its mesh is " + folder + "@" + next + ".");
        }
        return new Checkpoint(folder, manifest);
    }

    public Checkpoint latest() {
        return checkpoint(size - 1);
    }
}
