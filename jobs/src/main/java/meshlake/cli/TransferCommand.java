package meshlake.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import meshlake.api.InputException;
import meshlake.mesh.Field;
import meshlake.spark.DistributedMesh;
import meshlake.stage.Partitioning;
import meshlake.stage.Transfer;
import meshlake.stage.TransferOptions;
import meshlake.stage.TransferReport;
import meshlake.store.MeshSource;
import meshlake.store.MeshTarget;
import meshlake.store.SparkConnection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "transfer",
        description = "Carry the fields of one mesh onto another, conserving their totals.",
        footer = {"", "Example:", "  meshlake transfer solution.vtu finer.msh restart.vtu"})
final class TransferCommand implements Runnable {
    /** What cannot both be kept where two meshes do not cover each other. */
    enum Keep {
        VALUES,
        TOTALS
    }

    @Parameters(index = "0", paramLabel = "OLD", description = "The mesh that has the fields: a file, LAKE or LAKE@N.")
    String oldName;

    @Parameters(index = "1", paramLabel = "NEW", description = "The mesh that is to get them.")
    String newName;

    @Parameters(index = "2", paramLabel = "OUT", description = "A mesh file, or a lake to create or add to.")
    String output;

    @Option(
            names = "--order",
            paramLabel = "1|2",
            description = "1: cell fields are constant in each old cell. 2 (default): linear, within their bounds.")
    int order = 2;

    @Option(
            names = "--keep",
            paramLabel = "values|totals",
            description = "What to keep where the meshes do not cover each other. Default: values.")
    Keep keep = Keep.VALUES;

    @Option(
            names = "--least-overlap",
            paramLabel = "SHARE",
            description = "Refuse meshes that share less of the larger one's volume. Default: ${DEFAULT-VALUE}.")
    double leastOverlap = 0.1;

    @Mixin
    ReadingOptions reading;

    @Mixin
    SparkOptions spark;

    @Mixin
    Terminal terminal;

    @Override
    public void run() {
        checkOptions();
        MeshSource oldSource = reading.source(oldName, terminal);
        MeshSource newSource = reading.source(newName, terminal);
        MeshTarget target = MeshTarget.open(output, terminal::note).continuing(newSource);
        try (SparkConnection connection = spark.connection()) {
            connection.startEarly();
            CompletableFuture<DistributedMesh> loading = CompletableFuture.supplyAsync(
                    () -> newSource.distribute(connection), load -> new Thread(load, "load-new-mesh").start());
            DistributedMesh old = oldSource.distribute(connection);
            DistributedMesh fresh = await(loading);
            Set<String> fields = old.template().fields().stream()
                    .filter(field -> !field.isInternal())
                    .map(Field::name)
                    .collect(Collectors.toSet());
            if (fields.isEmpty()) {
                throw new InputException(oldName + " has no fields to transfer. The mesh with the fields comes first.");
            }
            // A new partition holds all the old cells under it, so a much coarser mesh needs more partitions than it
            // would alone.
            int enough = Partitioning.defaultCount(old.cellCount());
            if (connection.partitions().isEmpty() && 2 * fresh.partitionCount() < enough) {
                fresh = Partitioning.repartition(fresh, enough);
            }
            Transfer.Result result = Transfer.run(
                    old, fresh, new TransferOptions(order, keep == Keep.TOTALS ? fields : Set.of(), leastOverlap));
            old.release();
            fresh.release();
            target.write(result.mesh(), "transfer");
            print(result.report(), terminal.out());
        }
    }

    private void checkOptions() {
        if (order != 1 && order != 2) {
            throw new InputException("--order is " + order + ", but must be 1 or 2.");
        }
        if (!(leastOverlap >= 0 && leastOverlap < 1)) {
            throw new InputException("--least-overlap is " + leastOverlap + ", but must be at least 0 and below 1.");
        }
    }

    private static DistributedMesh await(CompletableFuture<DistributedMesh> loading) {
        try {
            return loading.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private static void print(TransferReport report, PrintWriter out) {
        out.printf(
                Locale.ROOT,
                "unmatched volume: %.6g of the old mesh, %.6g of the new%n",
                report.unmatchedOld(),
                report.unmatchedNew());
        out.printf("%-24s %-5s %23s %23s %9s%n", "field", "on", "total before", "total after", "change");
        for (TransferReport.Total total : report.totals()) {
            for (int k = 0; k < total.before().length; k++) {
                out.printf(
                        Locale.ROOT,
                        "%-24s %-5s %23.15e %23.15e %9.1e%n",
                        total.name() + (total.before().length > 1 ? "[" + k + "]" : ""),
                        total.location().name().toLowerCase(Locale.ROOT) + "s",
                        total.before()[k],
                        total.after()[k],
                        total.change(k));
            }
        }
    }
}
