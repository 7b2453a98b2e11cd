package meshlake.stage;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import meshlake.adapt.RemeshContext;
import meshlake.adapt.RemeshGoals;
import meshlake.adapt.SizeLimits;
import meshlake.adapt.SizeSource;
import meshlake.api.InputException;
import meshlake.cache.CacheScope;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Labels;
import meshlake.mesh.Mesh;
import meshlake.mesh.ParentCells;
import meshlake.mesh.Surface;
import meshlake.metric.MetricField;
import meshlake.metric.MetricRequest;
import meshlake.metric.SymmetricTensor;
import meshlake.spark.DistributedMesh;
import meshlake.text.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * A remesh that a user asks for: sizes, new cells, the guard on the angles, warnings, and the transfer of the fields.
 *
 * @param name the mesh's, for messages
 * @param partitionsFor the number of partitions for a number of cells
 */
public record RemeshOperation(
        String name, Request request, LongToIntFunction partitionsFor, long maxCells, Consumer<String> notices) {
    /** Where features may be removed, the surface may move by this share of the size. */
    private static final double SMALL_FEATURE = 0.2;

    /** By this share, the cells may miss the number asked for. */
    private static final double CELLS_SLACK = 0.1;

    private static final int MAX_ATTEMPTS = 3;

    /** The size and the tolerance are infinite if they are not given. What is frozen is a patch or a region. */
    public record Request(
            double size,
            @Nullable String sizeField,
            List<SizeSource> sources,
            double tolerance,
            List<String> frozen,
            boolean removeFeatures,
            MetricRequest metric) {
        boolean givesSize() {
            return Double.isFinite(size) || sizeField != null || !sources.isEmpty() || !metric.isEmpty();
        }
    }

    public record Result(DistributedMesh mesh, long cellsTouched) {}

    public Result run(DistributedMesh old) {
        QualityReport.requireUntangled(old, name);
        Labels labels = old.template().labels();
        RemeshGoals goals = goals(labels);
        try (CacheScope scope = CacheScope.open()) {
            DistributedMesh start = Freezing.of(old, frozenRegions(labels));
            DistributedMesh remeshed = request.metric.isEmpty() ? toSize(start, goals) : toMetric(start, goals);
            scope.retainOnly(remeshed);
            QualityReport.report(remeshed).forEach(notices);
            reportDeviations(old.surface(), remeshed, goals);
            DistributedMesh bare = remeshed.withSameTopology(remeshed.parts()
                    .map(partition ->
                            partition.keepingFields(field -> field.name().equals(ParentCells.FIELD))));
            Optional<String> exported = exportedMetric(old.template());
            if (exported.isEmpty()) {
                scope.retainOnly(bare);
            }
            DistributedMesh carried = Transfer.run(old, bare, TransferSettings.afterRemesh(Set.of()))
                    .mesh();
            return new Result(
                    scope.export(exported.map(field -> withMetric(carried, remeshed, field))
                            .orElse(carried)),
                    Remeshing.cellsTouched(old, bare));
        }
    }

    private DistributedMesh toSize(DistributedMesh old, RemeshGoals goals) {
        DistributedMesh sized = Sizing.of(Sizing.without(old), request.size, request.sizeField);
        QualityReport.layers(old)
                .ifPresent(
                        layers -> notices.accept(
                                "Warning: " + layers
                                        + ". Remeshing aims at equal edges and undoes such layers; --keep-stretch keeps their stretch, and `smooth` and `refine` keep their cells."));
        AngleGuard guard = new AngleGuard(old, goals, notices);
        DistributedMesh remeshed = Remeshing.everywhere(sized, goals, partitionsFor, maxCells, notices);
        return request.givesSize() || Double.isFinite(request.tolerance) || request.removeFeatures
                ? guard.keepingSize(remeshed)
                : guard.keepingAngles(sized, remeshed);
    }

    /** The number of cells can only be estimated, so a remesh that misses it is repeated with that error allowed for. */
    private DistributedMesh toMetric(DistributedMesh old, RemeshGoals goals) {
        MetricRequest asked = request.metric;
        MetricSizing sizing = new MetricSizing(asked, request.size, request.sizeField);
        DistributedMesh start =
                asked.keepsStretch() ? MetricSizing.withCurvedLayers(Sizing.without(old)) : Sizing.without(old);
        double cells = (double) asked.cells();
        for (int attempt = 1; ; attempt++) {
            DistributedMesh sized =
                    sizing.of(start, HessianMetric.steady(cells, goals, attempt == 1 ? notices : warning -> {}));
            DistributedMesh remeshed = Remeshing.everywhere(sized, goals, partitionsFor, maxCells, notices);
            double factor = asked.isOnlyAdapted() ? (double) remeshed.cellCount() / (double) asked.cells() : 1;
            boolean missed = Math.abs(factor - 1) > CELLS_SLACK;
            if (!missed || attempt == MAX_ATTEMPTS) {
                if (missed) {
                    notices.accept(String.format(
                            Locale.ROOT,
                            "Warning: %,d cells were asked for, but the surface and the other sizes lead to %,d.",
                            asked.cells(),
                            remeshed.cellCount()));
                }
                return MetricSizing.within(
                        remeshed,
                        RemeshContext.of(goals, old.surface(), true).limits().beside(Freezing.skin(old)));
            }
            cells /= factor;
        }
    }

    /** The name under which the result gets its metric, unless that would replace a field of another kind. */
    private Optional<String> exportedMetric(Mesh template) {
        MetricRequest asked = request.metric;
        return Optional.ofNullable(
                        asked.field() != null ? asked.field() : asked.adapted().isEmpty() ? null : "metric")
                .filter(field -> !asked.adapted().contains(field)
                        && template.field(field, Location.NODE).stream()
                                .allMatch(old -> old.components() == SymmetricTensor.COMPONENTS));
    }

    private static DistributedMesh withMetric(DistributedMesh carried, DistributedMesh remeshed, String field) {
        return carried.withSameTopology(carried.parts()
                .zip(remeshed.parts(), (partition, sized) -> partition.withField(MetricField.exported(sized, field))));
    }

    private void reportDeviations(Surface old, DistributedMesh remeshed, RemeshGoals goals) {
        SurfaceDeviation.report(old, remeshed, goals).forEach(notices);
        if (request.givesSize()) {
            // The limits leave out frozen patches, so that a size which they prevent is reported as missed.
            SizeLimits limits = Double.isFinite(request.tolerance)
                    ? SizeLimits.of(
                            request.sources, RemeshContext.of(goals, old).reference(), request.tolerance, Set.of())
                    : SizeLimits.of(request.sources);
            SizeDeviation.report(remeshed, limits).forEach(notices);
        }
    }

    /** A name that both a patch and a region have means the patch. */
    private Set<Integer> frozenRegions(Labels labels) {
        List<String> known = Stream.concat(labels.patches().values().stream(), labels.regions().values().stream())
                .toList();
        return request.frozen.stream()
                .filter(label -> labels.patchTag(label).isEmpty())
                .map(region -> labels.regionTag(region)
                        .orElseThrow(() -> new InputException(name + " has no patch \"" + region
                                + "\" to freeze, nor such a region. " + Spelling.cure(region, known))))
                .collect(Collectors.toSet());
    }

    private RemeshGoals goals(Labels labels) {
        Set<Integer> frozen = request.frozen.stream()
                .flatMap(patch -> labels.patchTag(patch).stream().boxed())
                .collect(Collectors.toSet());
        RemeshGoals.SmallFeatures features = request.removeFeatures
                ? new RemeshGoals.SmallFeatures(SMALL_FEATURE, Set.of())
                : RemeshGoals.SmallFeatures.KEEP;
        return new RemeshGoals(
                request.sources, request.tolerance, frozen, features, Set.of(), RemeshGoals.Effort.THOROUGH);
    }
}
