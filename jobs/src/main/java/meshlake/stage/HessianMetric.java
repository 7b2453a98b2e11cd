package meshlake.stage;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import meshlake.adapt.NodeSizes;
import meshlake.adapt.RemeshContext;
import meshlake.adapt.RemeshGoals;
import meshlake.adapt.SizeLimits;
import meshlake.mesh.Mesh;
import meshlake.metric.ErrorLevel;
import meshlake.metric.HessianDilation;
import meshlake.metric.MetricField;
import meshlake.metric.MetricGradation;
import meshlake.metric.OptimalMetric;
import meshlake.metric.SymmetricTensor;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import meshlake.spark.Replicated;

/**
 * Makes the metric that gives some fields the least interpolation error on a number of cells.
 *
 * @param goals those of the remesh, whose sources and tolerance take their share of the cells
 * @param evenShare at least this share of the cells would fill the mesh at the largest size
 * @param travel how far the fields' features may move before the next remesh
 */
public record HessianMetric(
        double cells, RemeshGoals goals, double maxAspect, double evenShare, double travel, Consumer<String> warnings) {
    /** The largest aspect ratio that the remesher is tested for. */
    private static final double MAX_ASPECT = 1e4;

    /** Without a tolerance, a curved surface is coarsened only until an edge spans this many radians of it. */
    private static final double MAX_ARC = 0.2;

    /** The user is told if the largest sizes alone take more than this share of the cells. */
    private static final double MOST_TAKEN = 0.8;

    private static final MetricGradation GRADATION = new MetricGradation(1);

    /** For fields that stand still. */
    public static HessianMetric steady(double cells, RemeshGoals goals, Consumer<String> warnings) {
        return new HessianMetric(cells, goals, MAX_ASPECT, 0, 0, warnings);
    }

    /** The logarithms at the nodes, with no size above those given. */
    Parts<double[]> of(DistributedMesh mesh, List<String> fields, Parts<double[]> largestSizes) {
        double diagonal = NearestValues.boundsOf(mesh).extent().length();
        double volume = mesh.parts().collect(HessianMetric::volume).stream().reduce(0.0, Double::sum);
        Parts<double[]> hessians =
                dilated(mesh, AdaptedFields.hessians(mesh, fields, diagonal)).keep();
        Parts<double[]> largest = limited(
                mesh,
                largestSizes,
                Math.min(diagonal / 2, StrictMath.cbrt(volume / (NodeSizes.CELL_VOLUME * evenShare * cells))));
        warnIfFewAreLeft(mesh, largest);
        OptimalMetric optimum = new OptimalMetric(maxAspect);
        DoubleFunction<Parts<double[]>> atLevel =
                level -> hessians.zip(largest, (all, sizes) -> optimum.of(all, sizes, level));
        double level = ErrorLevel.forCells(
                cells, ErrorLevel.guess(cells, volume), trial -> MetricSizing.demand(mesh, atLevel.apply(trial)));
        // Gradation adds cells, and costs more, so it joins the search late.
        Map<Double, Parts<double[]>> graded = new HashMap<>();
        return Objects.requireNonNull(graded.get(ErrorLevel.forCells(
                cells,
                level,
                trial -> MetricSizing.demand(
                        mesh,
                        graded.computeIfAbsent(
                                trial, same -> MetricSizing.graded(mesh, atLevel.apply(trial), GRADATION))))));
    }

    private void warnIfFewAreLeft(DistributedMesh mesh, Parts<double[]> largest) {
        double taken = MetricSizing.demand(
                mesh,
                largest.map(sizes -> SymmetricTensor.field(
                        sizes.length, node -> SymmetricTensor.isotropic(MetricField.logarithm(sizes[node])))));
        if (taken > MOST_TAKEN * cells) {
            warnings.accept(String.format(
                    Locale.ROOT,
                    "Warning: the surface and the other sizes need about %,.0f cells, which leaves few to adapt with. Ask for more cells.",
                    taken));
        }
    }

    private Parts<double[]> dilated(DistributedMesh mesh, Parts<double[]> hessians) {
        if (!(travel > 0)) {
            return hessians;
        }
        Parts<double[]> rows = new SharedNodeExchange(mesh.sharing())
                .spreadUntilAgreed(
                        mesh.parts(),
                        mesh.parts().zip(hessians, HessianDilation::rows),
                        HessianDilation.WIDTH,
                        new HessianDilation(travel)::spread,
                        HessianDilation::stronger);
        return hessians.zip(rows, HessianDilation::hessians);
    }

    /** The largest size at each node, within the sources and the surface's curvature. */
    private Parts<double[]> limited(DistributedMesh mesh, Parts<double[]> sizes, double largest) {
        RemeshContext context = RemeshContext.of(goals, mesh.surface(), true);
        Replicated<SizeLimits> limits = mesh.replicate(
                Double.isFinite(goals.tolerance())
                        ? context.limits()
                        : SizeLimits.keepingCurvature(goals.sources(), context.reference(), MAX_ARC));
        return mesh.parts()
                .zip(
                        sizes,
                        (partition, given) -> IntStream.range(0, given.length)
                                .mapToDouble(node -> limits.value()
                                        .at(partition.nodes().point(node), Math.min(largest, given[node])))
                                .toArray())
                .keep();
    }

    private static double volume(Mesh partition) {
        return IntStream.range(0, partition.cells().count())
                .mapToDouble(partition::volume)
                .sum();
    }
}
