package meshlake.cli;

import meshlake.Meshlake;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "convert",
        description = {
            "Convert a mesh between formats, or into or out of a lake.",
            "From a lake, OUT.pvd is a time series for ParaView."
        },
        footer = {
            "",
            "Examples:",
            "  meshlake convert grain.msh grain.vtu",
            "  meshlake convert star@12 step.msh",
            "  meshlake convert star burn.pvd"
        })
final class ConvertCommand implements Runnable {
    @Mixin
    InAndOut meshes;

    @Mixin
    SparkOptions spark;

    @Mixin
    Terminal terminal;

    @Override
    public void run() {
        try (Meshlake meshlake = spark.start(meshes.reading.settings(terminal))) {
            meshlake.read(meshes.input).write(meshes.output);
        }
    }
}
