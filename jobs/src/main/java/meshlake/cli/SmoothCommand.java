package meshlake.cli;

import java.util.Locale;
import meshlake.api.InputException;
import meshlake.quality.CellMeasures;
import meshlake.spark.DistributedMesh;
import meshlake.stage.QualityReport;
import meshlake.stage.Smoothing;
import meshlake.store.MeshSource;
import meshlake.store.MeshTarget;
import meshlake.store.SparkConnection;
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

    @Mixin
    SparkOptions spark;

    @Mixin
    Terminal terminal;

    @Override
    public void run() {
        InAndOut.requirePositive("--max-move", maxMove);
        if (!(threshold >= 0 && threshold <= 180)) {
            throw new InputException("--if-worse-than is " + threshold + ", but must be an angle from 0 to 180.");
        }
        MeshSource source = meshes.source(terminal);
        MeshTarget target = meshes.target(source, terminal);
        try (SparkConnection connection = spark.connection()) {
            DistributedMesh mesh = source.distribute(connection);
            CellMeasures before = QualityReport.measure(mesh.parts());
            terminal.note("Before: " + QualityReport.describe(before));
            if (before.invalid() == 0 && !(before.maxDihedral() > threshold)) {
                terminal.note(String.format(Locale.ROOT, "No angle is above %.1f°, so no node moves.", threshold));
            } else {
                QualityReport.layers(mesh)
                        .ifPresent(layers -> terminal.note(layers + ". Their nodes stay where they are."));
                mesh = Smoothing.toConvergence(mesh, maxMove);
                terminal.note("After:  " + QualityReport.describe(QualityReport.measure(mesh.parts())));
            }
            target.write(mesh, "smooth");
        }
    }
}
