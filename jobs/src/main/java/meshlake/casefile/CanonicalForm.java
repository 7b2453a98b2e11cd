package meshlake.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/**
 * A case as a sorted line of TOML for each value, free of comments, order and the spelling of numbers. Stored forms
 * are parsed again to be compared, since Java versions print some doubles differently.
 */
final class CanonicalForm {
    private CanonicalForm() {}

    static String of(TomlTable toml) {
        return values(toml).entrySet().stream()
                .map(entry -> entry.getKey() + " = " + entry.getValue() + "\n")
                .collect(Collectors.joining());
    }

    /** A line for each value that differs, apart from the end time and timeouts. */
    static List<String> differences(String stored, TomlTable toml) {
        SortedMap<String, String> before = values(Toml.parse(stored));
        SortedMap<String, String> now = values(toml);
        SortedSet<String> keys = new TreeSet<>(before.keySet());
        keys.addAll(now.keySet());
        keys.removeIf(key -> key.matches("time\\.end|solver\\..*\\.timeout"));
        return keys.stream()
                .filter(key -> !Objects.equals(before.get(key), now.get(key)))
                .map(key -> key + " was " + before.getOrDefault(key, "not set") + " and is now "
                        + now.getOrDefault(key, "not set"))
                .toList();
    }

    private static SortedMap<String, String> values(TomlTable toml) {
        SortedMap<String, String> values = new TreeMap<>();
        collect(List.of(), toml, values);
        return values;
    }

    /** The tables of a list are numbered from 1. */
    private static void collect(List<String> path, Object value, SortedMap<String, String> values) {
        if (value instanceof TomlTable table) {
            table.entrySet().forEach(entry -> collect(with(path, entry.getKey()), entry.getValue(), values));
        } else if (value instanceof TomlArray array && !array.isEmpty() && array.isTable(0)) {
            for (int i = 0; i < array.size(); i++) {
                collect(with(path, Integer.toString(i + 1)), array.get(i), values);
            }
        } else {
            values.put(Toml.joinKeyPath(path), text(value));
        }
    }

    private static String text(Object value) {
        if (value instanceof TomlArray array) {
            return IntStream.range(0, array.size())
                    .mapToObj(i -> text(array.get(i)))
                    .collect(Collectors.joining(", ", "[", "]"));
        }
        return value instanceof Number number
                ? Double.toString(number.doubleValue()).replaceFirst("\\.0$", "")
                : "\"" + Toml.tomlEscape(value.toString()) + "\"";
    }

    private static List<String> with(List<String> path, String key) {
        List<String> longer = new ArrayList<>(path);
        longer.add(key);
        return longer;
    }
}
