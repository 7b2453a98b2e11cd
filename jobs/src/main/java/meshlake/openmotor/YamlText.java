package meshlake.openmotor;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import meshlake.api.InputException;
import meshlake.text.UnicodeText;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/** Parses YAML, however an editor saved it, into nodes. Tags stay names, so none can make an object. */
final class YamlText {
    private static final int MAX_BYTES = 16 << 20;

    /** A motor's points are nine deep. The library would recurse without end. */
    private static final int MAX_DEPTH = 32;

    /** An alias is never expanded here, and copies of a custom grain have one for each polygon. */
    private static final int MAX_ALIASES = 100_000;

    private static final String CURE = "Is it a motor that openMotor saved?";

    private YamlText() {}

    static Node parse(String file, byte[] bytes) {
        if (bytes.length > MAX_BYTES) {
            throw new InputException(file + ": it has over 16 MB, which is too large for a motor. " + CURE);
        }
        String text = decode(bytes);
        if (text.indexOf(0) >= 0) {
            throw new InputException(file + ": it is not text. " + CURE);
        }
        // What YAML forbids can only be in a name or a comment, from some other code page.
        text = text.replaceAll("[\\p{Cc}&&[^\\n\\t]]|[\\uFFFE\\uFFFF]", "?");
        LoadSettings settings = LoadSettings.builder()
                .setSchema(new FailsafeSchema())
                .setCodePointLimit(MAX_BYTES)
                // The library cannot read a letter of two chars that straddles the end of its buffer.
                .setBufferSize(text.length() + 1)
                .setMaxAliasesForCollections(MAX_ALIASES)
                .build();
        try {
            requireShallow(file, new Parse(settings).parseString(text));
            return new Compose(settings)
                    .composeString(text)
                    .orElseThrow(() -> new InputException(file + ": it is empty. " + CURE));
        } catch (MarkedYamlEngineException error) {
            throw RicValue.mistakeAt(
                    file,
                    error.getProblemMark().map(Mark::getLine).orElse(0) + 1,
                    "this is not YAML: " + RicValue.shortened(error.getProblem())
                            + ". Check the brackets, indent with spaces, or save it again from openMotor.");
        } catch (YamlEngineException | IllegalArgumentException error) {
            throw new InputException(
                    file + ": it cannot be read as YAML: " + RicValue.shortened(String.valueOf(error.getMessage()))
                            + " " + CURE,
                    error);
        }
    }

    private static void requireShallow(String file, Iterable<Event> events) {
        int depth = 0;
        for (Event event : events) {
            depth += event instanceof CollectionStartEvent ? 1 : event instanceof CollectionEndEvent ? -1 : 0;
            if (depth > MAX_DEPTH) {
                int line = event.getStartMark().map(Mark::getLine).orElse(0) + 1;
                throw RicValue.mistakeAt(file, line, "its lists are nested over " + MAX_DEPTH + " deep. " + CURE);
            }
        }
    }

    /** Text that is not Unicode is taken for Windows' western code page, which can only spoil a name. */
    private static String decode(byte[] bytes) {
        Optional<Charset> shown = UnicodeText.charsetOf(bytes);
        String text;
        try {
            text = shown.orElse(StandardCharsets.UTF_8)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUnicode) {
            text = new String(bytes, shown.orElseGet(() -> Charset.forName("windows-1252")));
        }
        return UnicodeText.normalised(text).replace('\u00A0', ' ');
    }
}
