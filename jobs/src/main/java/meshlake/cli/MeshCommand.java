package meshlake.cli;

import meshlake.api.InputException;
import meshlake.format.MeshFiles;
import meshlake.mesh.TriangleSoup;
import meshlake.spark.DistributedMesh;
import meshlake.stage.QualityReport;
import meshlake.stage.VolumeMeshing;
import meshlake.store.MeshTarget;
import meshlake.store.SparkConnection;
import meshlake.store.UserPaths;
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
        InAndOut.requirePositive("--size", size);
        if (keepSurface && Double.isFinite(size)) {
            throw new InputException("--size makes new triangles, and --keep-surface keeps the old. Give only one.");
        }
        MeshTarget target = MeshTarget.open(output, terminal::note);
        TriangleSoup surface = MeshFiles.readSurface(input, UserPaths::open, reading.options(terminal));
        try (SparkConnection connection = spark.connection()) {
            connection.startEarly();
            VolumeMeshing filling =
                    new VolumeMeshing(input, surface, connection::spark, connection::partitionsFor, limit.most);
            DistributedMesh mesh =
                    keepSurface ? filling.keepingSurface(terminal::note) : filling.atSize(size, terminal::note);
            QualityReport.report(mesh).forEach(terminal::note);
            target.writeRepartitioned(mesh, "mesh", connection::partitionsFor);
        }
    }
}
