package meshlake.performance;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import meshlake.lake.Manifest;
import meshlake.lake.StateKeys;
import meshlake.performance.TimeCurve.Sample;

/** What the ballistics solver left in a lake: one row for each time, and the run's entries in the last one's state. */
final class MotorHistory {
    /** A column takes this prefix if another solver has its name. */
    private static final String QUALIFIER = "solver.ballistics.";

    /** A lake that does not say whether its burn is over is taken to be so below this share of the peak pressure. */
    private static final double BURNT_OUT_PRESSURE = 0.01;

    private final List<Manifest> rows;

    private MotorHistory(List<Manifest> rows) {
        this.rows = rows;
    }

    /** Empty if the lake has no motor. */
    static Optional<MotorHistory> of(List<Manifest> history) {
        List<Manifest> rows = new ArrayList<>();
        for (Manifest row : history) {
            if (value(row, "pressure").isPresent() && value(row, "burn_rate").isPresent()) {
                // Stages share a time, and adding an earlier checkpoint to the lake again turns time back.
                while (!rows.isEmpty() && time(rows.get(rows.size() - 1)) >= time(row)) {
                    rows.remove(rows.size() - 1);
                }
                rows.add(row);
            }
        }
        return rows.isEmpty() ? Optional.empty() : Optional.of(new MotorHistory(rows));
    }

    double startTime() {
        return time(rows.get(0));
    }

    double endTime() {
        return time(lastRow());
    }

    OptionalDouble first(String column) {
        return value(rows.get(0), column);
    }

    OptionalDouble last(String column) {
        return value(lastRow(), column);
    }

    TimeCurve curve(String column) {
        return curve(rows, column);
    }

    /** The largest value in any of the columns. */
    OptionalDouble peak(String... columns) {
        return Stream.of(columns)
                .flatMap(column -> curve(column).samples().stream())
                .mapToDouble(Sample::value)
                .max();
    }

    /**
     * The integral of a rate. The solver's running total is the more exact, but an earlier release kept none, so the total
     * of a run that it began counts only from that release's last row.
     */
    double total(String runningTotal, String rate) {
        int counted = rows.size();
        while (counted > 0 && value(rows.get(counted - 1), runningTotal).isPresent()) {
            counted--;
        }
        return curve(rows.subList(0, counted), rate).integral()
                + last(runningTotal).orElse(0);
    }

    boolean beginsInMidBurn() {
        return startTime() > 0;
    }

    /** Whether it is a branch whose running totals and peaks include the burn before its first row. */
    boolean inheritsTotals() {
        return beginsInMidBurn() && first("burnt_mass").orElse(0) > 0;
    }

    boolean isFinished() {
        Optional<String> stated = entry(StateKeys.MOTOR_FINISHED);
        if (stated.isPresent() || last("burnt_mass").isPresent()) {
            return stated.equals(Optional.of("true"));
        }
        return last("burning_area").orElse(1) == 0
                || last("pressure").orElseThrow()
                        <= BURNT_OUT_PRESSURE * peak("pressure").orElseThrow();
    }

    boolean isInSi() {
        return LakeUnits.areSi(lastRow());
    }

    /** A number that the run stored under {@code motor.NAME}. */
    OptionalDouble setting(String name) {
        return entry(StateKeys.MOTOR + name).stream()
                .mapToDouble(Double::parseDouble)
                .findFirst();
    }

    private Optional<String> entry(String key) {
        return Optional.ofNullable(lastRow().state().get(key));
    }

    private Manifest lastRow() {
        return rows.get(rows.size() - 1);
    }

    private static TimeCurve curve(List<Manifest> rows, String column) {
        List<Sample> samples = new ArrayList<>();
        rows.forEach(row -> value(row, column).ifPresent(value -> samples.add(new Sample(time(row), value))));
        return new TimeCurve(samples);
    }

    private static double time(Manifest row) {
        return row.event().time();
    }

    private static OptionalDouble value(Manifest row, String column) {
        Map<String, Double> values = row.event().values();
        double value = values.getOrDefault(QUALIFIER + column, values.getOrDefault(column, Double.NaN));
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
}
