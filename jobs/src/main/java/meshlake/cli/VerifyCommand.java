package meshlake.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import meshlake.inspect.Conformity;
import meshlake.lake.Checkpoint;
import meshlake.lake.DataFile;
import meshlake.lake.Lake;
import meshlake.lake.LakeAudit;
import meshlake.lake.Manifest;
import meshlake.storage.Folder;
import meshlake.store.Checkpoints;
import meshlake.store.SparkConnection;
import meshlake.store.UserPaths;
import org.apache.spark.api.java.JavaSparkContext;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        description = "Check a lake's files, and that its latest mesh is valid.",
        footer = {"", "Example:", "  meshlake verify star"})
final class VerifyCommand implements Callable<Integer> {
    @Parameters(paramLabel = "LAKE", description = "A lake.")
    String name;

    @Mixin
    SparkOptions spark;

    @Mixin
    Terminal terminal;

    @Override
    public Integer call() {
        Lake lake = Lake.open(UserPaths.folder(name));
        try (SparkConnection connection = new SparkConnection(spark.master, OptionalInt.empty(), terminal::note)) {
            connection.startEarly();
            LakeAudit audit = LakeAudit.of(lake, files -> findDamage(connection.spark(), lake.folder(), files));
            boolean filesGood = reportFiles(lake, audit);
            boolean canLoad = audit.lastGood().orElse(-1) == lake.size() - 1;
            boolean meshGood = canLoad && reportMesh(connection.spark(), lake.latest());
            return filesGood && meshGood ? 0 : Failures.OTHER;
        }
    }

    private boolean reportFiles(Lake lake, LakeAudit audit) {
        audit.faults().forEach(terminal.out()::println);
        if (audit.faults().isEmpty()) {
            terminal.out()
                    .printf(
                            Locale.ROOT,
                            "Checkpoints 0 to %d: all %,d files (%,.1f MB) are as they were written.%n",
                            lake.size() - 1,
                            audit.files(),
                            audit.bytes() / 1e6);
        } else if (audit.lastGood().isEmpty()) {
            terminal.out().println("No checkpoint can be loaded. Restore these files from a copy.");
        } else if (audit.lastGood().getAsInt() < lake.size() - 1) {
            terminal.out().println(wayOn(lake.manifest(audit.lastGood().getAsInt())));
        } else {
            terminal.out().println("The latest checkpoint needs none of these files.");
        }
        return audit.faults().isEmpty();
    }

    private String wayOn(Manifest good) {
        String checkpoint = name + "@" + good.checkpoint();
        boolean ofARun = !good.state().isEmpty();
        return "The last good checkpoint is " + good.checkpoint() + ". To go on from there in a new lake: meshlake "
                + (ofARun ? "run CASE --lake NEW --from " + checkpoint : "convert " + checkpoint + " NEW");
    }

    private boolean reportMesh(JavaSparkContext cluster, Checkpoint checkpoint) {
        List<String> faults = Conformity.faults(Checkpoints.parts(cluster, checkpoint));
        for (String line : faults.isEmpty() ? List.of("the mesh is valid and conforming") : faults) {
            terminal.out().println("Checkpoint " + checkpoint.manifest().checkpoint() + ": " + line + ".");
        }
        return faults.isEmpty();
    }

    private static Map<String, String> findDamage(JavaSparkContext cluster, Folder lake, List<DataFile> files) {
        Map<String, String> damaged = new HashMap<>();
        cluster.parallelize(files)
                .flatMap(file -> file.damage(lake).map(what -> List.of(file.path(), what)).stream()
                        .iterator())
                .collect()
                .forEach(found -> damaged.put(found.get(0), found.get(1)));
        return damaged;
    }
}
