package meshlake.casefile;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import meshlake.api.InputException;
import meshlake.text.UnicodeText;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** Parses TOML however an editor saved it, and explains the slips of people who are new to it. */
final class TomlText {
    private static final int LONGEST_QUOTE = 100;

    /** The first is a no-break space. */
    private static final String UNIT_SIGNS = "\u00A0°²³µ·";

    private record Slip(Pattern symptom, String cure) {
        Slip(String symptom, String cure) {
            this(Pattern.compile(symptom), cure);
        }
    }

    private static final List<Slip> SLIPS = List.of(
            new Slip("[\\u2018\\u2019\\u201C-\\u201E]", "Use straight quotes (\") in place of curly ones."),
            new Slip("[\\u00A0\\u200B\\u202F\\uFEFF]", "The line holds an invisible character. Type it again."),
            new Slip("[\\u2013\\u2212]", "Use a hyphen (-) as the minus sign."),
            new Slip("=\\s*[-+]?\\d+,\\d", "Write decimals with a point, as in 0.5, and lists in square brackets."),
            new Slip("[=\\[,]\\s*[-+]?(\\.\\d|\\d+\\.(\\D|$))", "Put a digit on both sides of the point, as in 0.5."),
            new Slip("\"[^\"]*\\\\", "Write paths with forward slashes, or put them in single quotes."),
            new Slip("\\d\\s*\"\"", "Write inches as in, as in \"1.357 in\"."),
            new Slip("=\\s*[-+]?[\\d.]+([eE][-+]?\\d+)?\\s*[*/%]", "Give a number, with no formula."),
            new Slip(
                    "(=|=\\s*\\[|,)[\\s\\[]*[-+]?[\\d.]++([eE][-+]?\\d++)?+\\s*[\\p{L}\\u00B0\"]",
                    "Put a number with its unit in quotes, as in \"1.357 in\"."),
            new Slip("=\\s*\\(", "Write lists in square brackets."),
            new Slip("=\\s*\\p{L}", "Put text in quotes."),
            new Slip(
                    "^\\s*\\[[^\"']*([^\\x00-\\x7F]|\\w \\w)", "Put such a name in quotes, as in [patch.\"aft end\"]."),
            new Slip("^\\s*(//|;|%)", "Start comments with #."));

    private TomlText() {}

    static TomlTable parse(String file, byte[] bytes) {
        String text = decode(bytes);
        TomlParseResult toml = Toml.parse(text);
        if (toml.hasErrors()) {
            TomlParseError first = toml.errors().stream()
                    .min(Comparator.comparingInt(error -> error.position().line()))
                    .orElseThrow();
            throw explain(file, text, first);
        }
        return toml;
    }

    private static String decode(byte[] bytes) {
        Charset charset = UnicodeText.charsetOf(bytes).orElse(StandardCharsets.UTF_8);
        return UnicodeText.normalised(
                charset.equals(StandardCharsets.UTF_8) ? utf8(bytes) : new String(bytes, charset));
    }

    /**
     * Bytes that are not UTF-8 become U+FFFD, which does no harm in a comment and is refused in a value. The signs of
     * units are the exception, since most of Windows' code pages agree on them.
     */
    private static String utf8(byte[] bytes) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        while (decoder.decode(in, out, true).isError()) {
            char latin = (char) Byte.toUnsignedInt(in.get());
            out.put(UNIT_SIGNS.indexOf(latin) >= 0 ? latin : (char) 0xFFFD);
        }
        return out.flip().toString();
    }

    private static InputException explain(String file, String text, TomlParseError error) {
        int number = error.position().line();
        String line = text.lines().skip(number - 1L).findFirst().orElse("");
        String code = line.replaceFirst("#[^\"']*$", "");
        String complaint = shortened(String.valueOf(error.getMessage()));
        String cure = complaint.contains("previously defined")
                ? "Give each key and table once."
                : SLIPS.stream()
                        .filter(slip -> slip.symptom.matcher(code).find())
                        .map(Slip::cure)
                        .findFirst()
                        .orElse("A case file is TOML: [table] headings, and lines of key = value.");
        return CaseTable.mistakeAt(file, number, complaint + "\n    " + shortened(line.strip()) + "\n" + cure);
    }

    private static String shortened(String text) {
        String printable = text.replaceAll("\\p{Cc}", " ");
        return printable.length() > LONGEST_QUOTE ? printable.substring(0, LONGEST_QUOTE) + "..." : printable;
    }
}
