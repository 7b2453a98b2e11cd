package meshlake.cli;

import java.util.ArrayList;
import java.util.List;
import meshlake.Meshlake;
import meshlake.RemeshOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "remesh",
        description = "Make new cells of a given size or metric, keeping the shape, patches, regions and fields.",
        footer = {"", "Example:", "  meshlake remesh grain.msh fine.msh --size 0.04 --tolerance 0.002"})
final class RemeshCommand implements Runnable {

    @Mixin
    InAndOut meshes;

    @Option(names = "--size", paramLabel = "H", description = "The edge length. Default: the mesh's own local size.")
    double size = Double.POSITIVE_INFINITY;

    @Option(names = "--size-field", paramLabel = "NAME", description = "A node field of edge lengths; --size caps it.")
    @Nullable
    String sizeField;

    @Option(
            names = "--metric",
            paramLabel = "FIELD",
            description = "A node field of tensors (xx, yy, zz, xy, yz, xz), in which edges are to have length 1.")
    @Nullable
    String metric;

    @Option(
            names = "--adapt",
            paramLabel = "FIELD",
            description = "Give this node or cell field the least interpolation error. Repeatable.")
    List<String> adapted = new ArrayList<>();

    @Option(names = "--cells", paramLabel = "N", description = "About how many cells --adapt makes.")
    @Nullable
    Long cells;

    @Option(names = "--keep-stretch", description = "Make the new cells as stretched as the old ones.")
    boolean keepStretch;

    @Option(
            names = "--source",
            paramLabel = "X,Y,Z:EDGE:INNER:OUTER",
            converter = SourceConverter.class,
            description = "Smaller edges near a point; give two points for a line, three for a triangle. Repeatable.")
    List<SourceConverter.Source> sources = new ArrayList<>();

    @Option(
            names = "--tolerance",
            paramLabel = "T",
            description = "Refine curved surfaces to stay within this distance.")
    double tolerance = Double.POSITIVE_INFINITY;

    @Option(
            names = "--freeze",
            paramLabel = "NAME",
            description = "Keep this patch's very triangles, or this region's cells. Repeatable.")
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
        RemeshOptions options = new RemeshOptions()
                .size(size)
                .tolerance(tolerance)
                .removeFeatures(removeFeatures)
                .keepStretch(keepStretch);
        if (metric != null) {
            options.metric(metric);
        }
        if (cells != null) {
            options.cells(cells);
        }
        adapted.forEach(options::adapt);
        if (sizeField != null) {
            options.sizeField(sizeField);
        }
        sources.forEach(source -> options.source(source.corners(), source.edge(), source.inner(), source.outer()));
        frozen.forEach(options::freeze);
        try (Meshlake meshlake = spark.start(meshes.reading.settings(terminal).maxCells(limit.max))) {
            meshes.apply(meshlake, mesh -> mesh.remesh(options));
        }
    }
}
