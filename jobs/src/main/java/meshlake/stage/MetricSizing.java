package meshlake.stage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import meshlake.adapt.MetricDemand;
import meshlake.adapt.NodeSizes;
import meshlake.adapt.RemeshFields;
import meshlake.adapt.SizeLimits;
import meshlake.api.InputException;
import meshlake.cache.CacheScope;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.metric.CurvedLayers;
import meshlake.metric.GivenMetric;
import meshlake.metric.ImpliedMetric;
import meshlake.metric.MetricField;
import meshlake.metric.MetricGradation;
import meshlake.metric.MetricRequest;
import meshlake.metric.SymmetricTensor;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import meshlake.spark.Replicated;
import meshlake.text.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * Gives each node the metric that remeshing should aim at there, as the {@link MetricField} and the size that goes with it.
 *
 * @param edge the largest size in any direction; infinite for none
 * @param sizeField a node field of such sizes
 */
public record MetricSizing(
        MetricRequest request, double edge, @Nullable String sizeField) {
    /** A user's metric is changed only where a size grows faster than the distance, which no cells could follow. */
    private static final MetricGradation OF_GIVEN = new MetricGradation(1);

    /** The adaptation is used only if the request has fields to adapt to. */
    public DistributedMesh of(DistributedMesh mesh, HessianMetric adaptation) {
        return CacheScope.exporting(() -> {
            Parts<double[]> largest = largestSizes(mesh).keep();
            List<Parts<double[]>> metrics = new ArrayList<>();
            if (request.field() != null) {
                metrics.add(graded(mesh, given(mesh, request.field()).zip(largest, MetricField::capped), OF_GIVEN));
            }
            if (request.keepsStretch()) {
                metrics.add(stretch(mesh).zip(largest, MetricField::capped));
            }
            if (!request.adapted().isEmpty()) {
                metrics.add(adaptation.of(mesh, request.adapted(), largest));
            }
            Parts<double[]> finest = metrics.stream()
                    .reduce((first, second) -> first.zip(second, MetricSizing::intersection))
                    .orElseThrow();
            return mesh.withSameTopology(mesh.parts().zip(finest, RemeshFields::withMetric));
        });
    }

    /** The mesh with its metric brought within the limits, so that its cells are measured by what the remesher aims at. */
    public static DistributedMesh within(DistributedMesh mesh, SizeLimits limits) {
        return CacheScope.exporting(() -> {
            Replicated<SizeLimits> sent = mesh.replicate(limits);
            return mesh.withSameTopology(mesh.parts()
                    .map(partition ->
                            partition.withField(MetricField.of(sent.value().metricAtNodes(partition)))));
        });
    }

    /**
     * The mesh with the {@link Field#STRETCH} of a run. Its sizes stay those of the first cells: read from later ones, they would
     * keep what a front has crushed and what a passing shock has refined. Only its axes follow the cells, if those may turn.
     */
    public static DistributedMesh withStretch(DistributedMesh mesh, boolean mayTurn) {
        return CacheScope.exporting(() -> {
            Parts<double[]> logarithms = mayTurn && hasStretch(mesh)
                    ? stretch(mesh).zip(implied(mesh), ImpliedMetric::turned)
                    : stretch(mesh);
            return mesh.withSameTopology(mesh.parts()
                    .zip(
                            logarithms,
                            (partition, values) -> partition.withField(new Field(
                                    Field.STRETCH, Location.NODE, SymmetricTensor.COMPONENTS, false, values))));
        });
    }

    /** The mesh with its {@link CurvedLayers} marked, so that remeshes leave them alone. */
    public static DistributedMesh withCurvedLayers(DistributedMesh mesh) {
        return CacheScope.exporting(() -> {
            Parts<double[]> marks = new SharedNodeExchange(mesh.sharing())
                    .anyMarked(
                            mesh.parts().zip(implied(mesh), CurvedLayers::marks).keep());
            return mesh.withSameTopology(mesh.parts()
                    .zip(
                            marks,
                            (partition, values) ->
                                    partition.withField(Field.scalar(CurvedLayers.FIELD, Location.NODE, values))));
        });
    }

    private static Parts<double[]> stretch(DistributedMesh mesh) {
        return hasStretch(mesh)
                ? mesh.parts()
                        .map(partition -> partition
                                .field(Field.STRETCH, Location.NODE)
                                .orElseThrow()
                                .values())
                : implied(mesh);
    }

    private static boolean hasStretch(DistributedMesh mesh) {
        return mesh.template().field(Field.STRETCH, Location.NODE).isPresent();
    }

    /** The logarithms of the mesh's own metric, scaled so that a remesh keeps the number of cells. */
    static Parts<double[]> implied(DistributedMesh mesh) {
        Parts<double[]> logarithms = new SharedNodeExchange(mesh.sharing())
                .mean(mesh.parts().map(ImpliedMetric::nodeSums).keep(), ImpliedMetric.SUMS)
                .map(ImpliedMetric::of)
                .keep();
        long frozen = Freezing.count(mesh);
        double factor = frozen == mesh.cellCount()
                ? 1
                : StrictMath.cbrt((demand(mesh, logarithms) - (double) frozen) / (double) (mesh.cellCount() - frozen));
        return logarithms.map(all -> MetricField.scaled(all, factor));
    }

    /** The result is kept. */
    static Parts<double[]> graded(DistributedMesh mesh, Parts<double[]> logarithms, MetricGradation gradation) {
        return new SharedNodeExchange(mesh.sharing())
                .spreadUntilAgreed(
                        mesh.parts(),
                        logarithms.keep(),
                        SymmetricTensor.COMPONENTS,
                        gradation::graded,
                        MetricGradation::merged);
    }

    /** About how many cells a remesh would make. */
    public static double demand(DistributedMesh mesh, Parts<double[]> logarithms) {
        return mesh
                .parts()
                .zip(
                        logarithms,
                        (partition, own) -> NodeSizes.withFrozenAsOne(partition, MetricDemand.of(partition, own)))
                .collect(cells -> Arrays.stream(cells).sum())
                .stream()
                .reduce(0.0, Double::sum);
    }

    private Parts<double[]> largestSizes(DistributedMesh mesh) {
        double size = edge;
        return sizeField == null
                ? mesh.parts()
                        .map(partition -> FlatArrays.constant(partition.nodes().count(), size))
                : Sizing.of(mesh, edge, sizeField).parts().map(RemeshFields::sizes);
    }

    private static Parts<double[]> given(DistributedMesh mesh, String name) {
        Predicate<Field> fits = field -> GivenMetric.canBe(field) && !field.isInternal();
        if (mesh.template().field(name, Location.NODE).filter(fits).isEmpty()) {
            throw new InputException(
                    "The mesh has no node field '" + name + "' of six components to take the metric from. "
                            + Spelling.cure(
                                    name,
                                    mesh.template().fields().stream()
                                            .filter(fits)
                                            .map(Field::name)
                                            .toList()));
        }
        return mesh.parts()
                .map(partition -> GivenMetric.logarithms(
                        partition, partition.field(name, Location.NODE).orElseThrow()));
    }

    private static double[] intersection(double[] first, double[] second) {
        return SymmetricTensor.field(
                first.length / SymmetricTensor.COMPONENTS,
                node -> MetricGradation.finerOf(SymmetricTensor.at(first, node), SymmetricTensor.at(second, node)));
    }
}
