package meshlake.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** The cure for a misspelt key or name. */
public final class Spelling {
    private static final int MAX_LISTED = 12;

    private Spelling() {}

    /** A sentence that offers the nearest right word, or else lists the right ones. */
    public static String cure(String wrong, Collection<String> right) {
        if (right.isEmpty()) {
            return "There are none.";
        }
        return nearest(wrong, right)
                .map(word -> "Did you mean \"" + word + "\"?")
                .orElseGet(() -> right.stream()
                        .limit(MAX_LISTED)
                        .collect(Collectors.joining(", ", "Choose from: ", right.size() > MAX_LISTED ? ", ..." : ".")));
    }

    /** The nearest word, if changing under half of its letters gets there. Two are always allowed, for a swap. */
    public static Optional<String> nearest(String wrong, Collection<String> right) {
        return right.stream()
                .min(Comparator.comparingInt(word -> distance(wrong, word)))
                .filter(word -> distance(wrong, word) <= Math.max(2, (word.length() - 1) / 2));
    }

    private static int distance(String a, String b) {
        return LevenshteinDistance.getDefaultInstance().apply(a.toLowerCase(Locale.ROOT), b.toLowerCase(Locale.ROOT));
    }
}
