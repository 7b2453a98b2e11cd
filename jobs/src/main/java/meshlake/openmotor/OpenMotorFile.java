package meshlake.openmotor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Reads openMotor's files of motors. All is checked here, so that every complaint names a line of that file. */
public final class OpenMotorFile {
    private static final int[] FIRST_WITH_NOZZLE_LOSSES = {0, 3}, LATEST_KNOWN = {0, 6};
    private static final int MAX_GRAINS = 1000;

    /** Aliases can make a short file stand for a case of any length. */
    private static final int MAX_CHARACTERS = 8 << 20;

    private OpenMotorFile() {}

    /** Whether the name ends in {@code .ric}, in any letter case. */
    public static boolean hasExtension(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith(".ric");
    }

    /** The text of a case with the same grains, propellant and nozzle. */
    public static String toCase(String name, byte[] bytes, Consumer<String> notices) {
        RicValue root = new RicValue(name, "the file", 1, YamlText.parse(name, bytes));
        if (!root.isMapping() || root.optional("data").isEmpty()) {
            throw root.mistake("is not a motor of openMotor, which has the keys data, type and version.");
        }
        root.optional("type").ifPresent(OpenMotorFile::requireMotor);
        int[] version = root.optional("version").map(OpenMotorFile::version).orElse(LATEST_KNOWN);
        if (Arrays.compare(version, LATEST_KNOWN) > 0) {
            notices.accept("Warning: " + name + " is from openMotor " + version[0] + "." + version[1]
                    + ". It is read as a file of 0.6, the latest known.");
        }
        RicValue motor = root.required("data").named("the motor");
        CaseText text = new CaseText();
        text.comment("From " + name.replaceAll(".*[/\\\\]", "") + ". Bare numbers are SI.");
        text.word("unit", "m");
        writeGrains(motor.required("grains"), text, notices);
        RicPropellant propellant =
                new RicPropellant(motor.required("propellant").named("the propellant"));
        text.heading("[solver.ballistics]");
        propellant.writeKeys(text);
        boolean early = Arrays.compare(version, FIRST_WITH_NOZZLE_LOSSES) < 0;
        RicNozzle.write(motor.required("nozzle").named("the nozzle"), early, text, notices);
        RicNozzle.writeConfig(motor.optional("config").map(config -> config.named("config")), text);
        propellant.writeRanges(text);
        return text.toString();
    }

    /** Python writes a member of an enum as a call whose last argument is its number or its name. */
    private static void requireMotor(RicValue type) {
        List<RicValue> parts = type.isList() ? type.list() : List.of(type);
        String kind = parts.isEmpty() ? "" : parts.get(parts.size() - 1).text();
        String contents = switch (kind.toUpperCase(Locale.ROOT)) {
            case "3", "MOTOR" -> "";
            case "1", "PREFERENCES" -> "openMotor's preferences";
            case "2", "PROPELLANTS" -> "openMotor's library of propellants";
            default -> "something unknown";
        };
        if (!contents.isEmpty()) {
            throw type.named("the file")
                    .mistake("holds " + contents + ", not a motor. Give a file that openMotor's File > Save wrote.");
        }
    }

    /** Its first two numbers. */
    private static int[] version(RicValue version) {
        if (!version.isList() || version.list().size() < 2) {
            throw version.mistake("must be a list of numbers, such as [0, 6, 0].");
        }
        return version.list().stream()
                .limit(2)
                .mapToInt(part -> (int) part.notNegative())
                .toArray();
    }

    /** Equal grains in a row become one table with a count. */
    private static void writeGrains(RicValue grains, CaseText text, Consumer<String> notices) {
        List<RicValue> entries = grains.list();
        if (entries.isEmpty() || entries.size() > MAX_GRAINS) {
            throw grains.named("the motor")
                    .mistake("has " + entries.size() + " grains, but needs from 1 to " + MAX_GRAINS + ".");
        }
        List<CaseText> tables = new ArrayList<>();
        int characters = 0;
        for (RicValue entry : entries) {
            CaseText table = new RicGrain(entry.named("grain " + (tables.size() + 1))).toTable(notices);
            tables.add(table);
            characters += table.toString().length();
            if (characters > MAX_CHARACTERS) {
                throw grains.mistake("have too many points in all. Export their outlines more coarsely.");
            }
        }
        int first = 0;
        for (int end = 1; end <= tables.size(); end++) {
            CaseText table = tables.get(first);
            if (end == tables.size() || !tables.get(end).toString().equals(table.toString())) {
                text.heading("[[grain]]");
                if (end - first > 1) {
                    text.number("count", end - first);
                }
                text.append(table);
                first = end;
            }
        }
    }
}
