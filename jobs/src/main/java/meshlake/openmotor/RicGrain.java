package meshlake.openmotor;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import meshlake.api.InputException;
import meshlake.geometry.Vec3;
import meshlake.grain.Grain;
import meshlake.grain.GrainDimensions;
import meshlake.grain.GrainShape;
import meshlake.grain.GrainSurface;
import meshlake.grain.InhibitedEnds;
import meshlake.text.Spelling;

/** One grain of a .ric file, seen by the keys of a {@code [[grain]]} table. */
final class RicGrain implements GrainDimensions {
    private static final Map<String, GrainShape> SHAPES = Map.ofEntries(
            Map.entry("BATES", GrainShape.BATES),
            Map.entry("End Burner", GrainShape.END_BURNER),
            Map.entry("Finocyl", GrainShape.FINOCYL),
            Map.entry("Star Grain", GrainShape.STAR),
            Map.entry("Moon Burner", GrainShape.MOON),
            Map.entry("C Grain", GrainShape.C),
            Map.entry("D Grain", GrainShape.D),
            Map.entry("X Core", GrainShape.X),
            Map.entry("Rod and Tube", GrainShape.ROD_AND_TUBE),
            Map.entry("Conical", GrainShape.CONICAL),
            Map.entry("Custom Grain", GrainShape.CUSTOM));

    private static final Map<String, InhibitedEnds> ENDS = Map.of(
            "Neither", InhibitedEnds.NEITHER,
            "Top", InhibitedEnds.FORWARD,
            "Bottom", InhibitedEnds.AFT,
            "Both", InhibitedEnds.BOTH);

    /** How many make a metre, as openMotor rounds them. */
    private static final Map<String, Double> OUTLINE_UNITS =
            Map.of("m", 1.0, "cm", 100.0, "mm", 1000.0, "in", 39.37, "ft", 3.28);

    /** The keys that openMotor does not simply spell in camel case. */
    private static final Map<String, String> RENAMED =
            Map.of("fins", "numFins", "points", "numPoints", "polygons", "points", "inhibited", "inhibitedEnds");

    /** Aliases can make a short file stand for any number of points. */
    private static final int MAX_POINTS = 20_000;

    private static final Pattern WORD_START = Pattern.compile("_(.)");

    private final RicValue properties;
    private final GrainShape type;

    RicGrain(RicValue entry) {
        type = choice(entry.required("type"), SHAPES);
        properties = entry.required("properties").named(entry.name());
    }

    /** The lines of its table, once it is known to give a grain. */
    CaseText toTable(Consumer<String> notices) {
        GrainShape shape = type == GrainShape.ROD_AND_TUBE && !hasRod(notices) ? GrainShape.BATES : type;
        InhibitedEnds inhibited = inhibited();
        warnOfOtherKeys(notices);
        Grain.of(shape, this, inhibited, GrainSurface.BURNING);
        CaseText table = new CaseText();
        table.word("shape", shape.name().toLowerCase(Locale.ROOT));
        table.number("diameter", length("diameter"));
        table.number("length", length("length"));
        if (inhibited != shape.usualEnds()) {
            table.word("inhibited", inhibited.name().toLowerCase(Locale.ROOT));
        }
        for (String key : shape.keys().stream().filter(this::has).toList()) {
            switch (key) {
                case "polygons" -> table.line(key, written(polygons(key)));
                case "inverted_fins" -> table.line(key, String.valueOf(flag(key)));
                default -> table.number(key, number(key));
            }
        }
        return table;
    }

    private InhibitedEnds inhibited() {
        return properties
                .optional("inhibitedEnds")
                .filter(value -> type != GrainShape.END_BURNER)
                .map(value -> choice(value, ENDS))
                .orElse(type == GrainShape.CONICAL ? InhibitedEnds.BOTH : type.usualEnds());
    }

    /** In openMotor a rod may have no propellant. */
    private boolean hasRod(Consumer<String> notices) {
        double support = has("support_diameter") ? length("support_diameter") : 0;
        if (value("rod_diameter").notNegative() > support) {
            return true;
        }
        notices.accept(properties.remark("has no propellant on its rod, so it is read as a BATES grain."));
        return false;
    }

    /** A later openMotor may shape its grains by keys that are unknown here. */
    private void warnOfOtherKeys(Consumer<String> notices) {
        Set<String> known = new TreeSet<>(List.of("diameter", "length", "inhibitedEnds", "dxfUnit"));
        type.keys().forEach(key -> known.add(ricKey(key)));
        properties.warnOfOtherKeys(known, notices);
    }

    private static String written(List<List<Vec3>> polygons) {
        return polygons.stream()
                .map(polygon -> polygon.stream()
                        .map(point ->
                                "    [" + CaseText.decimal(point.x()) + ", " + CaseText.decimal(point.y()) + "],\n")
                        .collect(Collectors.joining("", "  [\n", "  ],\n")))
                .collect(Collectors.joining("", "[\n", "]"));
    }

    private static <T> T choice(RicValue value, Map<String, T> choices) {
        return choices.entrySet().stream()
                .filter(choice -> choice.getKey().equalsIgnoreCase(value.text()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseThrow(() -> value.mistake("cannot be " + value.quoted() + ". "
                        + Spelling.cure(RicValue.shortened(value.text()), new TreeMap<>(choices).keySet())));
    }

    private static String ricKey(String key) {
        return RENAMED.getOrDefault(
                key, WORD_START.matcher(key).replaceAll(start -> start.group(1).toUpperCase(Locale.ROOT)));
    }

    private RicValue value(String key) {
        return properties.required(ricKey(key));
    }

    @Override
    public boolean has(String key) {
        return !key.equals("gap") && properties.optional(ricKey(key)).isPresent();
    }

    @Override
    public double length(String key) {
        return number(key);
    }

    @Override
    public double number(String key) {
        return value(key).number();
    }

    @Override
    public boolean flag(String key) {
        return has(key) && value(key).flag();
    }

    /** A DXF drawing may leave outlines of one or two points, and gives a polyline's points more than two numbers. */
    @Override
    public List<List<Vec3>> polygons(String key) {
        double perMetre = choice(properties.required("dxfUnit"), OUTLINE_UNITS);
        List<List<Vec3>> polygons = new ArrayList<>();
        int count = 0;
        for (RicValue polygon : value(key).list()) {
            List<RicValue> points = polygon.list();
            count += points.size();
            if (count > MAX_POINTS) {
                throw mistake(key, "has over " + MAX_POINTS + " points. Export the outline more coarsely.");
            }
            if (points.size() >= 3) {
                polygons.add(
                        points.stream().map(point -> point(point, perMetre)).toList());
            }
        }
        if (polygons.isEmpty()) {
            throw mistake(key, "has no outline. Load a DXF file for the core in openMotor, and save again.");
        }
        return polygons;
    }

    private static Vec3 point(RicValue point, double perMetre) {
        List<RicValue> xy = point.list();
        if (xy.size() < 2 || xy.size() > 5) {
            throw point.mistake("has a point that is not an x and a y.");
        }
        return new Vec3(
                RicValue.rounded(xy.get(0).number() / perMetre),
                RicValue.rounded(xy.get(1).number() / perMetre),
                0);
    }

    @Override
    public InputException mistake(String key, String complaint) {
        return properties.optional(ricKey(key)).orElse(properties).mistake(complaint);
    }
}
