package meshlake.stage;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongToIntFunction;
import java.util.function.Supplier;
import meshlake.adapt.RemeshContext;
import meshlake.adapt.RemeshGoals;
import meshlake.adapt.SizeLimits;
import meshlake.api.InputException;
import meshlake.cache.CacheScope;
import meshlake.choice.PatchChoice;
import meshlake.fill.FixedSurface;
import meshlake.fill.Measures;
import meshlake.fill.Tetrahedralizer;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;
import meshlake.mesh.Surface;
import meshlake.mesh.TriangleSoup;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Engine;
import meshlake.spark.Parts;
import org.jspecify.annotations.Nullable;

/**
 * Meshes the inside of a closed surface. The driver fills it with valid cells, and the partitions make them good.
 *
 * @param name the surface's file, for messages
 * @param patchAngle in degrees, if patches are to be cut at another than the usual, and within named solids
 * @param choice null to keep the patches that are found
 * @param scale a factor on the finished mesh. Until then all is in the surface's own unit, whose digits show its rounding.
 * @param partitionsFor the number of partitions for a number of cells
 */
public record VolumeMeshing(
        String name,
        TriangleSoup surface,
        OptionalDouble patchAngle,
        @Nullable PatchChoice choice,
        double scale,
        Engine engine,
        LongToIntFunction partitionsFor,
        long maxCells) {
    private static final String CLEAR_OF_SLIVERS = Field.INTERNAL_PREFIX + "promising";

    /** The remesher holds a face's centre to its tolerance, and the middle of an edge may be further off. */
    private static final double CENTRE_SHARE = 0.7;

    private static final double PICKED_SLACK = 3;

    /**
     * New triangles and cells of one edge length. The size and the tolerance are those after scaling, and infinite
     * for the default.
     *
     * @param notices told what was mended, how the mesh compares with the surface, and where a size that was given is
     *     missed
     */
    public DistributedMesh atSize(double asked, double tolerance, Consumer<String> notices) {
        return CacheScope.exporting(() -> finished(meshAtSize(asked / scale, tolerance / scale, 1, notices), notices));
    }

    /** As above, with a tolerance that the user did not ask for, and so hears of only if it is far exceeded. */
    public DistributedMesh atPickedTolerance(double asked, double tolerance, Consumer<String> notices) {
        return CacheScope.exporting(
                () -> finished(meshAtSize(asked / scale, tolerance / scale, PICKED_SLACK, notices), notices));
    }

    private DistributedMesh meshAtSize(double asked, double tolerance, double slack, Consumer<String> notices) {
        double size = Double.isFinite(asked) ? asked : Tetrahedralizer.defaultSize(surface);
        Tetrahedralizer.Sized filled =
                fill(notices, filler -> filler.atSize(new Tetrahedralizer.Request(size, tolerance, maxCells)));
        ShapeReport.smallestSize(filled.smallerSizes(), Double.isFinite(tolerance))
                .ifPresent(notices);
        DistributedMesh sized = Sizing.uniform(spread(filled.mesh()), size);
        RemeshGoals goals = goals(filled, CENTRE_SHARE * tolerance);
        // Away from the surface, cells of the right size are a lattice that nothing would improve.
        DistributedMesh mesh = filled.size() == size && filled.smallerSizes().isEmpty()
                ? Remeshing.around(sized, sized.parts().map(VolumeMeshing::onPatches), Remeshing.RINGS, goals, notices)
                : Remeshing.everywhere(sized, goals, partitionsFor, maxCells, notices);
        DistributedMesh merged = DistributedMesh.of(mesh.parts().map(filled.subPatches()::merge));
        ShapeReport.lines(
                        Measures.of(merged.surface()),
                        filled.facets(),
                        filled.curved(),
                        merged.template().labels())
                .forEach(notices);
        SurfaceDeviation.report(Surface.of(filled.mesh()), mesh, goals(filled, slack * tolerance))
                .forEach(notices);
        if (Double.isFinite(asked)) {
            SizeLimits limits = Double.isFinite(tolerance)
                    ? RemeshContext.of(goals, Surface.of(filled.mesh())).limits()
                    : SizeLimits.of(List.of()).with(filled.smallerSizes());
            SizeDeviation.report(mesh, limits).forEach(notices);
        }
        return merged;
    }

    private static RemeshGoals goals(Tetrahedralizer.Sized filled, double tolerance) {
        return new RemeshGoals(
                List.of(),
                filled.smallerSizes(),
                tolerance,
                Set.of(),
                RemeshGoals.SmallFeatures.KEEP,
                Set.of(),
                RemeshGoals.Effort.THOROUGH);
    }

    /** Cells of the triangles' own size. Those near sliver triangles cannot be good, and are left as they come. */
    public DistributedMesh keepingSurface(Consumer<String> notices) {
        return CacheScope.exporting(() -> finished(meshKeepingSurface(notices), notices));
    }

    private DistributedMesh meshKeepingSurface(Consumer<String> notices) {
        Mesh filled = fill(notices, Tetrahedralizer::keepingSurface);
        double[] clear = FixedSurface.nodesClearOfSlivers(filled);
        if (Arrays.stream(clear).anyMatch(mark -> mark == 0)) {
            notices.accept(name
                    + ": some triangles are slivers, so the cells near them are poor. --size makes new triangles.");
        }
        DistributedMesh sized = Sizing.uniform(
                spread(filled.withField(Field.scalar(CLEAR_OF_SLIVERS, Location.NODE, clear))),
                FixedSurface.typicalEdge(filled));
        Set<Integer> patches = Set.copyOf(filled.labels().patches().keySet());
        RemeshGoals frozen = new RemeshGoals(
                List.of(),
                Double.POSITIVE_INFINITY,
                patches,
                RemeshGoals.SmallFeatures.KEEP,
                Set.of(),
                RemeshGoals.Effort.THOROUGH);
        Parts<double[]> pending = sized.parts()
                .map(partition -> partition
                        .field(CLEAR_OF_SLIVERS, Location.NODE)
                        .orElseThrow()
                        .values());
        DistributedMesh mesh = Remeshing.around(sized, pending, Remeshing.RINGS, frozen, notices);
        Measures input = Measures.of(Surface.of(filled));
        ShapeReport.lines(Measures.of(mesh.surface()), input, input, filled.labels())
                .forEach(notices);
        return mesh;
    }

    private DistributedMesh spread(Mesh mesh) {
        return Partitioning.spread(
                engine, mesh, partitionsFor.applyAsInt(mesh.cells().count()));
    }

    private <T> T fill(Consumer<String> notices, Function<Tetrahedralizer, T> method) {
        Tetrahedralizer filler =
                naming(() -> new Tetrahedralizer(surface, patchAngle, notice -> notices.accept(name + ": " + notice)));
        if (choice != null) {
            filler.choosePatches(choice);
        }
        return naming(() -> method.apply(filler));
    }

    /** Puts the surface's name before what the fill refuses. */
    private <T> T naming(Supplier<T> step) {
        try {
            return step.get();
        } catch (InputException e) {
            throw new InputException(name + ": " + e.getMessage(), e);
        }
    }

    private static double[] onPatches(Mesh partition) {
        double[] marks = new double[partition.nodes().count()];
        for (int place = 0; place < 3 * partition.faces().count(); place++) {
            marks[partition.faceNode(place / 3, place % 3)] = 1;
        }
        return marks;
    }

    private DistributedMesh finished(DistributedMesh mesh, Consumer<String> notices) {
        if (scale != 1) {
            notices.accept("Those figures are in the unit of " + name + ". The mesh is now scaled by "
                    + BigDecimal.valueOf(scale).stripTrailingZeros().toPlainString() + ".");
        }
        return MeshScaling.scaled(
                mesh.withSameTopology(mesh.parts().map(partition -> partition.withFields(List.of()))), scale);
    }
}
