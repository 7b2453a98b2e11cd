package meshlake.lake;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Makes column names that are unique even to SQL engines, which ignore letter case. */
final class ColumnNames {
    private final Set<String> taken = new HashSet<>(List.of("", "checkpoint"));

    ColumnNames(String... reserved) {
        taken.addAll(List.of(reserved));
    }

    /** The name wished for, with underscores added until it is free. */
    String claim(String wish) {
        return taken.add(wish.toLowerCase(Locale.ROOT)) ? wish : claim(wish + "_");
    }
}
