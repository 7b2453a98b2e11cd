package meshlake.stage;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongToIntFunction;
import java.util.stream.Collectors;
import meshlake.adapt.RemeshContext;
import meshlake.adapt.RemeshFields;
import meshlake.adapt.RemeshGoals;
import meshlake.adapt.SizeLimits;
import meshlake.adapt.SizeSource;
import meshlake.api.InputException;
import meshlake.cache.CacheScope;
import meshlake.mesh.Labels;
import meshlake.mesh.Surface;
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

    /** The size and the tolerance are infinite if they are not given. */
    public record Request(
            double size,
            @Nullable String sizeField,
            List<SizeSource> sources,
            double tolerance,
            List<String> frozenPatches,
            boolean removeFeatures) {
        boolean givesSize() {
            return Double.isFinite(size) || sizeField != null || !sources.isEmpty();
        }
    }

    public record Result(DistributedMesh mesh, long cellsTouched) {}

    public Result run(DistributedMesh old) {
        QualityReport.requireUntangled(old, name);
        RemeshGoals goals = goals(old.template().labels());
        try (CacheScope scope = CacheScope.open()) {
            DistributedMesh remeshed = remeshed(old, goals);
            scope.retainOnly(remeshed);
            QualityReport.report(remeshed).forEach(notices);
            reportDeviations(old.surface(), remeshed, goals);
            DistributedMesh bare = remeshed.withSameTopology(remeshed.parts()
                    .map(partition ->
                            partition.keepingFields(field -> !field.name().equals(RemeshFields.SIZE))));
            scope.retainOnly(bare);
            return new Result(
                    scope.export(Transfer.run(old, bare, TransferSettings.afterRemesh(Set.of()))
                            .mesh()),
                    Remeshing.cellsTouched(old, bare));
        }
    }

    private DistributedMesh remeshed(DistributedMesh old, RemeshGoals goals) {
        DistributedMesh sized = Sizing.of(old, request.size, request.sizeField);
        QualityReport.layers(old)
                .ifPresent(layers -> notices.accept("Warning: " + layers
                        + ". Remeshing aims at equal edges and undoes such layers; `smooth` and `refine` keep them."));
        AngleGuard guard = new AngleGuard(old, goals, notices);
        DistributedMesh remeshed = Remeshing.everywhere(sized, goals, partitionsFor, maxCells, notices);
        return request.givesSize() || Double.isFinite(request.tolerance) || request.removeFeatures
                ? guard.keepingSize(remeshed)
                : guard.keepingAngles(sized, remeshed);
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

    private RemeshGoals goals(Labels labels) {
        Set<Integer> frozen = request.frozenPatches.stream()
                .map(patch -> labels.patchTag(patch)
                        .orElseThrow(() -> new InputException(name + " has no patch \"" + patch + "\" to freeze. "
                                + Spelling.cure(patch, labels.patches().values()))))
                .collect(Collectors.toSet());
        RemeshGoals.SmallFeatures features = request.removeFeatures
                ? new RemeshGoals.SmallFeatures(SMALL_FEATURE, Set.of())
                : RemeshGoals.SmallFeatures.KEEP;
        return new RemeshGoals(request.sources, request.tolerance, frozen, features, Set.of(), true);
    }
}
