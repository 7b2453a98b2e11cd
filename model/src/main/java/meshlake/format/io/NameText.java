package meshlake.format.io;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** String helpers for the names in and of files: decoding, sanitising, quoting and making them unique. */
public final class NameText {
    private static final int LONGEST_QUOTE = 40;
    private static final int LONGEST_LIST = 12;

    private NameText() {}

    /** Mesh formats declare no encoding: what is not UTF-8 is taken as Latin-1, which loses no byte. */
    public static String decode(byte[] bytes, int length) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes, 0, length))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, 0, length, StandardCharsets.ISO_8859_1);
        }
    }

    /** Without the control characters, which would break a line of a file or drive a terminal. */
    public static String printable(String name) {
        return name.replaceAll("[\\p{Cc}\\uFFFE\\uFFFF]", "?");
    }

    /** A short excerpt of a file, fit for a message. */
    public static String quote(String text) {
        return "'" + printable(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }

    /** The first few names, quoted, and how many more there are. */
    public static String list(Collection<String> names) {
        String shown = names.stream().limit(LONGEST_LIST).map(NameText::quote).collect(Collectors.joining(", "));
        return names.size() > LONGEST_LIST ? shown + " and " + (names.size() - LONGEST_LIST) + " more" : shown;
    }

    /** As much of the name as fits in so many bytes of UTF-8. */
    public static String shortened(String name, int bytes) {
        CharBuffer text = CharBuffer.wrap(name);
        StandardCharsets.UTF_8.newEncoder().encode(text, ByteBuffer.allocate(bytes), true);
        return name.substring(0, text.position());
    }

    public static String unquote(String text) {
        boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
        return quoted ? text.substring(1, text.length() - 1) : text;
    }

    /** Takes the name, or else the first of {@code name_2}, {@code name_3}, ... that is free. */
    public static String claim(String name, Set<String> taken) {
        String unique = name;
        for (int n = 2; !taken.add(unique); n++) {
            unique = name + "_" + n;
        }
        return unique;
    }

    /** The start of a file's name that is its folder, with the last slash. */
    public static String folderOf(String file) {
        return file.substring(0, Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
    }

    /** Swaps the extension, in the letter case of the old one. */
    public static String withExtension(String file, String extension) {
        int dot = file.lastIndexOf('.');
        boolean capitals = Character.isUpperCase(file.charAt(file.length() - 1));
        return file.substring(0, dot) + (capitals ? extension.toUpperCase(Locale.ROOT) : extension);
    }
}
