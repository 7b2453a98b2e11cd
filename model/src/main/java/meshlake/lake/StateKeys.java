package meshlake.lake;

/** The keys in a run's {@link Manifest#state} that others than the run read. Released lakes have them, so they cannot change. */
public final class StateKeys {
    /** The case file, in its canonical form. */
    public static final String CASE = "case";

    /** "SI", if the case has a unit. */
    public static final String UNITS = "units";

    /** The prefix of all that is known of the motor. */
    public static final String MOTOR = "motor.";

    public static final String MOTOR_FINISHED = MOTOR + "finished";

    private StateKeys() {}
}
