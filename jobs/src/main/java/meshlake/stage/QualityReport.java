package meshlake.stage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import meshlake.api.InputException;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.ParentCells;
import meshlake.metric.MetricConformity;
import meshlake.metric.MetricField;
import meshlake.quality.CellMeasures;
import meshlake.quality.DihedralQuality;
import meshlake.quality.MeshMeasures;
import meshlake.quality.StretchedLayers;
import meshlake.quality.WorstCells;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;

/** Measures a distributed mesh, and puts what is wrong with it into words. */
public final class QualityReport {
    private static final int CELLS_NAMED = 4;

    /** The worst cell in a metric is named if it is below this. */
    private static final double POOR_MEAN_RATIO = 0.3;

    private QualityReport() {}

    public static CellMeasures measure(Parts<Mesh> parts) {
        return parts.collect(partition -> MeshMeasures.of(partition).whole()).stream()
                .reduce(CellMeasures.NONE, CellMeasures::plus);
    }

    public static String describe(CellMeasures cells) {
        if (cells.cells() > 0 && cells.judged() == 0) {
            return "only pyramids, prisms and hexahedra, which stay as they are";
        }
        return String.format(
                Locale.ROOT,
                "%,d cells%s, dihedrals %.1f° to %.1f°, mean inverse mean ratio %.4f",
                cells.cells(),
                cells.invalid() > 0 ? " (" + cells.invalid() + " inverted)" : "",
                cells.minDihedral(),
                cells.maxDihedral(),
                cells.meanImr());
    }

    /** For a mesh that has its metric. */
    public static MetricConformity conformity(DistributedMesh mesh) {
        return mesh.parts().collect(MetricConformity::of).stream()
                .reduce(MetricConformity::plus)
                .orElseThrow();
    }

    /** Lines on a remeshed mesh, with the places where its cells are poorer than the aim. */
    public static List<String> report(DistributedMesh mesh) {
        return MetricField.isOn(mesh.template())
                ? reportInMetric(mesh.cellCount(), conformity(mesh))
                : reportAngles(mesh);
    }

    private static List<String> reportInMetric(long cells, MetricConformity fit) {
        String kept = cells == fit.cells()
                ? ""
                : String.format(
                        Locale.ROOT,
                        ", of which %,d are frozen, or in or beside layers that are too curved to remesh",
                        cells - fit.cells());
        String summary = String.format(Locale.ROOT, "%,d cells%s. In the metric: %s", cells, kept, fit.describe());
        return fit.worst().value() < POOR_MEAN_RATIO
                ? List.of(
                        summary,
                        "The worst cell is near " + fit.worst().place()
                                + ", as at a knife edge or where the metric changes much within an edge.")
                : List.of(summary);
    }

    private static List<String> reportAngles(DistributedMesh mesh) {
        List<String> lines = new ArrayList<>(List.of(describe(measure(mesh.parts()))));
        WorstCells poor = mesh.parts().collect(WorstCells::of).stream()
                .reduce(WorstCells::plus)
                .orElseThrow();
        if (poor.cells() > 0) {
            lines.add(String.format(
                    Locale.ROOT,
                    "%,d cells stay outside %.0f° to %.0f°, as at a knife edge or a feature thinner than the size. The worst are near",
                    poor.cells(),
                    DihedralQuality.TARGET_MIN_ANGLE,
                    DihedralQuality.TARGET_MAX_ANGLE));
            poor.worst()
                    .forEach(spot -> lines.add(String.format(
                            Locale.ROOT, "  %s: %.1f° to %.1f°", spot.centre(), spot.smallest(), spot.largest())));
        }
        return lines;
    }

    /** How many cells lie in stretched layers and where, if any do, as the start of a sentence. */
    public static Optional<String> layers(DistributedMesh mesh) {
        CellMeasures layers =
                mesh
                        .parts()
                        .collect(partition -> CellMeasures.of(partition, StretchedLayers.cellsOf(partition)))
                        .stream()
                        .reduce(CellMeasures.NONE, CellMeasures::plus);
        return layers.cells() == 0
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "%,d cells lie in stretched layers, as near %s",
                        layers.cells(),
                        layers.worst().centre()));
    }

    public static void requireUntangled(DistributedMesh mesh, String name) {
        String cells = invertedCells(mesh.parts());
        if (!cells.isEmpty()) {
            throw new InputException(name + " has inverted or flat cells, such as\n" + cells
                    + "Untangle it first with `meshlake smooth`."
                    + (ParentCells.areIn(mesh.template())
                            ? " If they lie in pyramids, prisms or hexahedra, mesh those again."
                            : ""));
        }
    }

    /** A line for each of the first few. */
    static String invertedCells(Parts<Mesh> parts) {
        return parts
                .collect(partition -> Arrays.stream(
                                FlatArrays.where(partition.cells().count(), cell -> !partition.isPositive(cell)))
                        .limit(CELLS_NAMED)
                        .mapToObj(cell -> "  cell " + partition.cells().ids()[cell] + " (counted from 0) at "
                                + partition.centroid(cell) + "\n")
                        .toList())
                .stream()
                .flatMap(List::stream)
                .limit(CELLS_NAMED)
                .collect(Collectors.joining());
    }
}
