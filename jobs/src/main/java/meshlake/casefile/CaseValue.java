package meshlake.casefile;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import meshlake.api.InputException;
import meshlake.body.TimeTable;
import meshlake.geometry.Vec3;
import meshlake.text.Spelling;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/**
 * A value of a case file. Each accessor checks its type and range, and names the line if they are wrong.
 *
 * @param hasUnit whether the case names its mesh's unit, without which no quantity may have one
 * @param typed the value as messages show it
 */
record CaseValue(String file, boolean hasUnit, List<String> path, int line, Object content, String typed) {
    CaseValue(String file, boolean hasUnit, List<String> path, int line, Object content) {
        this(
                file,
                hasUnit,
                path,
                line,
                content,
                content instanceof String ? "\"" + content + "\"" : content.toString());
    }

    /** This value as a number in SI, if it is written with a unit. */
    CaseValue as(Dimension dimension) {
        if (!(content instanceof String)) {
            return this;
        }
        double value = quantity()
                .orElseThrow(() -> mistake("is " + typed + ", but must be " + dimension.noun() + ": a number with no"
                        + " quotes, or a number and its unit (" + dimension.usualUnits() + ") in quotes."))
                .require(dimension, hasUnit, complaint -> mistake("is " + typed + ", " + complaint));
        return new CaseValue(file, hasUnit, path, line, value, typed);
    }

    /** As {@link #as}, for a value whose kind is not known. */
    CaseValue inSi() {
        return quantity().flatMap(Quantity::dimension).map(this::as).orElse(this);
    }

    /** Whether it is a text that names something, and no quantity. A name may start with a digit. */
    boolean isName() {
        return content instanceof String text
                && quantity().flatMap(Quantity::dimension).isEmpty()
                && !(hasUnit && quantity().isPresent() && text.matches("(?s).*[\\h,/].*"));
    }

    private Optional<Quantity> quantity() {
        return content instanceof String text
                ? Quantity.parse(text).filter(quantity -> !quantity.unit().isEmpty())
                : Optional.empty();
    }

    double number() {
        if (content instanceof Number number && Double.isFinite(number.doubleValue())) {
            return number.doubleValue();
        }
        throw mistake("must be a finite number" + (content instanceof String ? ", with no quotes." : "."));
    }

    /** The range is said in words, to follow "must be". */
    double number(DoublePredicate allowed, String range) {
        if (!allowed.test(number())) {
            throw mistake("is " + typed + ", but must be " + range + ".");
        }
        return number();
    }

    double positive() {
        return number(value -> value > 0, "above 0");
    }

    double notNegative() {
        return number(value -> value >= 0, "0 or more");
    }

    boolean truth() {
        if (content instanceof Boolean truth) {
            return truth;
        }
        throw mistake("must be true or false, with no quotes.");
    }

    int count() {
        return (int) number(value -> value >= 1 && value == (int) value, "a whole number from 1 up");
    }

    String text() {
        if (!(content instanceof String text) || text.isEmpty()) {
            throw mistake("must be a name in quotes.");
        }
        if (text.indexOf(0xFFFD) >= 0) {
            throw mistake("has letters in an unknown encoding. Save the file as UTF-8.");
        }
        if (text.chars().anyMatch(Character::isISOControl)) {
            throw mistake("holds a backslash escape. Write paths with forward slashes, or put them in single quotes.");
        }
        return text;
    }

    String choice(String... choices) {
        if (!List.of(choices).contains(text())) {
            throw mistake("cannot be \"" + text() + "\". " + Spelling.cure(text(), List.of(choices)));
        }
        return text();
    }

    /** Three bare numbers. */
    Vec3 point() {
        return vector(CaseValue::number);
    }

    /** A unit vector, from three numbers or from an axis such as "-z". */
    Vec3 direction() {
        String axis = content.toString().strip().toLowerCase(Locale.ROOT);
        if (axis.matches("[-+]?[xyz]")) {
            double[] xyz = new double[3];
            xyz[axis.charAt(axis.length() - 1) - 'x'] = axis.startsWith("-") ? -1 : 1;
            return Vec3.at(xyz, 0);
        }
        if (content instanceof String || point().length() == 0) {
            throw mistake("must be a direction, such as [0, 0, -1] or \"-z\".");
        }
        return point().unit();
    }

    Vec3 vector(Dimension dimension) {
        return vector(entry -> entry.as(dimension).number());
    }

    private Vec3 vector(ToDoubleFunction<CaseValue> entry) {
        return Vec3.at(
                list(3, "a point, such as [0, 0, 1.5]").stream()
                        .mapToDouble(entry)
                        .toArray(),
                0);
    }

    /** The shape is said in words, to follow "must be". */
    List<CaseValue> list(String shape) {
        if (!(content instanceof TomlArray array) || array.isEmpty()) {
            throw mistake("must be " + shape + ".");
        }
        return IntStream.range(0, array.size())
                .mapToObj(i -> new CaseValue(
                        file, hasUnit, path, array.inputPositionOf(i).line(), array.get(i)))
                .toList();
    }

    List<CaseValue> list(int size, String shape) {
        if (list(shape).size() != size) {
            throw mistake("must be " + shape + ".");
        }
        return list(shape);
    }

    /** A list of names or other texts. */
    List<String> texts(String shape) {
        return list(shape).stream().map(CaseValue::text).toList();
    }

    /** Whether it is a list of lists. */
    boolean hasRows() {
        return content instanceof TomlArray array && !array.isEmpty() && array.get(0) instanceof TomlArray;
    }

    /** Reads rows of a time and some numbers, as a table for each of those. */
    List<TimeTable> timeTables(int width, String shape, ToDoubleFunction<CaseValue> entry) {
        List<List<CaseValue>> rows =
                list(shape).stream().map(row -> row.list(1 + width, shape)).toList();
        double[] times = rows.stream()
                .mapToDouble(row -> row.get(0).as(Dimension.TIME).number())
                .toArray();
        for (int row = 1; row < times.length; row++) {
            if (times[row] <= times[row - 1]) {
                throw rows.get(row)
                        .get(0)
                        .mistake("has the time " + times[row] + " after " + times[row - 1] + ". Times must rise.");
            }
        }
        return IntStream.rangeClosed(1, width)
                .mapToObj(column -> new TimeTable(
                        times,
                        rows.stream()
                                .map(row -> row.get(column))
                                .mapToDouble(entry)
                                .toArray()))
                .toList();
    }

    CaseTable section() {
        if (!(content instanceof TomlTable table)) {
            throw mistake("must be a table, with the heading [" + Toml.joinKeyPath(path) + "].");
        }
        return new CaseTable(file, hasUnit, path, line, table);
    }

    /** The complaint follows the value's key. */
    InputException mistake(String complaint) {
        return CaseTable.mistakeAt(file, line, Toml.joinKeyPath(path) + " " + complaint);
    }
}
