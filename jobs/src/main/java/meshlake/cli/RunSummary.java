package meshlake.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import meshlake.lake.Lake;
import meshlake.lake.Manifest;
import meshlake.lake.MeshStatistics.OfCells;
import meshlake.lake.StageEvent;
import meshlake.lake.StateKeys;
import meshlake.performance.MotorPerformance;
import meshlake.performance.PerformanceText;
import meshlake.store.UserPaths;

/** What a run came to, and what to look at next. */
final class RunSummary {
    private static final String PRESSURE = "pressure";
    private static final int MAX_REGIONS = 4;

    private RunSummary() {}

    static List<String> of(String lake, boolean reachedEnd) {
        List<Manifest> history = Lake.open(UserPaths.folder(lake)).history();
        Manifest last = history.get(history.size() - 1);
        Optional<MotorPerformance> motor = MotorPerformance.find(history);
        List<String> lines = new ArrayList<>();
        lines.add(String.format(
                Locale.ROOT,
                "%s at time %.6g, in step %d. Cells: %,d. Remeshes: %d.",
                reachedEnd ? "Reached the end" : earlyEnd(motor, last),
                last.event().time(),
                last.event().step(),
                last.figures().whole().cells(),
                history.stream().filter(m -> m.event().stage().equals("remesh")).count()));
        lines.addAll(angles(history, last));
        peakPressure(history).ifPresent(lines::add);
        motor.map(PerformanceText::lines).ifPresent(lines::addAll);
        String quoted = lake.matches("[\\w./:@+-]+") ? lake : "'" + lake.replace("'", "'\\''") + "'";
        lines.add("Next:");
        lines.add("  meshlake report " + quoted + " report.html   # charts and a 3-D view");
        lines.add("  meshlake history " + quoted + "              # the figures, as CSV");
        lines.add("  meshlake convert " + quoted + " run.pvd      # for ParaView");
        if (motor.filter(MotorPerformance::hasWholeThrustCurve).isPresent()) {
            lines.add("  meshlake convert " + quoted + " motor.eng    # for OpenRocket and RocketPy");
        }
        return lines;
    }

    private static String earlyEnd(Optional<MotorPerformance> motor, Manifest last) {
        if (motor.filter(MotorPerformance::endedUnchoked).isPresent()) {
            return "The nozzle unchoked";
        }
        // The stored case has a line for each value, under its full key.
        boolean hasEndTime =
                last.state().getOrDefault(StateKeys.CASE, "").lines().anyMatch(line -> line.startsWith("time."));
        return !hasEndTime && motor.filter(MotorPerformance::isFinished).isPresent()
                ? "The motor has burnt out"
                : "Nothing is left to move";
    }

    /** A peak between two rows is dated by the later. */
    private static Optional<String> peakPressure(List<Manifest> history) {
        return history.stream()
                .map(Manifest::event)
                .filter(event -> event.values().containsKey(PRESSURE))
                .max(Comparator.comparingDouble(RunSummary::pressure))
                .map(peak ->
                        String.format(Locale.ROOT, "Peak pressure: %.4g, at time %.6g.", pressure(peak), peak.time()));
    }

    /** Region by region, since the limits do not bind one that is being consumed. */
    private static List<String> angles(List<Manifest> history, Manifest last) {
        Map<Integer, Manifest> stepEnds = new TreeMap<>();
        history.forEach(manifest -> stepEnds.put(manifest.event().step(), manifest));
        List<String> lines = new ArrayList<>();
        last.labels().regions().forEach((tag, name) -> {
            List<OfCells> figures = stepEnds.values().stream()
                    .map(manifest -> manifest.figures().region(tag))
                    .filter(cells -> cells.cells() > 0)
                    .toList();
            if (!figures.isEmpty() && lines.size() < MAX_REGIONS) {
                lines.add(String.format(
                        Locale.ROOT,
                        "Dihedrals in %s after each step: %.1f to %.1f.",
                        name,
                        figures.stream().mapToDouble(OfCells::minDihedral).min().orElseThrow(),
                        figures.stream().mapToDouble(OfCells::maxDihedral).max().orElseThrow()));
            }
        });
        return lines;
    }

    private static double pressure(StageEvent event) {
        return Math.max(
                event.values().getOrDefault(PRESSURE, 0.0),
                event.values().getOrDefault("peak_pressure", Double.NEGATIVE_INFINITY));
    }
}
