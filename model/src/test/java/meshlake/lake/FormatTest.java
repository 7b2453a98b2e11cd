package meshlake.lake;

import static meshlake.lake.SampleLakes.commit;
import static meshlake.mesh.MeshChecks.assertSame;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import meshlake.storage.LocalFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The promises of docs/lake.md. */
class FormatTest {
    /** Written by the first release. It must open for ever, so never write it again. */
    private static final Path FORMAT_1 = Path.of("src/test/lakes/format-1");

    @Test
    void duckDbAloneAnswersTheQueriesOfTheManual(@TempDir Path lake) throws IOException, SQLException {
        List<Mesh> parts = SampleLakes.split(SampleLakes.mesh(4, 1), 3, 1);
        LakeWriter writer = LakeWriter.open(new LocalFolder(lake));
        commit(writer, parts);
        commit(
                writer,
                parts.stream()
                        .map(part -> SampleMeshes.mapped(part, point -> point.times(2)))
                        .toList());

        List<List<List<Object>>> answers = new ArrayList<>();
        try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = duck.createStatement()) {
            statement.execute("SET autoinstall_known_extensions = false; SET file_search_path = '" + lake + "'");
            for (String query : queriesIn(Path.of("../docs/lake.md"))) {
                answers.add(rows(statement.executeQuery(query)));
            }
            answers.add(rows(statement.executeQuery(
                    "SELECT count(DISTINCT id), count(u_2), count(U_0_) FROM 'node_fields/checkpoint=1/*.parquet'")));
        }

        assertThat(answers.get(0))
                .extracting(row -> List.of(row.get(0), row.get(3), row.get(5)))
                .containsExactly(List.of(0L, 384L, 0L), List.of(1L, 384L, 0L));
        assertThat(answers.get(1))
                .extracting(row -> row.subList(0, 2))
                .containsExactly(List.of("gas", 192L), List.of("solid", 192L));
        assertThat(answers.get(1))
                .allSatisfy(row -> assertThat((double) row.get(2)).isCloseTo(4, within(1e-13)));
        assertThat(answers.get(2)).containsExactly(List.of(384L));
        assertThat(answers.get(3)).containsExactly(List.of(125L, 125L, 125L));
    }

    @Test
    void opensALakeOfFormatOne() {
        Mesh mesh = SampleLakes.mesh(2, 1);
        Lake lake = Lake.open(new LocalFolder(FORMAT_1));
        Checkpoint latest = lake.latest();

        assertThat(SampleLakes.audit(lake.folder()).faults()).isEmpty();
        assertThat(lake.unpruned()).containsExactly(1);
        assertSame(latest.partition(1), SampleLakes.split(mesh, 2, 1).get(1));
        assertSame(latest.wholeMesh(), mesh);
        assertThat(latest.surfaces().get("walls")).usingRecursiveComparison().isEqualTo(Surface.of(mesh));
        assertThat(latest.manifest().event())
                .isEqualTo(new StageEvent(3, 0.25, "remesh", 1.5, "quality", 7, Map.of("pressure", 2e6)));
        assertThat(latest.manifest().state()).isEqualTo(Map.of("note", "é"));
        assertThat(latest.manifest().figures().region(1).cells()).isEqualTo(48);
    }

    private static List<String> queriesIn(Path manual) throws IOException {
        return Pattern.compile("(?s)```sql\\R(.*?)```")
                .matcher(Files.readString(manual))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    private static List<List<Object>> rows(ResultSet result) throws SQLException {
        List<List<Object>> rows = new ArrayList<>();
        while (result.next()) {
            List<Object> row = new ArrayList<>();
            for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                row.add(result.getObject(column));
            }
            rows.add(row);
        }
        return rows;
    }
}
