package meshlake.cli;

import meshlake.format.TimeSeries;
import meshlake.store.MeshSource;
import meshlake.store.MeshTarget;
import meshlake.store.SparkConnection;
import meshlake.store.TimeSeriesExport;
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
        MeshSource source = meshes.source(terminal);
        MeshTarget target = meshes.target(source, terminal);
        try (SparkConnection connection = spark.connection()) {
            if (target.isLake()) {
                target.write(source.distribute(connection), "import");
            } else if (TimeSeries.isSeriesFile(meshes.output)
                    && source.checkpoint().isPresent()) {
                terminal.note("Frames written: "
                        + TimeSeriesExport.write(source.checkpoint().get(), meshes.output) + ".");
            } else {
                target.write(source.whole(), "import", connection);
            }
        }
    }
}
