package meshlake.lake;

import java.io.IOException;
import meshlake.api.InputException;
import meshlake.storage.Folder;

/** A file of the lake is missing, or is not as it was written. */
final class DamagedFileException extends IOException {
    private static final long serialVersionUID = 1L;

    private final Folder lake;

    DamagedFileException(Folder lake, String path, String fault) {
        super(lake + "/" + path + " " + fault);
        this.lake = lake;
    }

    static DamagedFileException unreadable(Folder lake, String path, IOException reason) {
        return new DamagedFileException(
                lake,
                path,
                "cannot be read: " + reason.toString().lines().findFirst().orElse(""));
    }

    String what() {
        return String.valueOf(getMessage());
    }

    InputException withCure() {
        return new InputException(what() + ".\nRestore it from a copy, or run `meshlake verify " + lake
                + "` to find the last good checkpoint and go on from there in a new lake.");
    }
}
