package meshlake.format.io;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Consumer;
import meshlake.api.InputException;

/**
 * Reads words, lines and numbers, in text or binary, and tracks its position in the file.
 *
 * <p>Readers never allocate by a count that a file states: they grow their lists as the data arrives. So a false count
 * runs into the end of the file, or into a word that is not a number, before it can exhaust the memory.
 */
public final class TokenReader implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int LONGEST_WORD = 1024;
    private static final int LONGEST_LINE = 1 << 20;
    private static final int LOOKAHEAD_BYTES = 1 << 12;
    private static final int MAX_DIGITS = 18;

    private final String name;
    private final InputStream in;
    private final Consumer<String> notices;
    private final byte[] bytes = new byte[BUFFER_BYTES];
    private final ByteBuffer view = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    private final boolean[] endsWord = new boolean[256];
    private int next;
    private int limit;
    private long discarded;
    private long line = 1;
    private boolean linesCounted = true;
    private int commentMark = Integer.MIN_VALUE;

    TokenReader(String name, InputStream in, Consumer<String> notices) throws IOException {
        this.name = name;
        this.notices = notices;
        this.in = Encodings.withoutMark(in);
        Arrays.fill(endsWord, 0, ' ' + 1, true);
    }

    /** From now on, the rest of a line after this character counts as white space. */
    public void commentsStartWith(char mark) {
        commentMark = mark;
        wordsEndAt(mark);
    }

    public void wordsEndAt(char mark) {
        endsWord[mark] = true;
    }

    public void order(ByteOrder order) {
        view.order(order);
    }

    public long position() {
        return discarded + next;
    }

    /** The next byte, not consumed; -1 at the end. */
    public int peek() throws IOException {
        return next < limit || buffer(1) ? bytes[next] & 0xff : -1;
    }

    /** Up to so many of the next bytes, not consumed. */
    public byte[] peek(int count) throws IOException {
        buffer(count);
        return Arrays.copyOfRange(bytes, next, Math.min(limit, next + count));
    }

    /** The rest of the line, or of a long line the first few thousand bytes; stripped, and not consumed. */
    public String peekLine() throws IOException {
        byte[] ahead = peek(LOOKAHEAD_BYTES);
        return NameText.decode(ahead, ahead.length)
                .lines()
                .findFirst()
                .orElse("")
                .strip();
    }

    public int take() throws IOException {
        int c = peek();
        if (c < 0) {
            throw cutOff();
        }
        next++;
        line += c == '\n' || (c == '\r' && peek() != '\n') ? 1 : 0;
        return c;
    }

    /** Skips white space and comments, and peeks at what follows. */
    public int skipSpace() throws IOException {
        while (endOfLine() && peek() >= 0) {
            skipLine();
        }
        return peek();
    }

    /** Skips blanks, and says whether the line has nothing more than a comment left. */
    public boolean endOfLine() throws IOException {
        int c = peek();
        while (c >= 0 && c <= ' ' && c != '\n' && c != '\r') {
            next++;
            c = peek();
        }
        return c <= ' ' || c == commentMark;
    }

    public void skipLine() throws IOException {
        for (long start = line; line == start && peek() >= 0; ) {
            take();
        }
    }

    /** The rest of the line, stripped. */
    public String line() throws IOException {
        byte[] text = new byte[128];
        int length = 0;
        for (int c = peek(); c >= 0 && c != '\n' && c != '\r'; c = peek()) {
            if (length == LONGEST_LINE) {
                throw error("the line does not end. Is this the format that the extension says?");
            }
            text = length < text.length ? text : Arrays.copyOf(text, 2 * length);
            text[length++] = bytes[next++];
        }
        skipLine();
        return NameText.decode(text, length).strip();
    }

    public String word() throws IOException {
        int end = wordEnd();
        String word = NameText.decode(Arrays.copyOfRange(bytes, next, end), end - next);
        next = end;
        return word;
    }

    /** Consumes the word, in any letter case, if it comes next. */
    public boolean accept(String word) throws IOException {
        if (skipSpace() < 0 || wordEnd() - next != word.length()) {
            return false;
        }
        for (int i = 0; i < word.length(); i++) {
            if (Character.toLowerCase(bytes[next + i]) != Character.toLowerCase(word.charAt(i))) {
                return false;
            }
        }
        next += word.length();
        return true;
    }

    public void expect(String word) throws IOException {
        if (!accept(word)) {
            throw unexpected(word);
        }
    }

    public long integer() throws IOException {
        int end = wordEnd();
        boolean negative = bytes[next] == '-';
        int first = negative || bytes[next] == '+' ? next + 1 : next;
        boolean digits = first < end && end - first <= MAX_DIGITS;
        long value = 0;
        for (int i = first; i < end; i++) {
            int digit = bytes[i] - '0';
            digits &= digit >= 0 && digit <= 9;
            value = 10 * value + digit;
        }
        if (!digits) {
            throw unexpected("a whole number");
        }
        next = end;
        return negative ? -value : value;
    }

    public double real() throws IOException {
        int end = wordEnd();
        try {
            double value = Decimals.parse(bytes, next, end);
            next = end;
            return value;
        } catch (NumberFormatException e) {
            throw unexpected("a number");
        }
    }

    /** Checks a count, tag or index that the file states. */
    public int count(long value) {
        if (value < 0 || value > Integer.MAX_VALUE) {
            throw error(value + " is out of range here. The file is damaged; export it again.");
        }
        return (int) value;
    }

    public int count() throws IOException {
        return count(integer());
    }

    public double binary(NumberType type) throws IOException {
        linesCounted = false;
        if (limit - next < type.bytes && !buffer(type.bytes)) {
            throw cutOff();
        }
        next += type.bytes;
        return type.get(view, next - type.bytes);
    }

    public void read(byte[] target, int count) throws IOException {
        for (int done = 0; done < count; ) {
            int piece = available(count - done);
            System.arraycopy(bytes, next, target, done, piece);
            next += piece;
            done += piece;
        }
    }

    /** What has been buffered and not yet consumed, for a loop too hot to call {@link #take}. */
    public ByteBuffer buffered() {
        return view.slice(next, limit - next);
    }

    /** Consumes so many of the {@link #buffered} bytes, none of which may end a line. */
    public void consume(int count) {
        next += count;
    }

    /** All that is left, for a library that reads by itself. */
    public byte[] rest() throws IOException {
        linesCounted = false;
        InputStream rest = new SequenceInputStream(new ByteArrayInputStream(bytes, next, limit - next), in);
        next = limit;
        return rest.readAllBytes();
    }

    public void skipTo(long position) throws IOException {
        if (position < position()) {
            throw error("an offset points backwards. The file is damaged; export it again.");
        }
        while (position() < position) {
            int piece = available(position - position());
            next += piece;
        }
    }

    public void notice(String text) {
        notices.accept(name + ": " + text);
    }

    public InputException error(String text) {
        return new InputException(name + (linesCounted ? ", line " + line : ", byte " + position()) + ": " + text);
    }

    public InputException unexpected(String expected) throws IOException {
        String found = word();
        String cure = found.matches("[-+]?\\d+,\\d+.*")
                ? "Write decimals with a point."
                : "The file is damaged, or a count before this place is wrong.";
        return error("expected " + expected + " but found " + NameText.quote(found) + ". " + cure);
    }

    public InputException twoDimensional() {
        return error("it is a 2-D mesh, with no tetrahedra. Meshlake needs a volume mesh.");
    }

    public InputException cutOff() {
        return error(
                "the file ends too early: it was cut off, or a count in it is too large. Copy or export it again.");
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private int available(long wanted) throws IOException {
        linesCounted = false;
        if (peek() < 0) {
            throw cutOff();
        }
        return (int) Math.min(wanted, limit - next);
    }

    /** Moves to the next word and buffers all of it. */
    private int wordEnd() throws IOException {
        if (skipSpace() < 0) {
            throw cutOff();
        }
        if (limit - next < LONGEST_WORD) {
            buffer(LONGEST_WORD);
        }
        int last = Math.min(limit, next + LONGEST_WORD);
        int end = next + 1;
        while (end < last && !endsWord[bytes[end] & 0xff]) {
            end++;
        }
        return end;
    }

    /** Makes so many bytes ready, unless the file ends first. */
    private boolean buffer(int count) throws IOException {
        if (limit - next < count) {
            System.arraycopy(bytes, next, bytes, 0, limit - next);
            discarded += next;
            limit -= next;
            next = 0;
            limit += in.readNBytes(bytes, limit, bytes.length - limit);
        }
        return limit - next >= count;
    }
}
