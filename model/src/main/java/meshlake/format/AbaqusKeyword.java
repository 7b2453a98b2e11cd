package meshlake.format;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A keyword line of an Abaqus deck. Keywords and parameter names are in capitals and without blanks. */
record AbaqusKeyword(String name, Map<String, String> parameters) {
    /** Reads the line, and any that continue it after a comma. */
    static AbaqusKeyword read(TokenReader source) throws IOException {
        StringBuilder text = new StringBuilder(source.line());
        while (text.charAt(text.length() - 1) == ',' && Character.isLetter(source.skipSpace())) {
            text.append(source.line());
        }
        List<String> items = items(text.toString());
        Map<String, String> parameters = new HashMap<>();
        for (String item : items.subList(1, items.size())) {
            String[] halves = item.split("=", 2);
            parameters.put(normal(halves[0]), halves.length > 1 ? NameText.unquote(halves[1].strip()) : "");
        }
        return new AbaqusKeyword(normal(items.get(0)), parameters);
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
        return parameters.getOrDefault(parameter, "");
    }

    boolean has(String parameter) {
        return parameters.containsKey(parameter);
    }

    private static String normal(String word) {
        return key(word).replaceAll("\\s", "");
    }
}
