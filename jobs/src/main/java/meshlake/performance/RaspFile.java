package meshlake.performance;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import meshlake.api.InputException;
import meshlake.lake.Checkpoint;
import meshlake.lake.Lake;

/**
 * A motor as a RASP file, which flight simulators read.
 *
 * @param warnings for whoever asked for the file; its comments have them too
 */
public record RaspFile(String designation, List<String> warnings, List<String> lines) {
    private static final String PLUGGED = "P";
    private static final String MAKER = "Meshlake";
    private static final MathContext DIGITS = new MathContext(5);

    /** Whether the name ends in {@code .eng}, in any letter case. */
    public static boolean hasExtension(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith(".eng");
    }

    /** The burn up to a checkpoint. Messages call its lake by the given name. */
    public static RaspFile of(Checkpoint last, String name) {
        Lake lake = Lake.open(last.folder());
        MotorPerformance motor = MotorPerformance.of(
                IntStream.rangeClosed(0, last.manifest().checkpoint())
                        .mapToObj(lake::manifest)
                        .toList(),
                name);
        requireCurve(motor, name);
        MotorHistory history = motor.history();
        List<String> warnings = new ArrayList<>(motor.warnings());
        if (!motor.isFinished()) {
            warnings.add("The thrust curve is cut off there, so it is not fit for a flight's simulation.");
        }
        if (!motor.isInSi()) {
            warnings.add("The case names no unit, so its numbers are taken for metres, kilograms and seconds.");
        }

        String designation = motor.designation().orElseThrow();
        MotorDimensions size = MotorDimensions.of(history, () -> lake.checkpoint(lake.unpruned()[0]));
        String mass = number(motor.spentMass());
        List<String> lines = new ArrayList<>();
        lines.add("; " + designation + ", simulated by Meshlake.");
        lines.add("; The mass and size of the motor's case are unknown: those below are of the propellant alone.");
        warnings.forEach(warning -> lines.add("; Warning: " + warning));
        lines.add(String.join(
                " ",
                designation,
                number(1000 * size.diameter()),
                number(1000 * size.length()),
                PLUGGED,
                mass,
                mass,
                MAKER));
        lines.addAll(RaspCurve.lines(
                history.curve("thrust"),
                history.curve("impulse"),
                motor.figure(MotorFigure.IMPULSE).orElseThrow()));
        lines.add(";");
        return new RaspFile(designation, warnings, lines);
    }

    /** In ASCII, since readers differ in the encoding that they assume. */
    public byte[] bytes() {
        return Normalizer.normalize(String.join("\n", lines) + "\n", Normalizer.Form.NFKC)
                .getBytes(StandardCharsets.US_ASCII);
    }

    private static void requireCurve(MotorPerformance motor, String name) {
        MotorHistory history = motor.history();
        if (history.curve("thrust").isEmpty()) {
            throw new InputException(name + " has no thrust, since its case gives no nozzle exit.\n"
                    + MotorWarnings.ADD_A_NOZZLE + " Then run it into a new lake.");
        }
        if (history.beginsInMidBurn()) {
            throw new InputException(name + " begins in mid-burn, at time " + MotorFigure.rounded(history.startTime())
                    + ", and a RASP file needs the thrust from ignition.\nRun the case without --from.");
        }
        if (motor.designation().isEmpty()) {
            throw new InputException(name + " has no thrust curve: "
                    + (history.endTime() > 0
                            ? "its thrust is zero throughout.\nCheck the throat, the exit and the burn rate."
                            : "no time has passed in it.\nLet the run go on."));
        }
    }

    private static String number(double value) {
        return new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString();
    }
}
