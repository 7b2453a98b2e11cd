package meshlake.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.LongToIntFunction;
import java.util.stream.Collectors;
import meshlake.adapt.RemeshContext;
import meshlake.adapt.RemeshFields;
import meshlake.adapt.RemeshGoals;
import meshlake.adapt.SizeLimits;
import meshlake.adapt.SizeSource;
import meshlake.api.InputException;
import meshlake.mesh.Labels;
import meshlake.mesh.Surface;
import meshlake.spark.DistributedMesh;
import meshlake.stage.AngleGuard;
import meshlake.stage.QualityReport;
import meshlake.stage.Remeshing;
import meshlake.stage.SizeDeviation;
import meshlake.stage.Sizing;
import meshlake.stage.SurfaceDeviation;
import meshlake.stage.Transfer;
import meshlake.stage.TransferOptions;
import meshlake.store.MeshSource;
import meshlake.store.MeshTarget;
import meshlake.store.SparkConnection;
import meshlake.text.Spelling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "remesh",
        description = "Make new cells of a given size, keeping the shape, patches, regions and fields.",
        footer = {"", "Example:", "  meshlake remesh grain.msh fine.msh --size 0.04 --tolerance 0.002"})
final class RemeshCommand implements Runnable {
    /** With --remove-features, the surface may move by this share of the size. */
    private static final double SMALL_FEATURE = 0.2;

    @Mixin
    InAndOut meshes;

    @Option(names = "--size", paramLabel = "H", description = "The edge length. Default: the mesh's own local size.")
    double size = Double.POSITIVE_INFINITY;

    @Option(names = "--size-field", paramLabel = "NAME", description = "A node field of edge lengths; --size caps it.")
    @Nullable
    String sizeField;

    @Option(
            names = "--source",
            paramLabel = "X,Y,Z:EDGE:INNER:OUTER",
            converter = SourceConverter.class,
            description = "Smaller edges near a point; give two points for a line, three for a triangle. Repeatable.")
    List<SizeSource> sources = new ArrayList<>();

    @Option(
            names = "--tolerance",
            paramLabel = "T",
            description = "Refine curved surfaces to stay within this distance.")
    double tolerance = Double.POSITIVE_INFINITY;

    @Option(names = "--freeze", paramLabel = "PATCH", description = "Keep this patch's very triangles. Repeatable.")
    List<String> frozen = new ArrayList<>();

    @Option(names = "--remove-features", description = "Let steps, ridges and patches far below the size disappear.")
    boolean removeFeatures;

    @Mixin
    CellLimit limit;

    @Mixin
    SparkOptions spark;

    @Mixin
    Terminal terminal;

    @Override
    public void run() {
        InAndOut.requirePositive("--size", size);
        InAndOut.requirePositive("--tolerance", tolerance);
        MeshSource source = meshes.source(terminal);
        MeshTarget target = meshes.target(source, terminal);
        try (SparkConnection connection = spark.connection()) {
            DistributedMesh old = source.distribute(connection);
            QualityReport.requireUntangled(old, meshes.input);
            LongToIntFunction partitionsFor = source.partitionsFor(connection);
            RemeshGoals goals = goals(old.template().labels());
            DistributedMesh fresh = remeshed(old, goals, partitionsFor);
            long touched = Remeshing.cellsTouched(old, fresh);
            QualityReport.report(fresh).forEach(terminal::note);
            reportMisses(old.surface(), fresh, goals);
            DistributedMesh bare = fresh.withSameTopology(fresh.parts()
                    .map(partition ->
                            partition.keepingFields(field -> !field.name().equals(RemeshFields.SIZE))));
            fresh.release();
            target.detailing(event -> event.withRemesh("command", touched))
                    .writeRepartitioned(
                            Transfer.run(old, bare, TransferOptions.afterRemesh(Set.of()))
                                    .mesh(),
                            "remesh",
                            partitionsFor);
        }
    }

    private DistributedMesh remeshed(DistributedMesh old, RemeshGoals goals, LongToIntFunction partitionsFor) {
        DistributedMesh sized = Sizing.of(old, size, sizeField);
        QualityReport.layers(old)
                .ifPresent(layers -> terminal.note("Warning: " + layers
                        + ". Remeshing aims at equal edges and undoes such layers; `smooth` and `refine` keep them."));
        AngleGuard guard = new AngleGuard(old, goals, terminal::note);
        DistributedMesh fresh = Remeshing.everywhere(sized, goals, partitionsFor, limit.most, terminal::note);
        return asksForSize() || Double.isFinite(tolerance) || removeFeatures
                ? guard.keepingSize(fresh)
                : guard.keepingAngles(sized, fresh);
    }

    private void reportMisses(Surface old, DistributedMesh fresh, RemeshGoals goals) {
        SurfaceDeviation.report(old, fresh, goals).forEach(terminal::note);
        if (asksForSize()) {
            // Frozen patches are left out: a size that gives way to them has been missed.
            SizeLimits limits = Double.isFinite(tolerance)
                    ? SizeLimits.of(sources, RemeshContext.of(goals, old).reference(), tolerance, Set.of())
                    : SizeLimits.of(sources);
            SizeDeviation.report(fresh, limits).forEach(terminal::note);
        }
    }

    private boolean asksForSize() {
        return Double.isFinite(size) || sizeField != null || !sources.isEmpty();
    }

    private RemeshGoals goals(Labels labels) {
        Set<Integer> frozenTags = frozen.stream()
                .map(name -> labels.patchTag(name)
                        .orElseThrow(
                                () -> new InputException(meshes.input + " has no patch \"" + name + "\" to freeze. "
                                        + Spelling.cure(name, labels.patches().values()))))
                .collect(Collectors.toSet());
        RemeshGoals.SmallFeatures smallFeatures = removeFeatures
                ? new RemeshGoals.SmallFeatures(SMALL_FEATURE, Set.of())
                : RemeshGoals.SmallFeatures.KEEP;
        return new RemeshGoals(List.copyOf(sources), tolerance, frozenTags, smallFeatures, Set.of(), true);
    }
}
