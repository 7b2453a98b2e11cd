package meshlake.report;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import meshlake.lake.Manifest;
import meshlake.lake.StateKeys;
import org.tomlj.Toml;
import org.tomlj.TomlTable;

/**
 * The regions or the patches that a page tells apart, in a fixed order. They go by name, since a tag may mean another
 * thing in another checkpoint.
 */
record LabelIndex(List<String> shown, boolean hasOthers, Function<Manifest, Map<Integer, String>> byTag) {
    /** More could not be told apart by colour. */
    private static final int MAX_SHOWN = 24;

    private static final int MAX_NAME_LENGTH = 200;

    /** A smaller change of area or volume may come from remeshing alone. */
    private static final double STEADY = 0.02;

    /** Those that the run's case moves come first, then those that change most, then the largest. */
    static LabelIndex ofPatches(List<Manifest> history, Consumer<String> notes) {
        return of(
                history,
                m -> m.labels().patches(),
                (m, tag) -> m.figures().area(tag),
                movedIn(history.get(history.size() - 1)),
                "patches",
                notes);
    }

    static LabelIndex ofRegions(List<Manifest> history, Consumer<String> notes) {
        return of(
                history,
                m -> m.labels().regions(),
                (m, tag) -> m.figures().region(tag).volume(),
                Set.of(),
                "regions",
                notes);
    }

    /** A name of a length that a page can hold. */
    static String shortened(String name) {
        return name.codePointCount(0, name.length()) <= MAX_NAME_LENGTH
                ? name
                : name.substring(0, name.offsetByCodePoints(0, MAX_NAME_LENGTH)) + "…";
    }

    /** The place in {@link #titles} of each of a checkpoint's tags. */
    Map<Integer, Integer> places(Manifest manifest) {
        Map<Integer, Integer> places = new HashMap<>();
        byTag.apply(manifest)
                .forEach((tag, name) -> places.put(tag, shown.contains(name) ? shown.indexOf(name) : MAX_SHOWN));
        return places;
    }

    List<String> titles() {
        return Stream.concat(
                        shown.stream().map(LabelIndex::shortened), hasOthers ? Stream.of("(others)") : Stream.empty())
                .toList();
    }

    private static Set<String> movedIn(Manifest manifest) {
        Object patches =
                Toml.parse(manifest.state().getOrDefault(StateKeys.CASE, "")).get("patch");
        return patches instanceof TomlTable table ? table.keySet() : Set.of();
    }

    private static LabelIndex of(
            List<Manifest> history,
            Function<Manifest, Map<Integer, String>> byTag,
            ToDoubleBiFunction<Manifest, Integer> size,
            Set<String> moved,
            String kind,
            Consumer<String> notes) {
        Map<String, Double> least = new TreeMap<>();
        Map<String, Double> most = new TreeMap<>();
        for (Manifest manifest : history) {
            byTag.apply(manifest).forEach((tag, name) -> {
                least.merge(name, size.applyAsDouble(manifest, tag), Math::min);
                most.merge(name, size.applyAsDouble(manifest, tag), Math::max);
            });
        }
        Comparator<String> bySize = Comparator.comparingDouble(name -> most.getOrDefault(name, 0.0));
        Comparator<String> byChange = Comparator.comparingDouble(name -> {
            double change = most.getOrDefault(name, 0.0) - least.getOrDefault(name, 0.0);
            return change > STEADY * most.getOrDefault(name, 0.0) ? change : 0;
        });
        Comparator<String> byMotion = Comparator.comparing(moved::contains);
        if (most.size() > MAX_SHOWN) {
            notes.accept("Of " + most.size() + " " + kind + ", the " + MAX_SHOWN
                    + " that move, change most or are largest are told apart.");
        }
        List<String> shown = most.keySet().stream()
                .sorted(byMotion.thenComparing(byChange).thenComparing(bySize).reversed())
                .limit(MAX_SHOWN)
                .toList();
        return new LabelIndex(shown, most.size() > MAX_SHOWN, byTag);
    }
}
