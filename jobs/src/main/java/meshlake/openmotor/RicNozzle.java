package meshlake.openmotor;

import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The nozzle of a .ric file, and the surroundings and limits that it keeps under {@code config}. */
final class RicNozzle {
    /** The convergent's angle has no part in openMotor's thrust. */
    private static final Set<String> KEYS = Set.of(
            "throat", "exit", "efficiency", "divAngle", "convAngle", "throatLength", "slagCoeff", "erosionCoeff");

    /** What openMotor assumes of every nozzle. */
    private static final double FRICTION_LOSS = 0.01;

    /** What openMotor gives a file from before version 0.3: a half angle, and a throat's length in diameters. */
    private static final double EARLY_DIVERGENCE = 15, EARLY_THROAT_LENGTH = 0.35;

    /** The preferences of a new openMotor, in SI. */
    private static final double ATMOSPHERE = 101_325, MAX_PRESSURE = 10_342_500, MAX_MASS_FLUX = 1406.47, MIN_PORT = 2;

    private RicNozzle() {}

    /** A key that came with a later version than the file's is zero, unless the file is an early one. */
    static void write(RicValue nozzle, boolean early, CaseText text, Consumer<String> notices) {
        nozzle.warnOfOtherKeys(KEYS, notices);
        double throat = nozzle.required("throat").number(size -> size >= 1e-6, "at least 0.001 mm");
        text.comment("Nozzle");
        text.number("throat_diameter", throat);
        text.number("exit_diameter", nozzle.required("exit").number(exit -> exit >= throat, "at least the throat"));
        text.number(
                "throat_length",
                notNegative(nozzle, "throatLength").orElse(early ? RicValue.rounded(EARLY_THROAT_LENGTH * throat) : 0));
        text.number(
                "divergence",
                nozzle.optional("divAngle")
                        .map(value -> value.number(angle -> angle >= 0 && angle <= 90, "from 0 to 90 degrees"))
                        .orElse(early ? EARLY_DIVERGENCE : 0));
        text.number(
                "efficiency",
                nozzle.required("efficiency").number(factor -> factor > 0 && factor <= 2, "a factor such as 0.9"));
        text.number("friction_loss", FRICTION_LOSS);
        text.number("throat_erosion", notNegative(nozzle, "erosionCoeff").orElse(0.0));
        text.number("throat_slag", notNegative(nozzle, "slagCoeff").orElse(0.0));
    }

    /** A limit of zero was never set. */
    static void writeConfig(Optional<RicValue> config, CaseText text) {
        text.number(
                "ambient_pressure",
                config.flatMap(keys -> notNegative(keys, "ambPressure")).orElse(ATMOSPHERE));
        text.comment("Limits, which only give warnings");
        text.number("max_pressure", limit(config, "maxPressure").orElse(MAX_PRESSURE));
        text.number("max_mass_flux", limit(config, "maxMassFlux").orElse(MAX_MASS_FLUX));
        text.number("min_port_throat_ratio", limit(config, "minPortThroat").orElse(MIN_PORT));
    }

    private static Optional<Double> limit(Optional<RicValue> config, String key) {
        return config.flatMap(keys -> notNegative(keys, key)).filter(limit -> limit > 0);
    }

    private static Optional<Double> notNegative(RicValue table, String key) {
        return table.optional(key).map(RicValue::notNegative);
    }
}
