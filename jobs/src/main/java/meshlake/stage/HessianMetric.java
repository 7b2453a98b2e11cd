package meshlake.stage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import meshlake.adapt.NodeSizes;
import meshlake.adapt.RemeshContext;
import meshlake.adapt.RemeshGoals;
import meshlake.adapt.SizeLimits;
import meshlake.api.InputException;
import meshlake.halo.GhostedMesh;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.metric.ErrorLevel;
import meshlake.metric.HessianDilation;
import meshlake.metric.HessianRecovery;
import meshlake.metric.MetricGradation;
import meshlake.metric.OptimalMetric;
import meshlake.metric.SymmetricTensor;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import meshlake.spark.Replicated;
import meshlake.text.Spelling;

/**
 * Makes the metric that gives some fields the least interpolation error on a number of cells. Each field counts by its own
 * range, so their units do not matter.
 *
 * @param goals those of the remesh, whose sources and tolerance take their share of the cells
 * @param evenShare at least this share of the cells would fill the mesh at the largest size
 * @param travel how far the fields' features may move before the next remesh
 */
public record HessianMetric(double cells, RemeshGoals goals, double maxAspect, double evenShare, double travel) {
    /** The largest aspect ratio that the remesher is tested for. */
    private static final double MAX_ASPECT = 1e4;

    /** Without a tolerance, a curved surface is coarsened only until an edge spans this many radians of it. */
    private static final double MAX_ARC = 0.2;

    /** A field whose range is below this share of its values is constant but for rounding. */
    private static final double LEAST_RANGE = 1e-6;

    /** Added to each Hessian, in ranges over the square of the mesh's diagonal, so that a linear field gets even cells. */
    private static final double LEAST_CURVATURE = 1e-4;

    private static final MetricGradation GRADATION = new MetricGradation(1);

    /** For fields that stand still. */
    public static HessianMetric steady(double cells, RemeshGoals goals) {
        return new HessianMetric(cells, goals, MAX_ASPECT, 0, 0);
    }

    public static boolean canAdaptTo(Field field) {
        return field.location() != Location.FACE && !field.isInternal();
    }

    /** The node field of a name, or else the cell field. */
    public static Field fieldOf(Mesh mesh, String name) {
        return mesh.field(name, Location.NODE)
                .or(() -> mesh.field(name, Location.CELL))
                .filter(HessianMetric::canAdaptTo)
                .orElseThrow(() -> new InputException("The mesh has no node or cell field '" + name + "' to adapt to. "
                        + Spelling.cure(
                                name,
                                mesh.fields().stream()
                                        .filter(HessianMetric::canAdaptTo)
                                        .map(Field::name)
                                        .toList())));
    }

    /** The logarithms at the nodes, with no size above those given. */
    Parts<double[]> of(DistributedMesh mesh, List<String> fields, Parts<double[]> largestSizes) {
        double diagonal = NearestValues.boundsOf(mesh).extent().length();
        double volume = mesh.parts().collect(HessianMetric::volume).stream().reduce(0.0, Double::sum);
        Parts<double[]> hessians =
                dilated(mesh, hessians(mesh, fields, diagonal)).keep();
        Parts<double[]> largest = limited(
                mesh,
                largestSizes,
                Math.min(diagonal / 2, StrictMath.cbrt(volume / (NodeSizes.CELL_VOLUME * evenShare * cells))));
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

    private static Parts<double[]> hessians(DistributedMesh mesh, List<String> fields, double diagonal) {
        SymmetricTensor least = SymmetricTensor.isotropic(LEAST_CURVATURE / (diagonal * diagonal));
        Parts<double[]> sum = mesh.parts()
                .map(partition -> SymmetricTensor.field(partition.nodes().count(), node -> least));
        Parts<GhostedMesh> ghosted = mesh.ghosted().keep();
        for (String name : fields) {
            int width = HessianRecovery.width(fieldOf(mesh.template(), name));
            double weight = 1 / range(mesh, name);
            Parts<double[]> sums = ghosted.map(partition -> FlatArrays.pick(
                    HessianRecovery.nodeSums(partition.mesh(), partition.ownCells(), fieldOf(partition.mesh(), name)),
                    width,
                    partition.ownNodes()));
            sum = sum.zip(new SharedNodeExchange(mesh.sharing()).mean(sums.keep(), width), (earlier, all) -> {
                double[] more = HessianRecovery.absolute(all, width);
                Arrays.setAll(more, at -> earlier[at] + weight * more[at]);
                return more;
            });
        }
        return sum.keep();
    }

    /** The widest of the components' ranges, and above zero. */
    private static double range(DistributedMesh mesh, String name) {
        List<double[]> bounds = mesh.parts().collect(partition -> bounds(fieldOf(partition, name)));
        double range = Double.NEGATIVE_INFINITY;
        for (int component = 0; 2 * component < bounds.get(0).length; component++) {
            int at = 2 * component;
            double least = bounds.stream().mapToDouble(pair -> pair[at]).min().orElseThrow();
            double most =
                    bounds.stream().mapToDouble(pair -> pair[at + 1]).max().orElseThrow();
            range = least <= most ? Math.max(range, Math.max(most - least, LEAST_RANGE * Math.abs(most))) : range;
        }
        if (range < 0) {
            throw new InputException("The field '" + name + "' has no finite value to adapt to.");
        }
        return range > 0 ? range : 1;
    }

    /** The least and the greatest finite value of each component. */
    private static double[] bounds(Field field) {
        double[] bounds = new double[2 * field.components()];
        Arrays.setAll(bounds, at -> at % 2 == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
        for (int i = 0; i < field.values().length; i++) {
            int at = 2 * (i % field.components());
            if (Double.isFinite(field.values()[i])) {
                bounds[at] = Math.min(bounds[at], field.values()[i]);
                bounds[at + 1] = Math.max(bounds[at + 1], field.values()[i]);
            }
        }
        return bounds;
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
