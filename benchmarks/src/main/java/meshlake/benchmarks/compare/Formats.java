package meshlake.benchmarks.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/** The remeshed gas written from a lake to each format, and read again. */
record Formats(Bench bench, Gas gas) {
    private static final List<String> EXTENSIONS =
            List.of(".msh", ".vtu", ".vtk", ".meshb", ".arrow", ".mesh", ".su2", ".inp");
    private static final String LAKE = "gas";

    Table table() throws IOException {
        int cells = gas.fine().cells().count();
        bench.meshlake("convert", Gas.FINE, LAKE);
        Table table = new Table("Files", Table.format("%,d cells", cells), "MB", "Seconds to write", "Seconds to read");
        for (String extension : EXTENSIONS) {
            String file = "written" + extension;
            Cost writing = bench.meshlake("convert", LAKE, file);
            Cost reading = bench.meshlake("info", file);
            String megabytes = Table.format("%.0f", Files.size(bench.file(file)) / 1e6);
            table.add("`" + extension + "`", megabytes, writing.time(), reading.time());
        }
        return table;
    }
}
