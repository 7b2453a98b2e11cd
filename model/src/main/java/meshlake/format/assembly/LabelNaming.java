package meshlake.format.assembly;

import com.carrotsearch.hppc.IntHashSet;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import meshlake.format.io.NameText;

/** Gives every region, or every patch, a name of its own: the file's, else its number, else a default. */
public final class LabelNaming {
    public static final String DEFAULT_REGION = "domain";
    public static final String DEFAULT_OUTER_PATCH = "boundary";
    public static final String DEFAULT_INNER_PATCH = "interface";

    private final SortedMap<Integer, String> names = new TreeMap<>();
    private final Set<String> taken = new HashSet<>();

    /** Negative tags are passed over. */
    public LabelNaming(Map<Integer, String> given, int[] tags) {
        given.forEach((tag, name) -> {
            if (tag >= 0 && !name.isBlank()) {
                name(tag, NameText.printable(name));
            }
        });
        IntHashSet seen = new IntHashSet();
        Arrays.stream(tags).forEach(seen::add);
        int[] distinct = seen.toArray();
        Arrays.sort(distinct);
        for (int tag : distinct) {
            if (tag >= 0 && !names.containsKey(tag)) {
                name(tag, Integer.toString(tag));
            }
        }
    }

    /** Puts the rows that are still unlabelled, if there are any, in a new group. */
    public void labelRest(int[] tags, int[] rows, String name) {
        int tag = 1;
        while (names.containsKey(tag)) {
            tag++;
        }
        for (int row : rows) {
            if (tags[row] < 0) {
                if (!names.containsKey(tag)) {
                    name(tag, name);
                }
                tags[row] = tag;
            }
        }
    }

    public SortedMap<Integer, String> names() {
        return names;
    }

    private void name(int tag, String name) {
        names.put(tag, NameText.claim(name, taken));
    }
}
