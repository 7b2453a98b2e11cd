package meshlake.text;

import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Text files as editors save them: in any encoding of Unicode, and with any line ends. */
public final class UnicodeText {
    private record Encoding(Pattern start, Charset charset) {
        Encoding(String start, String charset) {
            this(Pattern.compile(start), Charset.forName(charset));
        }
    }

    /** By the first four bytes: a byte-order mark, or else the zeros around a first letter. */
    private static final List<Encoding> ENCODINGS = List.of(
            new Encoding("fffe0000|..000000", "UTF-32LE"),
            new Encoding("0000feff|000000..", "UTF-32BE"),
            new Encoding("fffe....|..00....", "UTF-16LE"),
            new Encoding("feff....|00......", "UTF-16BE"),
            new Encoding("efbbbf.*", "UTF-8"));

    private UnicodeText() {}

    /** The encoding that a file's first bytes show. Empty for UTF-8 with no mark, and for a code page. */
    public static Optional<Charset> charsetOf(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        return ENCODINGS.stream()
                .filter(encoding -> encoding.start.matcher(start).matches())
                .map(Encoding::charset)
                .findFirst();
    }

    /** Without a byte-order mark or the end-of-file mark of DOS, and with line feeds for line ends. */
    public static String normalised(String text) {
        return text.replaceAll("^\\uFEFF+|\\x1A$", "").replaceAll("\r+\n|\r", "\n");
    }
}
