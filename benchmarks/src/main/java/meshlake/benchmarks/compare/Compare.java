package meshlake.benchmarks.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import meshlake.benchmarks.Samples;
import org.apache.commons.io.FileUtils;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times whole commands beside whichever other programs are installed. */
@Command(name = "benchmarks/run compare", description = "Time Meshlake beside its peers, and print Markdown tables.")
public final class Compare implements Callable<Integer> {
    enum Work {
        REMESH,
        METRIC,
        MESH,
        SMOOTH,
        TRANSFER,
        PARTITION,
        RUN,
        FLOW,
        STRUCTURE,
        EXAMPLES,
        FILES,
        LARGE,
        DRIVER,
        BODY
    }

    private static final int FEWEST_CELLS = 20_000;

    /** A run takes dozens of steps, so it gets this share of the cells. */
    private static final double RUN_SHARE = 0.075;

    @Option(names = "--cells", paramLabel = "N", description = "The size of the mesh. Default: ${DEFAULT-VALUE}.")
    int cells = 2_000_000;

    @Option(names = "--only", split = ",", paramLabel = "WORK", description = "Some of: ${COMPLETION-CANDIDATES}.")
    Set<Work> only = EnumSet.noneOf(Work.class);

    @Option(names = "--keep", description = "Keep the folder of meshes and logs.")
    boolean keep;

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    boolean help;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Compare())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public Integer call() throws IOException {
        if (cells < FEWEST_CELLS) {
            System.err.println("--cells is " + cells + ", but must be " + FEWEST_CELLS + " or more.");
            return CommandLine.ExitCode.USAGE;
        }
        String name = System.getenv()
                .getOrDefault("MESHLAKE", Samples.ROOT.resolve("meshlake").toString());
        Optional<Path> launcher = Bench.onPath(name);
        if (launcher.isEmpty()) {
            System.err.println("MESHLAKE is " + name + ", but must be the path of a launcher.");
            return CommandLine.ExitCode.USAGE;
        }
        Path folder = Files.createTempDirectory(Samples.ROOT.resolve("benchmarks/target"), "compare");
        System.err.println("Working in " + folder);
        Cores cores = Cores.ofThisMachine();
        Bench bench = new Bench(folder, cores, launcher.get());
        // The launcher builds, and archives its classes, on first use.
        bench.meshlake("--version");

        System.out.printf(Locale.ROOT, "About %,d cells, on %s, with Java %s.%n%n", cells, cores, Runtime.version());
        printTables(bench);
        if (!keep && !bench.hasPeerFailed()) {
            FileUtils.deleteDirectory(folder.toFile());
        }
        return CommandLine.ExitCode.OK;
    }

    /** Prints each as soon as it is measured, so that a late failure loses little. */
    private void printTables(Bench bench) throws IOException {
        Gas gas = new Gas(bench, cells);
        System.out.print(commands(bench, gas).markdown());
        if (wants(Work.EXAMPLES)) {
            System.out.print(new Examples(bench).table().markdown());
        }
        if (wants(Work.FILES)) {
            System.out.print(new Formats(bench, gas).table().markdown());
        }
        if (wants(Work.LARGE)) {
            System.out.print(new LargeMesh(bench, cells).table().markdown());
        }
        if (wants(Work.DRIVER)) {
            System.out.print(new Scaling(bench, cells).driver().markdown());
        }
        if (wants(Work.BODY)) {
            System.out.print(new Scaling(bench, cells).smallBody().markdown());
        }
    }

    private Table commands(Bench bench, Gas gas) throws IOException {
        Reshaping reshaping = new Reshaping(bench, gas);
        Filling filling = new Filling(bench, gas);
        List<Row> rows = new ArrayList<>();
        for (Work work : Arrays.stream(Work.values()).filter(this::wants).toList()) {
            rows.addAll(
                    switch (work) {
                        case REMESH -> List.of(reshaping.remesh());
                        case METRIC -> new MetricRemesh(bench, cells / 2).rows();
                        case MESH -> List.of(filling.keepingSurface(), filling.withNewSurface(cells / 2));
                        case SMOOTH -> List.of(reshaping.smooth());
                        case TRANSFER -> List.of(reshaping.transfer());
                        case PARTITION -> List.of(new Partitioning(bench, gas).row());
                        case RUN -> List.of(new BurnOut(bench, RUN_SHARE * cells).row());
                        case FLOW -> new ShockTube(bench).rows();
                        case STRUCTURE -> new ElasticTube(bench).rows();
                        case EXAMPLES, FILES, LARGE, DRIVER, BODY -> List.of();
                    });
        }
        return Row.table(rows);
    }

    private boolean wants(Work work) {
        return only.isEmpty() || only.contains(work);
    }
}
