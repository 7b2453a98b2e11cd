package meshlake.cli;

import static meshlake.cli.Outcome.linesOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import meshlake.geometry.Vec3;
import meshlake.lake.Lake;
import meshlake.lake.LakeTable;
import meshlake.lake.LakeWriter;
import meshlake.lake.SampleLakes;
import meshlake.lake.StageEvent;
import meshlake.mesh.Field;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import meshlake.storage.LocalFolder;
import meshlake.text.Csv;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Queries of a pruned lake with a killed run's leftovers, in which a cube's side "burning" is at x = 1 + step. */
class QueryCommandTest {
    @TempDir
    Path lake;

    @BeforeEach
    void run() throws IOException {
        Mesh cube = SampleMeshes.withPatch(SampleMeshes.cube(2), "burning", centre -> centre.x() == 1)
                .withField(Field.scalar("heat", Field.Location.NODE, new double[27]))
                .withField(Field.scalar(Field.INTERNAL_PREFIX + "size", Field.Location.NODE, new double[27]));
        LakeWriter writer = LakeWriter.open(new LocalFolder(lake));
        for (int number = 0; number < 5; number++) {
            int step = (number + 1) / 2;
            StageEvent event = number == 2 || number == 4
                    ? StageEvent.of(step, 0.5 * step, "remesh", 2).withRemesh("quality", 10)
                    : StageEvent.of(step, 0.5 * step, "propagate", 1);
            Mesh moved = SampleMeshes.mapped(cube, point -> point.plus(new Vec3(step, 0, 0)));
            SampleLakes.commit(
                    writer,
                    SampleLakes.split(moved, 1, 1),
                    event.withValues(Map.of("pressure", 10.0 * number)),
                    Map.of(),
                    Map.of());
        }
        linesOf("prune", lake);
        for (LakeTable table : List.of(LakeTable.HISTORY, LakeTable.NODES, LakeTable.CELLS)) {
            Path unfinished = Files.createDirectories(lake.resolve(table.id() + "/checkpoint=5"));
            Files.copy(file(4, table), unfinished.resolve("part-00000-abc.parquet"));
        }
    }

    @Test
    void sparkAndDuckDbGiveTheSameAnswersToTheQuestionsOfTheManual() throws IOException, SQLException {
        List<String> blocks = Pattern.compile("(?s)```sql\\R(.*?)```")
                .matcher(Files.readString(Path.of("../docs/looking.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
        List<List<String>> answers = new ArrayList<>();
        try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = duck.createStatement()) {
            statement.execute("SET autoinstall_known_extensions = false; SET file_search_path = '" + lake + "'");
            statement.execute(blocks.get(blocks.size() - 1));
            for (String question : blocks.subList(0, blocks.size() - 1)) {
                List<String> answer = linesOf("query", lake, question);
                assertThat(csv(statement.executeQuery(question))).as(question).isEqualTo(answer);
                answers.add(answer.subList(1, answer.size()));
            }
        }

        assertThat(answers)
                .containsExactly(
                        List.of("0,0.0,0.0,0.0", "1,0.5,0.0,20.0", "2,1.0,0.0,40.0"),
                        List.of("quality,2,20,4.0"),
                        List.of("0,domain,48"),
                        List.of("0,1.0", "2,2.0", "4,3.0"));
    }

    @Test
    void internalFieldsAreHidden() {
        assertThat(linesOf("query", lake, "SELECT * FROM node_fields LIMIT 0")).containsExactly("checkpoint,id,heat");
    }

    @Test
    void aFilterOnTheCheckpointSkipsTheFilesOfOthers() throws IOException {
        Files.writeString(file(2, LakeTable.NODES), "unreadable");

        assertThat(linesOf("query", lake, "SELECT min(x) AS x FROM nodes WHERE checkpoint = 4"))
                .containsExactly("x", "2.0");
    }

    private Path file(int checkpoint, LakeTable table) {
        return lake.resolve(Lake.open(new LocalFolder(lake))
                .manifest(checkpoint)
                .files(table)
                .get(0)
                .path());
    }

    private static List<String> csv(ResultSet result) throws SQLException {
        ResultSetMetaData columns = result.getMetaData();
        List<String> lines = new ArrayList<>();
        for (boolean header = true; header || result.next(); header = false) {
            List<Object> row = new ArrayList<>();
            for (int column = 1; column <= columns.getColumnCount(); column++) {
                row.add(header ? columns.getColumnLabel(column) : result.getObject(column));
            }
            lines.add(Csv.line(row.stream()));
        }
        return lines;
    }
}
