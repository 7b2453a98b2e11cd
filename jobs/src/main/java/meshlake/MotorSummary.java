package meshlake;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import meshlake.api.InputException;
import meshlake.performance.MotorFigure;
import meshlake.performance.MotorPerformance;
import meshlake.performance.PerformanceText;
import meshlake.store.LakeArgument;

/**
 * The performance of the rocket motor whose run is in a lake. It needs no Spark.
 *
 * <p>Numbers are in the lake's units. A figure that the lake cannot give is empty, as are those of thrust if the case had
 * no nozzle exit.
 */
public final class MotorSummary {
    private final MotorPerformance motor;

    private MotorSummary(MotorPerformance motor) {
        this.motor = motor;
    }

    /**
     * Reads a lake's history, which pruning leaves whole.
     *
     * @param lake a lake, or {@code LAKE@N} to stop at checkpoint N
     * @throws InputException if it is no lake, or has no motor
     */
    public static MotorSummary of(String lake) {
        return new MotorSummary(MotorPerformance.of(LakeArgument.of(lake).history(), lake));
    }

    /** The integral of the thrust over the whole burn. */
    public OptionalDouble impulse() {
        return motor.figure(MotorFigure.IMPULSE);
    }

    /** For how long the thrust is above 5% of its peak. */
    public OptionalDouble burnTime() {
        return motor.figure(MotorFigure.BURN_TIME);
    }

    /** The impulse over the burn time. */
    public OptionalDouble meanThrust() {
        return motor.figure(MotorFigure.MEAN_THRUST);
    }

    /** The highest thrust. */
    public OptionalDouble peakThrust() {
        return motor.figure(MotorFigure.PEAK_THRUST);
    }

    /** The highest pressure in the chamber. */
    public double peakPressure() {
        return motor.figure(MotorFigure.PEAK_PRESSURE).orElseThrow();
    }

    /** The mass as loaded. */
    public OptionalDouble propellantMass() {
        return motor.figure(MotorFigure.PROPELLANT_MASS);
    }

    /** The impulse over the propellant's weight, in seconds if the lake is in SI. */
    public OptionalDouble specificImpulse() {
        return motor.figure(MotorFigure.SPECIFIC_IMPULSE);
    }

    /** The burning area over the throat's, at ignition. */
    public OptionalDouble initialKn() {
        return motor.figure(MotorFigure.INITIAL_KN);
    }

    /** The highest ratio of the burning area to the throat's. */
    public OptionalDouble peakKn() {
        return motor.figure(MotorFigure.PEAK_KN);
    }

    /** The highest mass flux anywhere along the port. */
    public OptionalDouble peakMassFlux() {
        return motor.figure(MotorFigure.PEAK_MASS_FLUX);
    }

    /** The port's area over the throat's, at ignition. */
    public OptionalDouble portThroatRatio() {
        return motor.figure(MotorFigure.PORT_THROAT_RATIO);
    }

    /** The letter of the impulse, such as {@code 1/2A} or {@code O}. */
    public Optional<String> impulseClass() {
        return motor.impulseClass();
    }

    /** The class and the mean thrust in newtons, such as {@code O3244}. */
    public Optional<String> designation() {
        return motor.designation();
    }

    /** Whether the burn is over. If not, the figures are those so far. */
    public boolean isFinished() {
        return motor.isFinished();
    }

    /** Whether the case named its unit. If not, the class and the specific impulse still assume SI. */
    public boolean isInSi() {
        return motor.isInSi();
    }

    /** A sentence for each limit that the motor breaks, and for each reason why the figures are not of a whole burn. */
    public List<String> warnings() {
        return motor.warnings();
    }

    /** A sentence for each thing that the case would have to add for a fuller summary. */
    public List<String> notes() {
        return motor.notes();
    }

    /** What {@code meshlake summary --json} prints. */
    public String toJson() {
        return PerformanceText.json(motor);
    }

    /** What {@code meshlake summary} prints. */
    @Override
    public String toString() {
        return String.join(System.lineSeparator(), PerformanceText.lines(motor));
    }
}
