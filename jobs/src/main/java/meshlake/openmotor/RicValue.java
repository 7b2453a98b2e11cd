package meshlake.openmotor;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import meshlake.api.InputException;
import meshlake.text.Spelling;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * A value of a .ric file. Each accessor checks its type and range, and names the line if they are wrong. Its type is
 * what the reader asks for and not what YAML would guess, so {@code 1e-05} is a number in every version of YAML.
 *
 * @param name what messages call it
 */
record RicValue(String file, String name, int line, Node node) {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d[\\d_]*+\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
    private static final Pattern NUMPY_SCALAR = Pattern.compile(".*:numpy\\._?core\\.multiarray\\.scalar");
    private static final MathContext DIGITS = new MathContext(9);
    private static final int LONGEST_QUOTE = 80;

    RicValue named(String other) {
        return new RicValue(file, other, line, node);
    }

    boolean isNull() {
        return node instanceof ScalarNode scalar
                && scalar.getScalarStyle() == ScalarStyle.PLAIN
                && scalar.getValue().matches("|~|null|Null|NULL");
    }

    boolean isMapping() {
        return node instanceof MappingNode;
    }

    boolean isList() {
        return node instanceof SequenceNode;
    }

    /** A key whose value is null counts as absent. */
    Optional<RicValue> optional(String key) {
        return Optional.ofNullable(entries().get(key)).filter(value -> !value.isNull());
    }

    RicValue required(String key) {
        return optional(key).orElseThrow(() -> {
            // A key of one letter is near to every other.
            List<String> others = entries().keySet().stream()
                    .filter(other -> other.length() > 3 && other.length() < LONGEST_QUOTE && !other.equals(key))
                    .toList();
            String cure = Spelling.nearest(key, others)
                    .map(other -> " Its nearest key is \"" + shortened(other) + "\".")
                    .orElse("");
            return mistake("has no " + key + "." + cure + " Add it, or set it in openMotor and save again.");
        });
    }

    /** With those that the merge key brings in. */
    Map<String, RicValue> entries() {
        if (!isMapping()) {
            throw mistake("must hold keys and values.");
        }
        Map<String, RicValue> entries = new LinkedHashMap<>();
        Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Node> pending = new ArrayDeque<>(List.of(node));
        while (!pending.isEmpty()) {
            Node source = pending.remove();
            if (seen.add(source) && source instanceof MappingNode mapping) {
                for (NodeTuple pair : mapping.getValue()) {
                    String key = pair.getKeyNode() instanceof ScalarNode scalar ? scalar.getValue() : "?";
                    Node content = pair.getValueNode();
                    RicValue value =
                            new RicValue(file, shortened(key) + " of " + name, lineOf(pair.getKeyNode()), content);
                    if (key.equals("<<")) {
                        pending.addAll(content instanceof SequenceNode list ? list.getValue() : List.of(content));
                    } else if (entries.putIfAbsent(key, value) != null && seen.size() == 1) {
                        throw value.mistake("is given twice. Remove one.");
                    }
                }
            }
        }
        return entries;
    }

    /** For the mappings in which a key that is left unread could change the answer. */
    void warnOfOtherKeys(Set<String> known, Consumer<String> notices) {
        entries().forEach((key, value) -> {
            if (!known.contains(key)) {
                String cure = Spelling.nearest(shortened(key), new TreeSet<>(known))
                        .map(word -> " Did you mean \"" + word + "\"?")
                        .orElse("");
                notices.accept("Warning: " + value.remark("is unknown, and is ignored." + cure));
            }
        });
    }

    /** A Python tuple is a list too. */
    List<RicValue> list() {
        if (!(node instanceof SequenceNode sequence)) {
            throw mistake("must be a list.");
        }
        return sequence.getValue().stream()
                .map(item -> new RicValue(file, name, lineOf(item), item))
                .toList();
    }

    String text() {
        if (!(node instanceof ScalarNode scalar)) {
            throw mistake("must be a single value.");
        }
        return scalar.getValue().strip();
    }

    boolean flag() {
        if (!text().matches("(?i)true|yes|on|1|false|no|off|0")) {
            throw mistake("is " + quoted() + ", but must be true or false.");
        }
        return text().matches("(?i)true|yes|on|1");
    }

    /** Rounded as it will be written, so that the case holds the very number that was checked. */
    double number() {
        double number = NUMPY_SCALAR.matcher(node.getTag().getValue()).matches()
                ? numpyScalar()
                : NUMBER.matcher(text()).matches() ? Double.parseDouble(text().replace("_", "")) : Double.NaN;
        if (!Double.isFinite(number)) {
            throw mistake("is " + quoted() + ", but must be a finite number, with a decimal point and no unit.");
        }
        return rounded(number);
    }

    /** The range is said in words, to follow "must be". */
    double number(DoublePredicate allowed, String range) {
        if (!allowed.test(number())) {
            throw mistake("is " + CaseText.decimal(number()) + ", but must be " + range + ".");
        }
        return number();
    }

    double positive() {
        return number(value -> value > 0, "above 0");
    }

    double notNegative() {
        return number(value -> value >= 0, "0 or more");
    }

    /** PyYAML writes NumPy's numbers, which a DXF outline may hold, as their type and their bytes. */
    private double numpyScalar() {
        List<RicValue> parts = list();
        if (parts.size() != 2 || !parts.get(1).text().replaceAll("\\s", "").matches("[A-Za-z0-9+/]{11}=")) {
            return Double.NaN;
        }
        List<RicValue> type = parts.get(0).required("args").list();
        ByteBuffer bytes = ByteBuffer.wrap(
                        Base64.getMimeDecoder().decode(parts.get(1).text()))
                .order(ByteOrder.LITTLE_ENDIAN);
        return switch (type.isEmpty() ? "" : type.get(0).text()) {
            case "f8" -> bytes.getDouble();
            case "i8" -> (double) bytes.getLong();
            default -> Double.NaN;
        };
    }

    String quoted() {
        return node instanceof ScalarNode ? "\"" + shortened(text()) + "\"" : "a list";
    }

    /** The complaint follows the value's name. */
    InputException mistake(String complaint) {
        return new InputException(remark(complaint));
    }

    String remark(String words) {
        return file + ", line " + line + ": " + name + " " + words;
    }

    static InputException mistakeAt(String file, int line, String what) {
        return new InputException(file + ", line " + line + ": " + what);
    }

    static double rounded(double number) {
        return new BigDecimal(number, DIGITS).doubleValue();
    }

    /** Fit for one line of a message or of a comment. */
    static String shortened(String text) {
        String cut = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return cut.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", " ");
    }

    private static int lineOf(Node node) {
        return node.getStartMark().map(Mark::getLine).orElse(0) + 1;
    }
}
