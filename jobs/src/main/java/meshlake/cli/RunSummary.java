package meshlake.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import meshlake.lake.Lake;
import meshlake.lake.Manifest;
import meshlake.lake.MeshStatistics.OfCells;
import meshlake.lake.StageEvent;
import meshlake.store.UserPaths;

/** What a run came to, and what to look at next. */
final class RunSummary {
    private static final String PRESSURE = "pressure";
    private static final int MAX_REGIONS = 4;

    private RunSummary() {}

    static List<String> of(String lake, boolean reachedEnd) {
        List<Manifest> history = Lake.open(UserPaths.folder(lake)).history();
        Manifest last = history.get(history.size() - 1);
        List<String> lines = new ArrayList<>();
        lines.add(String.format(
                Locale.ROOT,
                "%s at time %.6g, in step %d. Cells: %,d. Remeshes: %d.",
                reachedEnd ? "Reached the end" : "Nothing is left to move",
                last.event().time(),
                last.event().step(),
                last.figures().whole().cells(),
                history.stream().filter(m -> m.event().stage().equals("remesh")).count()));
        lines.addAll(angles(history, last));
        history.stream()
                .map(Manifest::event)
                .filter(event -> event.values().containsKey(PRESSURE))
                .max(Comparator.comparingDouble(RunSummary::pressure))
                .ifPresent(peak -> lines.add(
                        String.format(Locale.ROOT, "Peak pressure: %.4g, at time %.6g.", pressure(peak), peak.time())));
        String quoted = lake.matches("[\\w./:@+-]+") ? lake : "'" + lake.replace("'", "'\\''") + "'";
        lines.add("Next:");
        lines.add("  meshlake report " + quoted + " report.html   # charts and a 3-D view");
        lines.add("  meshlake history " + quoted + "              # the figures, as CSV");
        lines.add("  meshlake convert " + quoted + " run.pvd      # for ParaView");
        return lines;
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
        return event.values().getOrDefault(PRESSURE, 0.0);
    }
}
