package meshlake.benchmarks.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import meshlake.benchmarks.Samples;
import meshlake.benchmarks.compare.StepCosts.Stage;
import meshlake.lake.Manifest;

/** How the cost of a step on Spark grows with the mesh and with the partitions. */
record Scaling(Bench bench, int cells) {
    private static final int MOST_PARTITIONS = 512;

    /** The first duct is a cube of this side. */
    private static final double DUCT_WIDTH = 4;

    /** A burn-back with the same number of cells in a partition each time. */
    Table driver() throws IOException {
        Table table = new Table(
                "The driver",
                "Partitions",
                "Cells",
                "Seconds",
                "Jobs",
                "Tasks",
                "Driver's seconds",
                "MB gathered",
                "MB broadcast");
        for (int partitions = MOST_PARTITIONS / 64; partitions <= MOST_PARTITIONS; partitions *= 8) {
            String name = "star-" + partitions;
            double edge = Samples.edgeFor(Samples.star(), (double) cells * partitions / MOST_PARTITIONS);
            bench.meshlake("remesh", Samples.STAR, name, "--size", edge);
            StepCosts costs = run(name, partitions, Table.format("""
                    time = {step = %s, end = %s}
                    size.edge = %s
                    patch.burning = {motion = "normal", speed = 1, into = "solid"}
                    """, edge / 4, edge, edge));
            table.add(
                    "" + partitions,
                    cellsIn(name),
                    Table.format(
                            "%.1f",
                            Arrays.stream(Stage.values())
                                    .mapToDouble(costs::seconds)
                                    .sum()),
                    Table.format("%.0f", costs.jobs()),
                    Table.format("%,.0f", costs.tasks()),
                    Table.format("%.2f", costs.driverSeconds()),
                    Table.format("%.1f", costs.megabytesIn()),
                    Table.format("%.1f", costs.megabytesOut()));
        }
        return table;
    }

    /** One body among cells of one size, in a duct of two lengths. Has no rows if Gmsh is not installed. */
    Table smallBody() throws IOException {
        Table table = new Table(
                "A small body", "Cells", "Partitions", "`propagate`", "`remesh`", "`smooth`", "Driver's seconds");

        double edge = Double.NaN;
        for (int lengths : new int[] {1, 10}) {
            String name = "duct-" + lengths;
            if (bench.peer(
                            Peer.GMSH,
                            "-3",
                            Samples.ROOT.resolve("benchmarks/cases/duct/duct.geo"),
                            "-setnumber",
                            "length",
                            lengths * DUCT_WIDTH,
                            "-o",
                            name + ".msh")
                    .isEmpty()) {
                return table;
            }
            edge = lengths == 1 ? Samples.edgeFor(bench.read(name + ".msh"), cells) : edge;
            bench.meshlake("remesh", name + ".msh", name, "--size", edge);
            int partitions = last(name).partitions();
            StepCosts costs = run(name, partitions, Table.format("""
                    time = {step = 0.1, end = 0.6}
                    size.edge = %s
                    patch.body = {motion = "rigid", centre = [0, 0, 0], velocity = [1, 0, 0], spin = [0, 3, 0]}
                    """, edge));
            table.add(
                    cellsIn(name),
                    "" + partitions,
                    Table.format("%.1f", costs.seconds(Stage.PROPAGATE)),
                    Table.format("%.1f", costs.seconds(Stage.REMESH)),
                    Table.format("%.1f", costs.seconds(Stage.SMOOTH)),
                    Table.format("%.2f", costs.driverSeconds()));
        }
        return table;
    }

    private StepCosts run(String lake, int partitions, String settings) throws IOException {
        Path log = Files.createDirectory(bench.file(lake + "-events"));
        Files.writeString(bench.file("case.toml"), "mesh = \"" + lake + "\"\ncheckpoint.every = 1000\n" + settings);
        bench.meshlakeIn(
                StepCosts.options(log), "run", "case.toml", "--lake", lake + "-run", "--partitions", partitions);
        return StepCosts.read(log);
    }

    private String cellsIn(String lake) {
        return Table.format("%,d", last(lake).figures().whole().cells());
    }

    private Manifest last(String lake) {
        List<Manifest> history = bench.history(lake);
        return history.get(history.size() - 1);
    }
}
