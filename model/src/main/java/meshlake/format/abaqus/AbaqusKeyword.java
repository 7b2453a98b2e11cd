package meshlake.format.abaqus;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import meshlake.format.io.NameText;
import meshlake.format.io.TokenReader;

/**
 * A keyword line of an Abaqus deck. Keywords and parameter names are in capitals and without blanks, and a deck may
 * abbreviate them.
 *
 * @param spelling the keyword with its blanks, for messages
 */
record AbaqusKeyword(String name, String spelling, Map<String, String> parameters) {
    static final AbaqusKeyword NONE = new AbaqusKeyword("", "", Map.of());

    private static final List<String> ABBREVIABLE = List.of(
            "*ELEMENT", "*ELSET", "*SURFACE", "*SOLIDSECTION", "*INCLUDE", "*INSTANCE", "*ENDINSTANCE", "*ENDPART");
    private static final int SHORTEST_KEYWORD = "*ELEM".length();

    /** Reads the line, and any that continue it after a comma. */
    static AbaqusKeyword read(TokenReader source) throws IOException {
        StringBuilder text = new StringBuilder(source.line());
        while (text.charAt(text.length() - 1) == ',' && hasParametersNext(source)) {
            text.append(source.line());
        }
        List<String> items = items(text.toString());
        Map<String, String> parameters = new LinkedHashMap<>();
        for (String item : items.subList(1, items.size())) {
            String[] halves = item.split("=", 2);
            parameters.put(normal(halves[0]), halves.length > 1 ? NameText.unquote(halves[1].strip()) : "");
        }
        String given = normal(items.get(0));
        String name = ABBREVIABLE.stream()
                .filter(full -> given.length() >= SHORTEST_KEYWORD && full.startsWith(given))
                .findFirst()
                .orElse(given);
        return new AbaqusKeyword(name, key(items.get(0)), parameters);
    }

    /** The non-empty items of a line, between commas that are not in quotes. */
    static List<String> items(String line) {
        char[] text = line.toCharArray();
        boolean quoted = false;
        for (int i = 0; i < text.length; i++) {
            quoted ^= text[i] == '"';
            text[i] = text[i] == ',' && !quoted ? '\n' : text[i];
        }
        return new String(text)
                .lines()
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    /** Abaqus ignores the letter case of names. */
    static String key(String name) {
        return name.replace("\"", "").toUpperCase(Locale.ROOT);
    }

    String get(String parameter) {
        return find(parameter).orElse("");
    }

    boolean has(String parameter) {
        return find(parameter).isPresent();
    }

    /** What to put before the ids and sets that the keyword names: its instance's name and a dot, or nothing. */
    String instancePrefix() {
        return has("INSTANCE") ? get("INSTANCE") + "." : "";
    }

    /** Whether the parameter has this value, perhaps abbreviated. */
    boolean is(String parameter, String value) {
        return !get(parameter).isEmpty() && value.startsWith(normal(get(parameter)));
    }

    private Optional<String> find(String parameter) {
        return parameters.entrySet().stream()
                .filter(given -> given.getKey().length() > 1 && parameter.startsWith(given.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** Some programs leave a comma at the end of a keyword line that data follows. */
    private static boolean hasParametersNext(TokenReader source) throws IOException {
        return Character.isLetter(source.skipSpace())
                && normal(source.peekLine()).matches(".*=.*|((GEN|GENERATE|INTERNAL|UNSORTED|CROP),?){1,4}");
    }

    private static String normal(String word) {
        return key(word).replaceAll("\\s", "");
    }
}
