package meshlake.cli;

import meshlake.Meshlake;
import meshlake.SmoothOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "smooth",
        description = "Move the inner nodes to their best places, untangling first.",
        footer = {"", "Example:", "  meshlake smooth rough.msh smooth.msh --if-worse-than 160"})
final class SmoothCommand implements Runnable {
    @Mixin
    InAndOut meshes;

    @Option(names = "--max-move", paramLabel = "LENGTH", description = "Move no node further than this.")
    double maxMove = Double.POSITIVE_INFINITY;

    @Option(
            names = "--if-worse-than",
            paramLabel = "DEGREES",
            description = "Leave a valid mesh as it is unless its largest dihedral angle is above this.")
    double threshold;

    @Option(names = "--keep-stretch", description = "Keep each cell as stretched as those around it.")
    boolean keepStretch;

    @Mixin
    SparkOptions spark;

    @Mixin
    Terminal terminal;

    @Override
    public void run() {
        SmoothOptions options =
                new SmoothOptions().maxMove(maxMove).ifWorseThan(threshold).keepStretch(keepStretch);
        try (Meshlake meshlake = spark.start(meshes.reading.settings(terminal))) {
            meshes.apply(meshlake, mesh -> mesh.smooth(options));
        }
    }
}
