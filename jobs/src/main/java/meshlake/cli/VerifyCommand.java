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
import meshlake.spark.Engine;
import meshlake.spark.Parts;
import meshlake.spark.Replicated;
import meshlake.storage.Folder;
import meshlake.store.Checkpoints;
import meshlake.store.SparkConnection;
import meshlake.store.UserPaths;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        description = "Check a lake's files, and that its latest mesh is valid.",
        footer = {"", "Example:", "  meshlake verify star"})
final class VerifyCommand implements Callable<Integer> {
    private static final int FILES_PER_TASK = 32, MAX_TASKS = 1000;

    @Parameters(paramLabel = "LAKE", description = "A lake.")
    String name;

    @Mixin
    SparkOptions spark;

    @Mixin
    Terminal terminal;

    @Override
    public Integer call() {
        Lake lake = Lake.open(UserPaths.folder(name));
        try (SparkConnection connection =
                SparkConnection.preferringThreads(spark.master, OptionalInt.empty(), terminal::note)) {
            connection.startEarly();
            LakeAudit audit = LakeAudit.of(lake, files -> findDamage(connection.engine(), lake.folder(), files));
            boolean filesGood = reportFiles(lake, audit);
            boolean canLoad = audit.lastGood().orElse(-1) == lake.size() - 1;
            boolean meshGood = canLoad && reportMesh(connection.engine(), lake.latest());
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
            terminal.out().println(howToRecover(lake.manifest(audit.lastGood().getAsInt())));
        } else {
            terminal.out().println("The latest checkpoint needs none of these files.");
        }
        return audit.faults().isEmpty();
    }

    private String howToRecover(Manifest good) {
        String checkpoint = name + "@" + good.checkpoint();
        boolean ofARun = !good.state().isEmpty();
        return "The last good checkpoint is " + good.checkpoint() + ". To go on from there in a new lake: meshlake "
                + (ofARun ? "run CASE --lake NEW --from " + checkpoint : "convert " + checkpoint + " NEW");
    }

    private boolean reportMesh(Engine engine, Checkpoint checkpoint) {
        List<String> faults = Conformity.faults(Checkpoints.parts(engine, checkpoint));
        for (String line : faults.isEmpty() ? List.of("the mesh is valid and conforming") : faults) {
            terminal.out().println("Checkpoint " + checkpoint.manifest().checkpoint() + ": " + line + ".");
        }
        return faults.isEmpty();
    }

    private static Map<String, String> findDamage(Engine engine, Folder lake, List<DataFile> files) {
        Replicated<List<DataFile>> sent = Replicated.of(engine, List.copyOf(files));
        int tasks = Math.min(MAX_TASKS, 1 + files.size() / FILES_PER_TASK);
        Map<String, String> damaged = new HashMap<>();
        Parts.generate(engine, tasks, task -> {
                    Map<String, String> found = new HashMap<>();
                    for (int at = task; at < sent.value().size(); at += tasks) {
                        DataFile file = sent.value().get(at);
                        file.damage(lake).ifPresent(what -> found.put(file.path(), what));
                    }
                    return found;
                })
                .collect(found -> found)
                .forEach(damaged::putAll);
        return damaged;
    }
}
