package meshlake.metric;

import java.io.Serializable;
import java.util.Locale;
import java.util.function.IntPredicate;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.FrozenCells;
import meshlake.mesh.Mesh;

/**
 * How well a mesh fits its metric. It adds up over partitions, and an edge between two then counts in both. {@link CurvedLayers} and frozen cells are left out.
 *
 * @param edgesInBand those within a factor of √2 of unit length
 * @param longest the longest edge, with its middle
 * @param worst the least mean ratio, with that cell's centre
 */
public record MetricConformity(
        long edges, long edgesInBand, Extreme longest, long cells, double sumOfRatios, Extreme worst)
        implements Serializable {
    public record Extreme(double value, Vec3 place) implements Serializable {}

    /** For a mesh that has its {@link MetricField}. */
    public static MetricConformity of(Mesh mesh) {
        NodeMetrics metrics = NodeMetrics.of(MetricField.logarithms(mesh));
        double[] xyz = mesh.nodes().xyz();
        int[] n = mesh.cells().nodes();
        FrozenCells frozen = new FrozenCells(mesh);
        double sum = 0;
        Extreme worst = new Extreme(1, Vec3.ZERO);
        int[] cells = FlatArrays.where(
                mesh.cells().count(), CurvedLayers.cellsOf(mesh).or(frozen::has).negate());
        for (int cell : cells) {
            int at = 4 * cell;
            double ratio = StrictMath.cbrt(metrics.meanRatioCubed(xyz, n[at], n[at + 1], n[at + 2], n[at + 3]));
            sum += ratio;
            worst = ratio < worst.value ? new Extreme(ratio, mesh.centroid(cell)) : worst;
        }
        IntPredicate inLayer = CurvedLayers.nodesOf(mesh).or(frozen.holdsNode());
        long edges = 0, inBand = 0;
        Extreme longest = new Extreme(0, Vec3.ZERO);
        NodeNeighbours neighbours = new NodeNeighbours(mesh);
        for (int a = 0; a < mesh.nodes().count(); a++) {
            for (int b : neighbours.of(a)) {
                if (b > a && !inLayer.test(a) && !inLayer.test(b)) {
                    double length = metrics.length(xyz, a, b);
                    edges++;
                    inBand += length * length <= 2 && length * length >= 0.5 ? 1 : 0;
                    longest = length > longest.value
                            ? new Extreme(length, Vec3.at(xyz, a).towards(Vec3.at(xyz, b), 0.5))
                            : longest;
                }
            }
        }
        return new MetricConformity(edges, inBand, longest, cells.length, sum, worst);
    }

    public MetricConformity plus(MetricConformity other) {
        return new MetricConformity(
                edges + other.edges,
                edgesInBand + other.edgesInBand,
                other.longest.value > longest.value ? other.longest : longest,
                cells + other.cells,
                sumOfRatios + other.sumOfRatios,
                other.worst.value < worst.value ? other.worst : worst);
    }

    public double shareInBand() {
        return (double) edgesInBand / (double) edges;
    }

    public double meanRatio() {
        return sumOfRatios / (double) cells;
    }

    /** One line for a person. */
    public String describe() {
        return cells == 0
                ? "no cells to judge"
                : String.format(
                        Locale.ROOT,
                        "%.1f%% of edges within √2 of unit length, the longest %.3g; mean ratio %.3f on average, %.3g at worst",
                        100 * shareInBand(),
                        longest.value,
                        meanRatio(),
                        worst.value);
    }
}
