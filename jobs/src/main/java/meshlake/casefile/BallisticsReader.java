package meshlake.casefile;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import meshlake.ballistics.MotorConstants;
import meshlake.ballistics.Nozzle;
import meshlake.ballistics.NozzleExit;
import meshlake.combustion.Propellant;
import meshlake.geometry.Vec3;
import meshlake.text.Spelling;
import org.jspecify.annotations.Nullable;

/** Reads the table of the ballistics solver. */
final class BallisticsReader {
    static final Vec3 DEFAULT_AFT = new Vec3(0, 0, 1);

    private static final List<String> LOSSES = List.of("efficiency", "divergence", "throat_length", "friction_loss");

    private static final List<String> KEYS = List.of(
            "throat_area",
            "throat_diameter",
            "exit_area",
            "exit_diameter",
            "ambient_pressure",
            "throat_erosion",
            "throat_slag",
            "aft",
            "free_volume",
            "start_pressure",
            "patch",
            "max_pressure",
            "max_mass_flux",
            "min_port_throat_ratio");

    /** Fits to firings give factors a little above 1, but one beyond this is a percentage. */
    private static final double MAX_EFFICIENCY = 2;

    private BallisticsReader() {}

    static MotorConstants read(CaseTable solver) {
        solver.allowing(Stream.of(PropellantReader.KEYS, KEYS, LOSSES)
                .flatMap(List::stream)
                .toArray(String[]::new));
        Nozzle nozzle = nozzle(solver);
        MotorConstants.Filling filling = filling(solver, nozzle.ambientPressure());
        boolean needsGamma = nozzle.exit() != null || nozzle.ambientPressure() > 0 || filling != null;
        PropellantReader common = new PropellantReader(List.of(solver), null);
        Propellant own = common.read(needsGamma);
        SortedMap<String, Propellant> byPatch = solver.section("patch")
                .eachNamed(patch -> common.within(patch.allowing(PropellantReader.KEYS.toArray(String[]::new)))
                        .read(needsGamma));
        SortedMap<String, Double> limits = limits(solver);
        Stream.concat(Stream.of(own), byPatch.values().stream())
                .mapToDouble(propellant -> propellant.law().highestPressure())
                .filter(Double::isFinite)
                .min()
                .ifPresent(pressure -> limits.put("burn_law_end", pressure));
        MotorConstants motor = new MotorConstants(
                own,
                byPatch,
                nozzle,
                solver.optional("aft").map(CaseValue::direction).orElse(DEFAULT_AFT),
                filling,
                limits);
        if (filling == null && motor.propellants().anyMatch(propellant -> propellant.dynamic() != null)) {
            throw solver.mistake(
                    "dynamic burning needs a chamber that takes time to fill. Add a line such as free_volume = 4e-5 under "
                            + solver.title() + ".");
        }
        return motor;
    }

    /** Refuses a propellant for a patch that does not burn. */
    static void checkPatches(CaseTable solver, Map<String, Case.Front> fronts) {
        Set<String> burning = new TreeSet<>(fronts.keySet());
        burning.removeIf(
                patch -> !Objects.requireNonNull(fronts.get(patch)).speed().equals(new Speed.OfSolver(solver.name())));
        if (burning.isEmpty()) {
            throw solver.mistake("no patch burns by this solver. Give one speed = \"ballistics\".");
        }
        solver.section("patch").sections().forEach((name, patch) -> {
            if (!burning.contains(name)) {
                throw patch.mistake(
                        "no patch \"" + name + "\" has speed = \"ballistics\". " + Spelling.cure(name, burning));
            }
        });
    }

    private static Nozzle nozzle(CaseTable solver) {
        double throat = area(solver, "throat")
                .orElseThrow(
                        () -> solver.mistake(
                                solver.title()
                                        + " needs throat_diameter or throat_area. Add a line such as throat_area = 0.012 under that heading."));
        Optional<NozzleExit> exit = area(solver, "exit").map(area -> exit(solver, area, throat));
        for (String key : LOSSES) {
            if (exit.isEmpty() && solver.has(key)) {
                throw solver.required(key, "")
                        .mistake("is a loss of thrust, which needs the nozzle's exit. Add exit_diameter or exit_area.");
            }
        }
        return new Nozzle(
                throat,
                notNegativeOrZero(solver, "throat_erosion", Dimension.SPEED_PER_PRESSURE),
                notNegativeOrZero(solver, "throat_slag", Dimension.SPEED_TIMES_PRESSURE),
                notNegativeOrZero(solver, "ambient_pressure", Dimension.PRESSURE),
                exit.orElse(null));
    }

    private static NozzleExit exit(CaseTable solver, double area, double throat) {
        if (area < throat) {
            CaseValue given = solver.optional("exit_area").orElseGet(() -> solver.required("exit_diameter", ""));
            throw given.mistake("is " + given.typed() + ", but must be at least "
                    + (solver.has("exit_area") && solver.has("throat_area") ? "throat_area." : "that of the throat."));
        }
        return new NozzleExit(
                area,
                solver.optional("efficiency")
                        .map(value ->
                                value.number(factor -> factor > 0 && factor <= MAX_EFFICIENCY, "a factor such as 0.9"))
                        .orElse(1.0),
                solver.optional("divergence")
                        .map(value -> value.as(Dimension.ANGLE)
                                .number(angle -> angle >= 0 && angle <= 90, "from 0 to 90 degrees"))
                        .orElse(0.0),
                solver.optional("throat_length")
                        .map(value -> value.as(Dimension.LENGTH).notNegative())
                        .orElse(null),
                solver.optional("friction_loss")
                        .map(value -> value.number(share -> share >= 0 && share < 1, "a share from 0 to below 1"))
                        .orElse(0.0));
    }

    private static Optional<Double> area(CaseTable solver, String place) {
        Optional<CaseValue> diameter = solver.optional(place + "_diameter");
        Optional<CaseValue> area = solver.optional(place + "_area");
        if (diameter.isPresent() && area.isPresent()) {
            throw area.get().mistake("and " + place + "_diameter say the same. Remove one.");
        }
        return diameter.map(value -> value.as(Dimension.LENGTH).positive())
                .map(length -> Math.PI / 4 * length * length)
                .or(() -> area.map(value -> value.as(Dimension.AREA).positive()));
    }

    private static MotorConstants.@Nullable Filling filling(CaseTable solver, double ambientPressure) {
        if (!solver.has("free_volume") && !solver.has("start_pressure")) {
            return null;
        }
        return new MotorConstants.Filling(
                solver.required("free_volume", "4e-5").as(Dimension.VOLUME).positive(),
                solver.optional("start_pressure")
                        .map(value -> value.as(Dimension.PRESSURE).positive())
                        .or(() -> Optional.of(ambientPressure).filter(pressure -> pressure > 0))
                        .orElse(null));
    }

    private static SortedMap<String, Double> limits(CaseTable solver) {
        SortedMap<String, Double> limits = new TreeMap<>();
        solver.optional("max_pressure")
                .ifPresent(value ->
                        limits.put("max_pressure", value.as(Dimension.PRESSURE).positive()));
        solver.optional("max_mass_flux")
                .ifPresent(value -> limits.put(
                        "max_mass_flux", value.as(Dimension.MASS_FLUX).positive()));
        solver.optional("min_port_throat_ratio")
                .ifPresent(value -> limits.put("min_port_throat_ratio", value.notNegative()));
        return limits;
    }

    private static double notNegativeOrZero(CaseTable solver, String key, Dimension dimension) {
        return solver.optional(key)
                .map(value -> value.as(dimension).notNegative())
                .orElse(0.0);
    }
}
