package meshlake.cli;

import java.util.Locale;
import meshlake.MeshOutput;
import meshlake.Meshlake;
import meshlake.TetMesh;
import meshlake.api.InputException;
import meshlake.format.MeshFiles;
import meshlake.format.TimeSeries;
import meshlake.openmotor.OpenMotorFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "convert",
        description = {
            "Convert a mesh between formats, or into or out of a lake.",
            "OUT.pvtu has a piece for each partition, and is written and read in parallel.",
            "From a lake, OUT.pvd is a time series for ParaView, and OUT.eng a motor's thrust curve.",
            "From an openMotor file, OUT.toml is its case."
        },
        footer = {
            "",
            "Examples:",
            "  meshlake convert grain.msh grain.vtu",
            "  meshlake convert star@12 step.msh",
            "  meshlake convert star pieces.pvtu --ghosts",
            "  meshlake convert star burn.pvd",
            "  meshlake convert motor.ric case.toml"
        })
final class ConvertCommand implements Runnable {
    @Mixin
    InAndOut meshes;

    @Option(names = "--ghosts", description = "Give each piece of OUT.pvtu a layer of ghost cells.")
    boolean ghosts;

    @Option(
            names = "--scale",
            paramLabel = "FACTOR",
            description = "Multiply the coordinates, as by 0.001 from mm to m.")
    double scale = 1;

    @Mixin
    SparkOptions spark;

    @Mixin
    Terminal terminal;

    @Override
    public void run() {
        if (scale != 1 && TimeSeries.isSeriesFile(meshes.output) && !MeshFiles.isMeshFile(meshes.input)) {
            throw new InputException("--scale is for one mesh, not a time series. Write a checkpoint to a .vtu file.");
        }
        try (Meshlake meshlake = spark.start(meshes.reading.settings(terminal))) {
            if (OpenMotorFile.hasExtension(meshes.input)
                    || meshes.output.toLowerCase(Locale.ROOT).endsWith(".toml")) {
                if (scale != 1 || ghosts) {
                    throw new InputException("--scale and --ghosts are for meshes, not for a case.");
                }
                meshlake.convertMotor(meshes.input, meshes.output);
                return;
            }
            TetMesh mesh = meshlake.read(meshes.input);
            MeshOutput output = meshlake.output(meshes.output);
            (ghosts ? output.withGhosts() : output).write(scale == 1 ? mesh : mesh.scale(scale));
        }
    }
}
