package meshlake;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import meshlake.api.InputException;
import meshlake.format.MeshFiles;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import meshlake.spark.TestSpark;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The library, in a caller's session. */
class MeshlakeTest {
    private static final Mesh CUBE = SampleMeshes.shaken(
            SampleMeshes.withRegions(SampleMeshes.cube(4), c -> c.x() < 0.5 ? 1 : 2, "gas", "solid"), 0.03, 1);

    private final SparkSession spark = TestSpark.session();
    private final List<String> notices = new ArrayList<>();
    private final Meshlake meshlake =
            Meshlake.builder().partitions(3).notices(notices::add).on(spark);

    @TempDir
    Path folder;

    @BeforeEach
    void writeCube() {
        MeshFiles.write(CUBE, folder.resolve("cube.vtu"));
    }

    @AfterEach
    void close() {
        meshlake.close();
    }

    @Test
    void dataFramesInAnyOrderMakeAMeshWithTheirIdsNamesAndFields() {
        TetMesh cube = meshlake.read(path("cube.vtu"));
        Dataset<Row> nodes = spreadIds(cube.nodes(), "id").withColumn("velocity", expr("array(x, y, z)"));
        Dataset<Row> cells =
                spreadIds(cube.cells(), "id", "n0", "n1", "n2", "n3").withColumn("label", col("id"));
        Dataset<Row> faces = spreadIds(cube.faces(), "n0", "n1", "n2").withColumn("flux", expr("n0 + n1 + n2 + 0.5d"));

        TetMesh copy = meshlake.fromDataFrames(
                nodes.unionByName(nodes.limit(1).withColumn("id", lit(3L))),
                cells.withColumn("note", lit("text")),
                faces);

        assertThat(rows(copy.nodes())).hasSize(125).isEqualTo(rows(nodes));
        assertThat(rows(copy.cells().drop("part"))).hasSize(384).isEqualTo(rows(cells.drop("part")));
        String corners = "array_sort(array(n0, n1, n2))";
        assertThat(rows(copy.faces().selectExpr(corners, "patch", "flux")))
                .hasSize(224)
                .isEqualTo(rows(faces.selectExpr(corners, "patch", "flux")));
        assertThat(notices).singleElement().asString().contains("note", "left out");
        assertThat(copy.refine(1).nodes().where("velocity = array(x, y, z)").count())
                .isEqualTo(9 * 9 * 9);
    }

    @Test
    void wrongDataFramesAreRefusedWithTheColumnOrTheId() {
        Dataset<Row> nodes = spark.sql("VALUES (1, 0, 0, 0), (2, 1, 0, 0), (3, 0, 1, 0), (4, 0, 0, 1)")
                .toDF("id", "x", "y", "z");
        Dataset<Row> cells = spark.sql("SELECT 7 id, 1 n0, 2 n1, 3 n2, 4 n3");

        assertThat(rows(meshlake.fromDataFrames(nodes, cells).faces().select("cell", "patch")))
                .containsExactly(Collections.nCopies(4, "[7,boundary]").toArray(String[]::new));
        assertRefused(nodes.drop("z"), cells, "nodes need a column z");
        assertRefused(nodes.union(nodes.limit(1)), cells, "two nodes have the id 1");
        assertRefused(nodes.where("id < 4"), cells, "the cell 7 has the node 4");
        assertRefused(nodes, cells.withColumn("id", lit(-1)), "column id of the cells must hold whole numbers");
        assertRefused(nodes.withColumn("x", expr("nullif(x, 1)")), cells, "column x of the nodes must hold numbers");
        assertRefused(nodes.withColumn("x", lit(Double.NaN)), cells, "DataFrames: ");
        assertRefused(nodes.withColumn("v", expr("sequence(1, id)")), cells, "as many numbers in each row");
        assertRefused(nodes, cells.limit(0), "DataFrames: ");
    }

    @Test
    void operationsChainAndLeaveTheirInputsUsable() {
        TetMesh cube = meshlake.read(path("cube.vtu"));
        TetMesh old = meshlake.fromDataFrames(
                cube.nodes(), cube.cells().withColumn("density", expr("if(region = 'gas', 1d, 3d)")), cube.faces());

        TetMesh fine = cube.remesh(new RemeshOptions().size(0.15)).smooth();
        TransferResult transfer = old.transferTo(fine);
        PartitionResult divided = transfer.mesh().partition(new PartitionOptions().partitions(5));
        long cells = fine.distributed().cellCount();
        fine.close();
        transfer.mesh().close();
        divided.mesh().write(path("lake"));

        assertThat((double) cells).isCloseTo(6 * Math.sqrt(2) / Math.pow(0.15, 3), withinPercentage(25));
        assertThat(transfer.totals().get(0).after()).isCloseTo(2, within(1e-13));
        assertThat(divided.imbalance()).isLessThan(1.03);
        assertThat(divided.mesh().cells().select("part").distinct().count()).isEqualTo(5);
        assertThat(meshlake.read(path("lake")).distributed().cellCount()).isEqualTo(cells);
        assertThat(rows(meshlake.query(path("lake"), "SELECT count(DISTINCT part) FROM cells")))
                .containsExactly("[5]");
        assertThat(cube.distributed().cellCount()).isEqualTo(384);
        assertThatThrownBy(fine::cells).hasMessageContaining("closed");
    }

    @Test
    void aMistakeThatATaskFindsIsAnInputException() {
        assertThatThrownBy(() -> meshlake.read(path("cube.vtu")).remesh(new RemeshOptions().sizeField("absent")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("absent");
    }

    @Test
    void aRunReleasesAllOfItsOwnDataAndNoneOfTheCallers() throws IOException {
        JavaRDD<Integer> callers =
                TestSpark.get().parallelize(List.of(1, 2, 3), 2).map(n -> n * n);
        callers.rdd().localCheckpoint().count();
        spark.range(2).createOrReplaceTempView("history");
        Object settings = spark.conf().getAll();
        List<Double> shares = new ArrayList<>();
        Files.writeString(folder.resolve("case.toml"), """
                mesh = "cube.vtu"
                time = {step = 0.01, end = 0.02}
                patch.interface = {motion = "normal", speed = 1, into = "solid"}
                remesh.every = 1
                solver.transport = {field = "dye", blob = [0.2, 0.5, 0.5, 0.4]}
                """);

        RunResult result = meshlake.run(
                path("case.toml"), path("lake"), new RunOptions().onProgress((share, status) -> shares.add(share)));
        meshlake.read(path("lake")).refine(1).partition(new PartitionOptions().partitions(2));
        meshlake.close();

        assertThat(result).isEqualTo(new RunResult(2, 0.02, true));
        assertThat(shares).isSorted().startsWith(0.0).endsWith(1.0);
        assertThat(cachedSince(callers.id())).containsExactly(callers.id());
        assertThat(callers.collect()).containsExactly(1, 4, 9);
        try (Meshlake again = Meshlake.on(spark)) {
            assertThat(again.table(path("lake"), "regions")
                            .where("name = 'gas'")
                            .selectExpr("max(volume)")
                            .first()
                            .getDouble(0))
                    .isCloseTo(0.52, within(1e-9));
            assertThat(again.query(path("lake"), "SELECT max(step) FROM history")
                            .first()
                            .getLong(0))
                    .isEqualTo(2);
            assertThatThrownBy(() -> again.table(path("lake"), "histroy"))
                    .hasMessageContaining("Did you mean \"history\"");
        }
        assertThat(spark.table("history").count()).isEqualTo(2);
        assertThat((Object) spark.conf().getAll()).isEqualTo(settings);
    }

    private List<Integer> cachedSince(int first) {
        return TestSpark.get().getPersistentRDDs().keySet().stream()
                .filter(id -> id >= first)
                .toList();
    }

    private void assertRefused(Dataset<Row> nodes, Dataset<Row> cells, String complaint) {
        assertThatThrownBy(() -> meshlake.fromDataFrames(nodes, cells))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(complaint);
    }

    /** Gives the ids gaps and the opposite order. */
    private static Dataset<Row> spreadIds(Dataset<Row> table, String... columns) {
        Dataset<Row> spread = table;
        for (String column : columns) {
            spread = spread.withColumn(column, expr("10000000000 - 7 * " + column));
        }
        return spread;
    }

    private static List<String> rows(Dataset<Row> table) {
        return table.collectAsList().stream().map(Row::toString).sorted().toList();
    }

    private String path(String name) {
        return folder.resolve(name).toString();
    }
}
