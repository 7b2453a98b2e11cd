package meshlake.benchmarks.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import meshlake.benchmarks.Samples;
import org.apache.commons.io.FileUtils;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times whole commands beside whichever other programs are installed. */
@Command(name = "benchmarks/run compare", description = "Time Meshlake beside its peers, and print a Markdown table.")
public final class Compare implements Callable<Integer> {
    enum Work {
        REMESH,
        MESH,
        SMOOTH,
        TRANSFER,
        PARTITION,
        RUN,
        START
    }

    private static final int FEWEST_CELLS = 20_000;

    /** A run takes dozens of steps, so it gets this share of the cells. */
    private static final double RUN_SHARE = 0.075;

    @Option(names = "--cells", paramLabel = "N", description = "The size of the mesh. Default: ${DEFAULT-VALUE}.")
    int cells = 2_000_000;

    @Option(names = "--only", split = ",", paramLabel = "WORK", description = "Some of: ${COMPLETION-CANDIDATES}.")
    Set<Work> only = EnumSet.noneOf(Work.class);

    @Option(names = "--skip-one-core", description = "Do not run Meshlake again on one core.")
    boolean skipOneCore;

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
        Path folder = Files.createTempDirectory(Samples.ROOT.resolve("benchmarks/target"), "compare");
        System.err.println("Working in " + folder);
        Cores cores = Cores.ofThisMachine();
        Bench bench = new Bench(folder, cores, !skipOneCore);
        // The launcher builds, and archives its classes, on first use.
        bench.prepare("--version");

        List<Row> rows = rows(bench);
        System.out.printf(Locale.ROOT, "About %,d cells, on %s, with Java %s.%n%n", cells, cores, Runtime.version());
        System.out.print(Row.table(rows));
        if (!keep && !bench.hasPeerFailed()) {
            FileUtils.deleteDirectory(folder.toFile());
        }
        return CommandLine.ExitCode.OK;
    }

    private List<Row> rows(Bench bench) throws IOException {
        Gas gas = new Gas(bench, cells);
        Reshaping reshaping = new Reshaping(bench, gas);
        List<Row> rows = new ArrayList<>();
        for (Work work : only.isEmpty() ? EnumSet.allOf(Work.class) : EnumSet.copyOf(only)) {
            rows.addAll(
                    switch (work) {
                        case REMESH -> List.of(reshaping.remesh());
                        case MESH -> new Filling(bench, gas).rows();
                        case SMOOTH -> List.of(reshaping.smooth());
                        case TRANSFER -> List.of(reshaping.transfer());
                        case PARTITION -> List.of(new Partitioning(bench, gas).row());
                        case RUN -> List.of(new BurnOut(bench, RUN_SHARE * cells).row());
                        case START -> start(bench);
                    });
        }
        return rows;
    }

    private static List<Row> start(Bench bench) throws IOException {
        bench.prepare("convert", Samples.STAR, "small");
        return List.of(
                new Row("`--help`", bench.meshlake("--help"), ""),
                new Row("`info`, small mesh", bench.meshlake("info", Samples.STAR), ""),
                new Row("`history`", bench.meshlake("history", "small"), ""));
    }
}
