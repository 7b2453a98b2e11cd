package meshlake.cli;

import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;
import meshlake.Meshlake;
import meshlake.sql.SqlTables;
import meshlake.text.Csv;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "query",
        description = {
            "Run Spark SQL over a lake's tables, and print CSV.",
            "The tables are history, regions, patches, nodes, cells, faces, node_fields, cell_fields and face_fields."
                    + " Each has the column checkpoint."
        },
        footer = {"", "Example:", "  meshlake query star \"SELECT time, max_dihedral FROM history ORDER BY checkpoint\""
        })
final class QueryCommand implements Runnable {
    @Parameters(index = "0", paramLabel = "LAKE", description = "A lake, or LAKE@N for checkpoint N alone.")
    String name;

    @Parameters(index = "1", paramLabel = "SQL", description = "The query.")
    String sql;

    @Mixin
    SparkOptions spark;

    @Mixin
    Terminal terminal;

    @Override
    public void run() {
        try (Meshlake meshlake = spark.start(Meshlake.builder().notices(terminal::note))) {
            Dataset<Row> result = meshlake.query(name, sql);
            Iterator<Row> rows = result.toLocalIterator();
            terminal.out().println(Csv.line(Arrays.stream(result.columns())));
            while (!terminal.out().checkError() && rows.hasNext()) {
                Row row = rows.next();
                terminal.out().println(Csv.line(IntStream.range(0, row.size()).mapToObj(row::get)));
            }
        } catch (Exception failure) { // Spark throws checked exceptions that it does not declare.
            SqlTables.rethrowIfQueryIsWrong(failure);
            throw failure;
        }
    }
}
