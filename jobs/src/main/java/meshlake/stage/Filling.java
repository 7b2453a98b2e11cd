package meshlake.stage;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongToIntFunction;
import java.util.function.Supplier;
import meshlake.adapt.Goals;
import meshlake.adapt.SizeLimits;
import meshlake.fill.Fill;
import meshlake.fill.FixedSurface;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.InputException;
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
 * @param partsFor the number of parts for a number of cells
 * @param spark asked for only once the surface is filled, so that it can be starting meanwhile
 */
public record Filling(
        String name,
        TriangleSoup surface,
        Supplier<JavaSparkContext> spark,
        LongToIntFunction partsFor,
        long mostCells) {
    private static final String PROMISING = Field.INTERNAL_PREFIX + "promising";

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
        double size = Double.isFinite(asked) ? asked : Fill.defaultSize(surface);
        Fill.Sized filled = naming(() -> Fill.atSize(surface, size, mostCells));
        DistributedMesh sized = Sizing.uniform(spread(filled.mesh()), size);
        // Away from the surface, cells of the right size are a lattice that nothing would improve.
        DistributedMesh mesh = filled.size() == size
                ? Remeshing.around(
                        sized, sized.parts().map(Filling::onPatches), Remeshing.RINGS, Goals.DEFAULT, warnings)
                : Remeshing.everywhere(sized, Goals.DEFAULT, partsFor, mostCells, warnings);
        SurfaceDeviation.report(Surface.of(filled.mesh()), mesh, Goals.DEFAULT).forEach(warnings);
        if (Double.isFinite(asked)) {
            SizeMiss.report(mesh, SizeLimits.of(List.of())).forEach(warnings);
        }
        return withoutSizes(mesh);
    }

    /** Cells of the triangles' own size. Those near sliver triangles cannot be good, and are left as they come. */
    public DistributedMesh keepingSurface(Consumer<String> notices) {
        Consumer<String> named = notice -> notices.accept(name + ": " + notice);
        Mesh filled = naming(() -> Fill.keepingSurface(surface, named));
        double[] promising = FixedSurface.nodesClearOfSlivers(filled);
        if (Arrays.stream(promising).anyMatch(mark -> mark == 0)) {
            named.accept("some triangles are slivers, so the cells near them are poor. --size makes new triangles.");
        }
        DistributedMesh sized = Sizing.uniform(
                spread(filled.withField(Field.scalar(PROMISING, Location.NODE, promising))),
                FixedSurface.typicalEdge(filled));
        Set<Integer> patches = Set.copyOf(filled.labels().patches().keySet());
        Goals frozen = new Goals(List.of(), Double.POSITIVE_INFINITY, patches, Goals.Debris.KEEP, Set.of(), true);
        Parts<double[]> pending = sized.parts()
                .map(part -> part.field(PROMISING, Location.NODE).orElseThrow().values());
        return withoutSizes(Remeshing.around(sized, pending, Remeshing.RINGS, frozen, notices));
    }

    private DistributedMesh spread(Mesh mesh) {
        return Partitioning.spread(
                spark.get(), mesh, partsFor.applyAsInt(mesh.cells().count()));
    }

    private <T> T naming(Supplier<T> fill) {
        try {
            return fill.get();
        } catch (InputException e) {
            throw new InputException(name + ": " + e.getMessage(), e);
        }
    }

    private static double[] onPatches(Mesh part) {
        double[] marks = new double[part.nodes().count()];
        for (int place = 0; place < 3 * part.faces().count(); place++) {
            marks[part.faceNode(place / 3, place % 3)] = 1;
        }
        return marks;
    }

    private static DistributedMesh withoutSizes(DistributedMesh mesh) {
        DistributedMesh bare = mesh.withSameTopology(mesh.parts().map(part -> part.withFields(List.of())));
        mesh.release();
        return bare;
    }
}
