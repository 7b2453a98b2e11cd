package meshlake.stage;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongToIntFunction;
import java.util.function.Supplier;
import meshlake.adapt.RemeshGoals;
import meshlake.adapt.SizeLimits;
import meshlake.api.InputException;
import meshlake.cache.CacheScope;
import meshlake.fill.FixedSurface;
import meshlake.fill.Tetrahedralizer;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;
import meshlake.mesh.Surface;
import meshlake.mesh.TriangleSoup;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Meshes the inside of a closed surface. The driver fills it with valid cells, and the partitions make them good.
 *
 * @param name the surface's file, for messages
 * @param partitionsFor the number of partitions for a number of cells
 * @param spark asked for only once the surface is filled, so that it can be starting meanwhile
 */
public record VolumeMeshing(
        String name,
        TriangleSoup surface,
        Supplier<JavaSparkContext> spark,
        LongToIntFunction partitionsFor,
        long maxCells) {
    private static final String CLEAR_OF_SLIVERS = Field.INTERNAL_PREFIX + "promising";

    /** As below, without the warnings. */
    public DistributedMesh atSize(double asked) {
        return atSize(asked, warning -> {});
    }

    /**
     * New triangles and cells of one edge length; an infinite one stands for the default.
     *
     * @param warnings told where the surface has moved too far, or a size that was given is missed
     */
    public DistributedMesh atSize(double asked, Consumer<String> warnings) {
        return CacheScope.exporting(() -> withoutSizes(meshAtSize(asked, warnings)));
    }

    private DistributedMesh meshAtSize(double asked, Consumer<String> warnings) {
        double size = Double.isFinite(asked) ? asked : Tetrahedralizer.defaultSize(surface);
        Tetrahedralizer.Sized filled = naming(() -> Tetrahedralizer.atSize(surface, size, maxCells));
        DistributedMesh sized = Sizing.uniform(spread(filled.mesh()), size);
        // Away from the surface, cells of the right size are a lattice that nothing would improve.
        DistributedMesh mesh = filled.size() == size
                ? Remeshing.around(
                        sized,
                        sized.parts().map(VolumeMeshing::onPatches),
                        Remeshing.RINGS,
                        RemeshGoals.DEFAULT,
                        warnings)
                : Remeshing.everywhere(sized, RemeshGoals.DEFAULT, partitionsFor, maxCells, warnings);
        SurfaceDeviation.report(Surface.of(filled.mesh()), mesh, RemeshGoals.DEFAULT)
                .forEach(warnings);
        if (Double.isFinite(asked)) {
            SizeDeviation.report(mesh, SizeLimits.of(List.of())).forEach(warnings);
        }
        return mesh;
    }

    /** Cells of the triangles' own size. Those near sliver triangles cannot be good, and are left as they come. */
    public DistributedMesh keepingSurface(Consumer<String> notices) {
        return CacheScope.exporting(() -> withoutSizes(meshKeepingSurface(notices)));
    }

    private DistributedMesh meshKeepingSurface(Consumer<String> notices) {
        Consumer<String> named = notice -> notices.accept(name + ": " + notice);
        Mesh filled = naming(() -> Tetrahedralizer.keepingSurface(surface, named));
        double[] clear = FixedSurface.nodesClearOfSlivers(filled);
        if (Arrays.stream(clear).anyMatch(mark -> mark == 0)) {
            named.accept("some triangles are slivers, so the cells near them are poor. --size makes new triangles.");
        }
        DistributedMesh sized = Sizing.uniform(
                spread(filled.withField(Field.scalar(CLEAR_OF_SLIVERS, Location.NODE, clear))),
                FixedSurface.typicalEdge(filled));
        Set<Integer> patches = Set.copyOf(filled.labels().patches().keySet());
        RemeshGoals frozen = new RemeshGoals(
                List.of(), Double.POSITIVE_INFINITY, patches, RemeshGoals.SmallFeatures.KEEP, Set.of(), true);
        Parts<double[]> pending = sized.parts()
                .map(partition -> partition
                        .field(CLEAR_OF_SLIVERS, Location.NODE)
                        .orElseThrow()
                        .values());
        return Remeshing.around(sized, pending, Remeshing.RINGS, frozen, notices);
    }

    private DistributedMesh spread(Mesh mesh) {
        return Partitioning.spread(
                spark.get(), mesh, partitionsFor.applyAsInt(mesh.cells().count()));
    }

    private <T> T naming(Supplier<T> fill) {
        try {
            return fill.get();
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

    private static DistributedMesh withoutSizes(DistributedMesh mesh) {
        return mesh.withSameTopology(mesh.parts().map(partition -> partition.withFields(List.of())));
    }
}
