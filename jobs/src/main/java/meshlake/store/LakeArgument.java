package meshlake.store;

import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import meshlake.lake.Checkpoint;
import meshlake.lake.Lake;
import meshlake.lake.Manifest;

/** A lake as users name it: {@code LAKE}, or {@code LAKE@N} with the number of a checkpoint. */
public record LakeArgument(String folder, OptionalInt number) {
    private static final Pattern NUMBERED = Pattern.compile("(.+)@(-?\\d{1,9})");

    public static LakeArgument of(String argument) {
        Matcher parts = NUMBERED.matcher(argument);
        return parts.matches()
                ? new LakeArgument(parts.group(1), OptionalInt.of(Integer.parseInt(parts.group(2))))
                : new LakeArgument(argument, OptionalInt.empty());
    }

    public Lake open() {
        return Lake.open(UserPaths.folder(folder));
    }

    /** The numbered one, or else the latest. It must still have its mesh. */
    public Checkpoint checkpoint() {
        Lake lake = open();
        return lake.checkpoint(number.orElse(lake.size() - 1));
    }

    /** The manifests up to the numbered checkpoint, which may have been pruned, or else all. */
    public List<Manifest> history() {
        Lake lake = open();
        int last = lake.manifest(number.orElse(lake.size() - 1)).checkpoint();
        return lake.history().subList(0, last + 1);
    }
}
