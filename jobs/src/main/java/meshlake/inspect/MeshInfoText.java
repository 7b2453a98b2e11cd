package meshlake.inspect;

import static meshlake.inspect.InfoFormat.bounds;
import static meshlake.inspect.InfoFormat.count;
import static meshlake.inspect.InfoFormat.number;
import static meshlake.inspect.InfoFormat.point;
import static meshlake.inspect.InfoFormat.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import meshlake.mesh.Labels;
import meshlake.quality.CellMeasures;

/** {@link MeshInfo} and {@link SurfaceInfo} as text for a person. */
public final class MeshInfoText {
    private MeshInfoText() {}

    public static List<String> lines(MeshInfo info) {
        List<String> lines = summary(info);
        lines.addAll(regions(info));
        lines.addAll(PatchTables.lines(info.patches(), info.labels(), info.box()));
        lines.addAll(fields(info));
        return lines;
    }

    public static List<String> lines(SurfaceInfo info) {
        Labels labels = info.survey().labels();
        List<String> lines = new ArrayList<>(List.of(
                "A surface of " + count(info.facets()) + " facets, area " + number(info.area()),
                bounds(info.box()),
                info.survey()
                        .defect()
                        .map(defect -> "It cannot be filled: " + defect)
                        .orElse("It is closed, with volume " + number(info.volume()))));
        List<List<String>> bodies = new ArrayList<>();
        info.survey()
                .volumes()
                .forEach((tag, volume) -> bodies.add(List.of(labels.regionName(tag), tag.toString(), number(volume))));
        lines.addAll(table(List.of("Body", "Tag", "Volume"), bodies));
        lines.addAll(PatchTables.lines(info.patches(), labels, info.box()));
        return lines;
    }

    private static List<String> summary(MeshInfo info) {
        List<String> lines = new ArrayList<>();
        CellMeasures whole = info.measures().whole();
        lines.add(count(whole.cells()) + " cells, " + count(info.nodes()) + " nodes, volume " + number(whole.volume()));
        if (!info.shapes().isEmpty()) {
            lines.add(info.shapes().entrySet().stream()
                    .map(shape -> count(shape.getValue()) + " " + shape.getKey().plural())
                    .collect(Collectors.joining(
                            ", ", "The cells are split from ", "; only those tetrahedra count for quality")));
        }
        if (whole.cells() > 0) {
            lines.add(bounds(info.box()));
        }
        if (whole.judged() > 0) {
            lines.add("Dihedral angles: " + angles(whole) + "; mean inverse mean ratio " + number(whole.meanImr()));
            lines.add("Worst cell: " + whole.worst().id() + " at "
                    + point(whole.worst().centre(), info.box()) + ", inverse mean ratio "
                    + number(whole.worst().imr()));
            info.metric()
                    .ifPresent(fit -> lines.add("In the metric: " + fit.describe() + ", at "
                            + point(fit.worst().place(), info.box())));
        }
        if (whole.invalid() > 0) {
            lines.add("Inverted or flat cells: " + count(whole.invalid()) + ". `meshlake smooth` untangles them.");
        }
        return lines;
    }

    private static List<String> regions(MeshInfo info) {
        List<List<String>> rows = new ArrayList<>();
        info.measures()
                .regions()
                .forEach((tag, cells) -> rows.add(List.of(
                        info.labels().regionName(tag),
                        tag.toString(),
                        count(cells.cells()),
                        number(cells.volume()),
                        cells.judged() == 0 ? "" : angles(cells))));
        return table(List.of("Region", "Tag", "Cells", "Volume", "Dihedral angles"), rows);
    }

    private static List<String> fields(MeshInfo info) {
        return table(
                List.of("Field", "On", "Components", "Range"),
                info.fields().stream()
                        .map(range -> List.of(
                                range.field().name(),
                                range.location() + "s",
                                count(range.field().components()),
                                range.min() <= range.max() ? number(range.min()) + " to " + number(range.max()) : ""))
                        .toList());
    }

    private static String angles(CellMeasures cells) {
        return String.format(Locale.ROOT, "%.1f° to %.1f°", cells.minDihedral(), cells.maxDihedral());
    }
}
