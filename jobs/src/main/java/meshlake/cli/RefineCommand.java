package meshlake.cli;

import java.util.Locale;
import java.util.function.LongToIntFunction;
import meshlake.api.InputException;
import meshlake.spark.DistributedMesh;
import meshlake.stage.Refining;
import meshlake.store.MeshSource;
import meshlake.store.MeshTarget;
import meshlake.store.SparkConnection;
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
        if (levels < 0) {
            throw new InputException("--levels is " + levels + ", but must be 0 or more.");
        }
        MeshSource source = meshes.source(terminal);
        MeshTarget target = meshes.target(source, terminal);
        try (SparkConnection connection = spark.connection()) {
            DistributedMesh mesh = source.distribute(connection);
            double cells = Math.pow(8, levels) * (double) mesh.cellCount();
            if (cells > (double) limit.most) {
                throw new InputException(String.format(
                        Locale.ROOT,
                        "%d levels make %.3g cells, and the limit is %,d.%nAsk for fewer, or raise --max-cells.",
                        levels,
                        cells,
                        limit.most));
            }
            LongToIntFunction partitionsFor = source.partitionsFor(connection);
            target.writeRepartitioned(Refining.refine(mesh, levels, partitionsFor), "refine", partitionsFor);
        }
    }
}
