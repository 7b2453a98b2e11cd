package meshlake.cli;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import meshlake.api.InputException;
import meshlake.lake.Lake;
import meshlake.lake.Manifest;
import meshlake.lake.Pruning;
import meshlake.store.UserPaths;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "prune",
        description = {
            "Free room by removing the meshes of some checkpoints. The history stays whole.",
            "It keeps the first and the latest checkpoint, and the last of each time step."
        },
        footer = {"", "Example:", "  meshlake prune star --every 10 --last 5"})
final class PruneCommand implements Runnable {
    @Parameters(paramLabel = "LAKE", description = "A lake.")
    String name;

    @Option(names = "--every", paramLabel = "N", description = "Keep only every Nth time step; 0 keeps none.")
    int every = 1;

    @Option(names = "--last", paramLabel = "N", description = "Also keep the last N checkpoints.")
    int last = 1;

    @Option(names = "--dry-run", description = "Say what would go, and remove nothing.")
    boolean dryRun;

    @Mixin
    Terminal terminal;

    @Override
    public void run() {
        if (every < 0 || last < 1) {
            throw new InputException("--every must be 0 or more, and --last 1 or more.");
        }
        Lake lake = Lake.open(UserPaths.folder(name));
        Pruning pruning = Pruning.keeping(lake, kept(lake.history()));
        int remaining = lake.unpruned().length - pruning.checkpoints().size();
        if (!dryRun) {
            pruning.apply();
        }
        terminal.out()
                .printf(
                        Locale.ROOT,
                        "%s %d checkpoints (%,.1f MB), leaving %d.%n",
                        dryRun ? "Would prune" : "Pruned",
                        pruning.checkpoints().size(),
                        pruning.bytes() / 1e6,
                        remaining);
    }

    private Set<Integer> kept(List<Manifest> history) {
        Set<Integer> kept = new HashSet<>(Set.of(0));
        for (int number = 0; number < history.size(); number++) {
            int step = history.get(number).event().step();
            if (number >= history.size() - last
                    || (every > 0
                            && step % every == 0
                            && history.get(number + 1).event().step() != step)) {
                kept.add(number);
            }
        }
        return kept;
    }
}
