package meshlake.cli;

import java.util.Locale;
import java.util.OptionalInt;
import meshlake.mesh.Mesh;
import meshlake.partition.PartitionMeasures;
import meshlake.partition.PartitionMethod;
import meshlake.spark.DistributedMesh;
import meshlake.stage.PartitionRequest;
import meshlake.store.MeshSource;
import meshlake.store.MeshTarget;
import meshlake.store.SparkConnection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "partition",
        description = {
            "Divide a mesh into parts of equal load with few faces between them.",
            "A file gets the cell field `partition`, and a lake stores each part apart."
        },
        footer = {"", "Example:", "  meshlake partition grain.msh parts.vtu --partitions 64"})
final class PartitionCommand implements Runnable {
    @Mixin
    InAndOut meshes;

    @Option(
            names = "--method",
            paramLabel = "dissection|hybrid",
            description =
                    "dissection: balance within 0.2%%. hybrid (default): within 3%%, connected parts, a smaller cut.")
    PartitionMethod method = PartitionMethod.HYBRID;

    @Option(names = "--weights", paramLabel = "FIELD", description = "The cell field that holds each cell's load.")
    @Nullable
    String weights;

    @Mixin
    SparkOptions spark;

    @Mixin
    Terminal terminal;

    @Override
    public void run() {
        PartitionRequest request =
                new PartitionRequest(method, spark.connection().partitions(), weights);
        MeshSource source = meshes.source(terminal);
        MeshTarget target = meshes.target(source, terminal);
        // The work is done in the partitions that the mesh comes in, whatever the number that it is to leave in.
        try (SparkConnection connection = new SparkConnection(spark.master, OptionalInt.empty())) {
            if (source.checkpoint().isEmpty() && !target.isLake() && spark.master == null) {
                // From file to file the whole mesh is here anyway, and is divided sooner than Spark starts.
                PartitionRequest.Result<Mesh> result = request.label(source.whole());
                target.write(result.mesh(), "partition", connection);
                print(result.measures());
            } else {
                DistributedMesh mesh = source.distribute(connection);
                PartitionRequest.Result<DistributedMesh> result =
                        target.isLake() ? request.migrate(mesh) : request.label(mesh);
                mesh.release();
                target.write(result.mesh(), "partition");
                print(result.measures());
            }
        }
    }

    private void print(PartitionMeasures measures) {
        terminal.out()
                .printf(
                        Locale.ROOT,
                        """
                parts       %d
                balance     %.4f (largest part over the mean)
                cut         %d faces
                neighbours  %.1f for each part, at most %d
                pieces      %d, in a mesh of %d
                """,
                        measures.parts(),
                        measures.imbalance(),
                        measures.cut(),
                        measures.meanNeighbours(),
                        measures.maxNeighbours(),
                        measures.pieces(),
                        measures.bodies());
    }
}
