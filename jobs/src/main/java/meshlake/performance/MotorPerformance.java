package meshlake.performance;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import meshlake.api.InputException;
import meshlake.lake.Manifest;

/** A motor's figures, from its lake's manifests alone. One that the history cannot give is absent. */
public final class MotorPerformance {
    /** A motor with less than this share of its propellant left has burnt out. */
    private static final double SLIVERS = 0.005;

    private static final double STANDARD_GRAVITY = 9.80665;

    /** The burn time is that for which the thrust is above this share of its peak. */
    private static final double BURN_THRESHOLD = 0.05;

    private final MotorHistory history;
    private final Map<MotorFigure, Double> figures = new EnumMap<>(MotorFigure.class);

    private MotorPerformance(MotorHistory history) {
        this.history = history;
        put(MotorFigure.PEAK_PRESSURE, history.peak("pressure", "peak_pressure"));
        put(MotorFigure.PROPELLANT_MASS, loadedMass());
        put(MotorFigure.PEAK_KN, history.peak("kn"));
        put(MotorFigure.PEAK_MASS_FLUX, history.peak("mass_flux"));
        if (!history.beginsInMidBurn()) {
            put(MotorFigure.INITIAL_KN, history.first("kn"));
            put(MotorFigure.PORT_THROAT_RATIO, history.first("port_throat_ratio"));
        }
        history.peak("thrust", "peak_thrust").ifPresent(this::putThrustFigures);
    }

    /** Empty if the history has no motor. */
    public static Optional<MotorPerformance> find(List<Manifest> history) {
        return MotorHistory.of(history).map(MotorPerformance::new);
    }

    /** Refuses a history that has no motor, under the name that the user gave its lake. */
    public static MotorPerformance of(List<Manifest> history, String lake) {
        return find(history)
                .orElseThrow(() -> new InputException(lake + " has no motor: its history has no pressure and burn rate."
                        + "\nName the lake of a run whose case has [solver.ballistics]."));
    }

    public OptionalDouble figure(MotorFigure figure) {
        Double value = figures.get(figure);
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    public Optional<String> impulseClass() {
        return Optional.ofNullable(figures.get(MotorFigure.IMPULSE))
                .filter(impulse -> impulse > 0)
                .map(ImpulseClass::of);
    }

    /** The class and the mean thrust in newtons, as in O3244. */
    public Optional<String> designation() {
        return impulseClass()
                .flatMap(letter -> Optional.ofNullable(figures.get(MotorFigure.MEAN_THRUST))
                        .map(thrust -> letter + (thrust < 0.95 ? "0." + Math.round(10 * thrust) : Math.round(thrust))));
    }

    public boolean isFinished() {
        return history.isFinished();
    }

    /** Whether the burn ended with surface left to burn, because the pressure no longer choked the nozzle. */
    public boolean endedUnchoked() {
        return isFinished()
                && history.last("kn").orElse(0) > 0
                && history.last("propellant_mass").orElse(1)
                        > SLIVERS * figure(MotorFigure.PROPELLANT_MASS).orElse(0);
    }

    /** Whether a RASP file of it would hold a whole burn. */
    public boolean hasWholeThrustCurve() {
        return isFinished() && !history.beginsInMidBurn() && designation().isPresent();
    }

    /** Whether the case named its unit. If not, the figures are in whatever units its numbers were. */
    public boolean isInSi() {
        return history.isInSi();
    }

    /** A sentence for each thing that is wrong with the motor, or that keeps its figures from being those of a whole burn. */
    public List<String> warnings() {
        return new MotorWarnings(this).warnings();
    }

    /** A sentence for each thing that the case would have to add for a fuller summary. */
    public List<String> notes() {
        return new MotorWarnings(this).notes();
    }

    MotorHistory history() {
        return history;
    }

    /** The mass that the impulse came from: all that was loaded, unless the burn is still going. */
    double spentMass() {
        return isFinished() ? figure(MotorFigure.PROPELLANT_MASS).orElse(burntMass()) : burntMass();
    }

    private double burntMass() {
        return history.total("burnt_mass", "mass_flow");
    }

    /** Without a meshed solid to weigh, it is known only once all of it has burnt. */
    private OptionalDouble loadedMass() {
        OptionalDouble atStart = history.first("propellant_mass");
        if (atStart.isPresent()) {
            return OptionalDouble.of(
                    atStart.getAsDouble() + history.first("burnt_mass").orElse(0));
        }
        return isFinished()
                ? OptionalDouble.of(
                        burntMass() + history.last("propellant_mass").orElse(0))
                : OptionalDouble.empty();
    }

    private void putThrustFigures(double peak) {
        double impulse = history.total("impulse", "thrust");
        double burnTime = history.curve("thrust").timeAbove(BURN_THRESHOLD * peak);
        if (history.inheritsTotals()) {
            burnTime += history.startTime();
        }
        figures.put(MotorFigure.IMPULSE, impulse);
        figures.put(MotorFigure.BURN_TIME, burnTime);
        figures.put(MotorFigure.PEAK_THRUST, peak);
        putQuotient(MotorFigure.MEAN_THRUST, impulse, burnTime);
        putQuotient(MotorFigure.SPECIFIC_IMPULSE, impulse, STANDARD_GRAVITY * spentMass());
    }

    private void putQuotient(MotorFigure figure, double dividend, double divisor) {
        if (divisor > 0) {
            figures.put(figure, dividend / divisor);
        }
    }

    private void put(MotorFigure figure, OptionalDouble value) {
        value.ifPresent(known -> figures.put(figure, known));
    }
}
