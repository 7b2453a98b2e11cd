package meshlake.cli;

import meshlake.MeshOutput;
import meshlake.Meshlake;
import meshlake.api.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "mesh",
        description = "Fill a closed surface with tetrahedra.",
        footer = {"", "Example:", "  meshlake mesh grain.stl grain.msh --size 0.05"})
final class MeshCommand implements Runnable {
    @Parameters(index = "0", paramLabel = "SURFACE", description = "STL, OBJ, OFF, or the triangles of a mesh file.")
    String input;

    @Parameters(index = "1", paramLabel = "OUT", description = "A mesh file, or a lake to create or add to.")
    String output;

    @Option(names = "--size", paramLabel = "H", description = "The edge length. Default: for about 6,000 triangles.")
    double size = Double.POSITIVE_INFINITY;

    @Option(names = "--keep-surface", description = "Keep the very triangles, and take the size from them.")
    boolean keepSurface;

    @Mixin
    ReadingOptions reading;

    @Mixin
    CellLimit limit;

    @Mixin
    SparkOptions spark;

    @Mixin
    Terminal terminal;

    @Override
    public void run() {
        if (keepSurface && Double.isFinite(size)) {
            throw new InputException("--size makes new triangles, and --keep-surface keeps the old. Give only one.");
        }
        try (Meshlake meshlake = spark.start(reading.settings(terminal).maxCells(limit.max))) {
            MeshOutput target = meshlake.output(output);
            target.write(keepSurface ? meshlake.fillKeepingSurface(input) : meshlake.fill(input, size));
        }
    }
}
