package meshlake.casefile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import meshlake.api.InputException;
import meshlake.geometry.Vec3;
import meshlake.grain.Grain;
import meshlake.grain.GrainDimensions;
import meshlake.grain.GrainShape;
import meshlake.grain.GrainSurface;
import meshlake.grain.InhibitedEnds;
import meshlake.text.Spelling;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** Reads the {@code [[grain]]} tables of a case. */
final class GrainReader implements GrainDimensions {
    private static final List<String> COMMON_KEYS =
            List.of("shape", "diameter", "length", "inhibited", "count", "gap", "patch");

    private static final int MAX_COPIES = 1000;
    private static final String POLYGONS =
            "a list of points, such as [[0, 0], [0.01, 0], [0, 0.01]], or a list of such lists";

    /** Other words for the choices, such as openMotor's, in their plain form. */
    private static final Map<String, String> SYNONYMS = Map.of(
            "moonburner", "moon",
            "rodtube", "rodandtube",
            "stargrain", "star",
            "cgrain", "c",
            "dgrain", "d",
            "xcore", "x",
            "customgrain", "custom",
            "none", "neither",
            "top", "forward",
            "bottom", "aft");

    private final CaseTable table;

    private GrainReader(CaseTable table) {
        this.table = table;
    }

    /** From forward to aft, with each copy by itself. It is empty if the case has no such table. */
    static List<Grain> read(CaseTable root) {
        List<Grain> grains = new ArrayList<>();
        for (CaseValue entry : root.optional("grain").map(GrainReader::entries).orElse(List.of())) {
            grains.addAll(new GrainReader(entry.section()).copies());
        }
        return List.copyOf(grains);
    }

    /** A single {@code [grain]} will do too. */
    private static List<CaseValue> entries(CaseValue value) {
        String shape = "tables, each with the heading [[grain]]";
        List<CaseValue> entries = value.content() instanceof TomlTable ? List.of(value) : value.list(shape);
        if (!entries.stream().allMatch(entry -> entry.content() instanceof TomlTable)) {
            throw value.mistake("must be " + shape + ".");
        }
        return entries;
    }

    private List<Grain> copies() {
        if (!table.has("shape")) {
            allow(Arrays.stream(GrainShape.values()).flatMap(shape -> shape.keys().stream()));
        }
        GrainShape shape = choice(table.required("shape", "\"bates\""), GrainShape.values());
        allow(shape.keys().stream());
        InhibitedEnds inhibited = table.optional("inhibited")
                .map(value -> choice(value, InhibitedEnds.values()))
                .orElse(shape.usualEnds());
        String patch = table.optional("patch").map(CaseValue::text).orElse(GrainSurface.BURNING);
        if (patch.equals(GrainSurface.INHIBITED)) {
            throw mistake(
                    "patch", "names the burning faces, and \"inhibited\" is taken by the others. Choose another name.");
        }
        int count = table.optional("count").map(CaseValue::count).orElse(1);
        if (count > MAX_COPIES) {
            throw mistake("count", "is " + count + ", but must be at most " + MAX_COPIES + ".");
        }
        return Collections.nCopies(count, Grain.of(shape, this, inhibited, patch));
    }

    private void allow(Stream<String> keys) {
        table.allowing(Stream.concat(COMMON_KEYS.stream(), keys).distinct().toArray(String[]::new));
    }

    private static <T extends Enum<T>> T choice(CaseValue value, T[] choices) {
        String word = SYNONYMS.getOrDefault(plain(value.text()), plain(value.text()));
        List<String> names = Arrays.stream(choices)
                .map(choice -> choice.name().toLowerCase(Locale.ROOT))
                .toList();
        return Arrays.stream(choices)
                .filter(choice -> plain(choice.name()).equals(word))
                .findFirst()
                .orElseThrow(() ->
                        value.mistake("cannot be \"" + value.text() + "\". " + Spelling.cure(value.text(), names)));
    }

    private static String plain(String word) {
        return word.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]", "");
    }

    @Override
    public boolean has(String key) {
        return table.has(key);
    }

    /** A slot starts at the axis unless the table says otherwise. */
    @Override
    public double length(String key) {
        return key.equals("slot_offset") && !has(key) ? 0 : metres(table.required(key, "\"25 mm\""));
    }

    @Override
    public double number(String key) {
        return table.required(key, "6").number();
    }

    @Override
    public boolean flag(String key) {
        return table.optional(key).map(CaseValue::truth).orElse(false);
    }

    @Override
    public List<List<Vec3>> polygons(String key) {
        CaseValue value = table.required(key, "[[0, 0], [0.01, 0], [0, 0.01]]");
        boolean several = value.list(POLYGONS).get(0).content() instanceof TomlArray first
                && !first.isEmpty()
                && first.get(0) instanceof TomlArray;
        return (several ? value.list(POLYGONS) : List.of(value))
                .stream()
                        .map(polygon -> polygon.list(POLYGONS).stream()
                                .map(point -> point.list(2, POLYGONS))
                                .map(xy -> new Vec3(metres(xy.get(0)), metres(xy.get(1)), 0))
                                .toList())
                        .toList();
    }

    @Override
    public InputException mistake(String key, String complaint) {
        return table.optional(key)
                .map(value -> value.mistake(complaint))
                .orElseGet(() -> table.mistake("grain." + key + " " + complaint));
    }

    private static double metres(CaseValue value) {
        return value.as(Dimension.LENGTH).number();
    }
}
