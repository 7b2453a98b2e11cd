package meshlake.cli;

import meshlake.Meshlake;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "refine",
        description = "Divide every cell into eight, carrying the fields.",
        footer = {"", "Example:", "  meshlake refine coarse.msh fine --levels 2"})
final class RefineCommand implements Runnable {
    @Mixin
    InAndOut meshes;

    @Option(names = "--levels", paramLabel = "K", description = "How many times. Default: ${DEFAULT-VALUE}.")
    int levels = 1;

    @Mixin
    CellLimit limit;

    @Mixin
    SparkOptions spark;

    @Mixin
    Terminal terminal;

    @Override
    public void run() {
        try (Meshlake meshlake = spark.start(meshes.reading.settings(terminal).maxCells(limit.max))) {
            meshes.apply(meshlake, mesh -> mesh.refine(levels));
        }
    }
}
