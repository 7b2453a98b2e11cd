package meshlake.casefile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import meshlake.api.InputException;
import meshlake.text.Spelling;
import org.tomlj.Toml;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A table of a case file, which may be absent. It knows its place, so that every complaint can name a line. */
record CaseTable(String file, boolean hasUnit, List<String> path, int line, TomlTable table) {
    private static final TomlTable EMPTY = Toml.parse("");

    static CaseTable root(String file, TomlTable table) {
        return new CaseTable(file, isInSi(table), List.of(), 1, table);
    }

    /** Whether a whole case names its mesh's unit, or has standard grains, which are in metres. */
    static boolean isInSi(TomlTable root) {
        return root.contains("unit") || root.contains("grain");
    }

    String name() {
        return path.get(path.size() - 1);
    }

    boolean has(String key) {
        return table.contains(List.of(key));
    }

    Optional<CaseValue> optional(String key) {
        TomlPosition position = table.inputPositionOf(List.of(key));
        return Optional.ofNullable(table.get(List.of(key)))
                .map(content ->
                        new CaseValue(file, hasUnit, child(key), position == null ? line : position.line(), content));
    }

    /** The complaint for a missing key offers a line to add, with the example as its value. */
    CaseValue required(String key, String example) {
        return optional(key)
                .orElseThrow(() -> mistake(title() + " needs " + key + ". Add a line such as " + key + " = " + example
                        + (path.isEmpty() ? " above the first table." : " under that heading.")));
    }

    /** The entries of a list, or none if the key is not set. The shape is as for {@link CaseValue#list(String)}. */
    List<CaseValue> entries(String key, String shape) {
        return optional(key).map(value -> value.list(shape)).orElse(List.of());
    }

    /** The same, as names or other texts. */
    List<String> texts(String key, String shape) {
        return entries(key, shape).stream().map(CaseValue::text).toList();
    }

    CaseTable section(String key) {
        return optional(key).map(CaseValue::section).orElse(new CaseTable(file, hasUnit, child(key), line, EMPTY));
    }

    /** The tables that this one holds under names of the user's choice. */
    SortedMap<String, CaseTable> sections() {
        return eachNamed(section -> section);
    }

    /** Reads each of the {@link #sections}. */
    <T> SortedMap<String, T> eachNamed(Function<CaseTable, T> read) {
        return eachNamed(table.keySet(), read);
    }

    /** The same for some of its keys. */
    <T> SortedMap<String, T> eachNamed(Collection<String> names, Function<CaseTable, T> read) {
        SortedMap<String, T> all = new TreeMap<>();
        for (String name : names) {
            if (!table.isTable(List.of(name))) {
                throw optional(name)
                        .orElseThrow()
                        .mistake("is in a table with no name. Write its heading as [" + Toml.joinKeyPath(path)
                                + ".NAME].");
            }
            if (name.chars().anyMatch(Character::isISOControl)) {
                throw section(name).mistake("a name cannot hold a backslash escape.");
            }
            all.put(name, read.apply(section(name)));
        }
        return all;
    }

    /** The {@link #sections} in the order in which they were written. */
    List<CaseTable> inFileOrder() {
        List<String> order = List.copyOf(table.keySet());
        return sections().values().stream()
                .sorted(Comparator.comparingInt(section -> order.indexOf(section.name())))
                .toList();
    }

    /** Refuses all other keys. Call it first, so that a misspelt key is not reported as a missing one. */
    CaseTable allowing(String... keys) {
        List<String> known = List.of(keys);
        for (String key : table.keySet()) {
            if (!known.contains(key)) {
                String cure = key.equals("mesh") || key.equals("unit")
                        ? "Move it above the first table."
                        : Spelling.cure(key, known);
                int place = optional(key).orElseThrow().line();
                throw mistakeAt(file, place, title() + " has no key \"" + key + "\". " + cure);
            }
        }
        return this;
    }

    InputException mistake(String what) {
        return mistakeAt(file, line, what);
    }

    static InputException mistakeAt(String file, int line, String what) {
        return new InputException(file + ", line " + line + ": " + what);
    }

    String title() {
        return path.isEmpty() ? "a case" : "[" + Toml.joinKeyPath(path) + "]";
    }

    private List<String> child(String key) {
        List<String> longer = new ArrayList<>(path);
        longer.add(key);
        return longer;
    }
}
