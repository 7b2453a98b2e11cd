package meshlake.store;

import static org.apache.spark.sql.functions.broadcast;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import meshlake.api.InputException;
import meshlake.lake.Lake;
import meshlake.lake.LakeTable;
import meshlake.lake.Manifest;
import meshlake.mesh.Field;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkThrowable;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * A lake's tables as views for Spark SQL. They hold only the files that manifests list, and have the rows of every
 * checkpoint under its own number, also where it reuses an earlier one's files.
 */
public final class SqlTables {
    private static final String CHECKPOINT = "checkpoint";
    private static final String WRITTEN_BY = "_written_by";

    private SqlTables() {}

    /** Runs a query on the given checkpoints. Only the tables that it mentions are opened. */
    public static Dataset<Row> query(SparkConnection connection, Lake lake, IntStream checkpoints, String sql) {
        JavaSparkContext context = connection.spark();
        SparkSession spark = SparkSession.builder()
                // Spark would otherwise make a folder for its catalogue in the working one.
                .config(
                        "spark.sql.warehouse.dir",
                        UserPaths.folder(System.getProperty("java.io.tmpdir")).uri(""))
                .getOrCreate()
                .newSession();
        List<Manifest> manifests = checkpoints.mapToObj(lake::manifest).toList();
        for (LakeTable table : LakeTable.values()) {
            if (Pattern.compile("(?i)\\b" + table.id() + "\\b").matcher(sql).find()) {
                List<Manifest> holders = manifests.stream()
                        .filter(manifest -> !manifest.files(table).isEmpty())
                        .filter(manifest -> LakeTable.RECORDS.contains(table) || !lake.isPruned(manifest.checkpoint()))
                        .toList();
                if (!holders.isEmpty()) {
                    view(spark, context, lake, table, holders).createOrReplaceTempView(table.id());
                }
            }
        }
        return spark.sql(sql);
    }

    /** Throws an {@link InputException} if the query itself is why it could not be parsed, resolved or evaluated. */
    public static void blameQuery(Exception failure) {
        for (Throwable cause : ExceptionUtils.getThrowableList(failure)) {
            // SQLSTATE classes 22 and 42 are faults of data and of syntax.
            if (cause instanceof AnalysisException
                    || (cause instanceof SparkThrowable known
                            && String.valueOf(known.getSqlState()).matches("[24]2.*"))) {
                String reason = String.valueOf(cause.getMessage())
                        .strip()
                        .lines()
                        .findFirst()
                        .orElse("");
                String cure = reason.contains("TABLE_OR_VIEW_NOT_FOUND")
                        ? Arrays.stream(LakeTable.values())
                                .map(LakeTable::id)
                                .collect(Collectors.joining(
                                        ", ", "\nThe tables, where the lake has data for them, are ", "."))
                        : "";
                throw new InputException("The query cannot be run: " + reason + cure, failure);
            }
        }
    }

    private static Dataset<Row> view(
            SparkSession spark, JavaSparkContext context, Lake lake, LakeTable table, List<Manifest> holders) {
        String[] files = holders.stream()
                .flatMap(manifest -> manifest.files(table).stream())
                .map(file -> withoutGlobs(lake.folder().uri(file.path())))
                .distinct()
                .toArray(String[]::new);
        Dataset<Row> stored = spark.read()
                .option("basePath", lake.folder().uri(table.id()))
                .option("mergeSchema", table == LakeTable.HISTORY || table.id().endsWith("_fields"))
                .option("parquet.page.verify-checksum.enabled", true)
                .parquet(files)
                .withColumnRenamed(CHECKPOINT, WRITTEN_BY);
        List<Row> users = holders.stream()
                .map(manifest -> RowFactory.create(
                        manifest.checkpoint(), manifest.files(table).get(0).checkpoint()))
                .toList();
        StructType schema =
                new StructType().add(CHECKPOINT, DataTypes.IntegerType).add(WRITTEN_BY, DataTypes.IntegerType);
        String[] internal = Arrays.stream(stored.columns())
                .filter(column -> column.startsWith(Field.INTERNAL_PREFIX))
                .toArray(String[]::new);
        // Spark would fold a filter into a local list, and then no longer skip the files of other checkpoints by it.
        return broadcast(spark.createDataFrame(context.parallelize(users, 1), schema))
                .join(stored.drop(internal), WRITTEN_BY)
                .drop(WRITTEN_BY);
    }

    private static String withoutGlobs(String path) {
        return path.replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0");
    }
}
