package meshlake.inspect;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.quality.CellMeasures;

/** {@link MeshInfo} as text for a person. */
public final class MeshInfoText {
    private static final MathContext DIGITS = new MathContext(6);

    /** A coordinate below this share of the mesh's size is round-off, and is shown as 0. */
    private static final double NEGLIGIBLE = 1e-9;

    /** The length of the mean normal above which a patch is called flat, and below which it faces no one way. */
    private static final double FLAT = 0.9999;

    private static final double ALL_ROUND = 0.1;

    private final MeshInfo info;
    private final List<String> lines = new ArrayList<>();

    private MeshInfoText(MeshInfo info) {
        this.info = info;
    }

    public static List<String> lines(MeshInfo info) {
        MeshInfoText text = new MeshInfoText(info);
        text.summary();
        text.regions();
        text.patches();
        text.fields();
        return text.lines;
    }

    private void summary() {
        CellMeasures whole = info.measures().whole();
        lines.add(count(whole.cells()) + " cells, " + count(info.nodes()) + " nodes, volume " + number(whole.volume()));
        if (whole.cells() > 0) {
            lines.add("Bounds: " + point(info.box().min()) + " to "
                    + point(info.box().max()));
            lines.add("Dihedral angles: " + angles(whole) + "; mean inverse mean ratio " + number(whole.meanImr()));
            lines.add("Worst cell: " + whole.worst().id() + " at "
                    + point(whole.worst().centre()) + ", inverse mean ratio "
                    + number(whole.worst().imr()));
        }
        if (whole.invalid() > 0) {
            lines.add("Inverted or flat cells: " + count(whole.invalid()) + ". `meshlake smooth` untangles them.");
        }
    }

    private void regions() {
        List<List<String>> rows = new ArrayList<>();
        info.measures()
                .regions()
                .forEach((tag, cells) -> rows.add(List.of(
                        info.labels().regionName(tag),
                        tag.toString(),
                        count(cells.cells()),
                        number(cells.volume()),
                        cells.cells() == 0 ? "" : angles(cells))));
        table(List.of("Region", "Tag", "Cells", "Volume", "Dihedral angles"), rows);
    }

    private void patches() {
        List<List<String>> rows = new ArrayList<>();
        info.patches()
                .forEach((tag, patch) -> rows.add(List.of(
                        info.labels().patchName(tag),
                        tag.toString(),
                        count(patch.faces()),
                        number(patch.area()),
                        point(patch.centre()),
                        direction(patch.meanNormal()),
                        String.join(", ", info.regionsOf(patch)))));
        table(List.of("Patch", "Tag", "Faces", "Area", "Centre", "Direction", "Touches"), rows);
    }

    private void fields() {
        table(
                List.of("Field", "On", "Components", "Range"),
                info.fields().stream()
                        .map(range -> List.of(
                                range.field().name(),
                                range.location() + "s",
                                count(range.field().components()),
                                range.min() <= range.max() ? number(range.min()) + " to " + number(range.max()) : ""))
                        .toList());
    }

    private void table(List<String> header, List<List<String>> body) {
        if (body.isEmpty()) {
            return;
        }
        List<List<String>> rows = new ArrayList<>(List.of(header));
        rows.addAll(body);
        String format = IntStream.range(0, header.size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElseThrow())
                .mapToObj(width -> "%-" + width + "s")
                .collect(Collectors.joining("  "));
        lines.add("");
        rows.forEach(row -> lines.add(format.formatted(row.toArray()).stripTrailing()));
    }

    private static String direction(Vec3 meanNormal) {
        if (meanNormal.length() < ALL_ROUND) {
            return "all round";
        }
        return (meanNormal.length() > FLAT ? "flat, " : "mostly ") + rounded(meanNormal.unit(), 1e-3);
    }

    private String point(Vec3 point) {
        double size = info.box().extent().length();
        return rounded(point, Math.pow(10, Math.floor(Math.log10(NEGLIGIBLE * size))));
    }

    private static String rounded(Vec3 vector, double unit) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> number(Math.rint(vector.get(axis) / unit) * unit))
                .collect(Collectors.joining(", ", "(", ")"));
    }

    private static String angles(CellMeasures cells) {
        return String.format(Locale.ROOT, "%.1f° to %.1f°", cells.minDihedral(), cells.maxDihedral());
    }

    private static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    private static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
        return Math.abs(value) >= 1 && Math.abs(value) < 1e9 ? rounded.toPlainString() : rounded.toString();
    }
}
