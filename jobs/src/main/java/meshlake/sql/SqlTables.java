package meshlake.sql;

import static org.apache.spark.sql.functions.broadcast;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import meshlake.api.InputException;
import meshlake.lake.Lake;
import meshlake.lake.LakeTable;
import meshlake.lake.Manifest;
import meshlake.mesh.Field;
import meshlake.store.LakeArgument;
import meshlake.text.Spelling;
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

    private final Lake lake;
    private final List<Manifest> manifests;

    private SqlTables(Lake lake, List<Manifest> manifests) {
        this.lake = lake;
        this.manifests = manifests;
    }

    /** Of all checkpoints of a lake, or of {@code LAKE@N} alone. */
    public static SqlTables of(String name) {
        LakeArgument argument = LakeArgument.of(name);
        Lake lake = argument.open();
        OptionalInt number = argument.number();
        return new SqlTables(
                lake,
                number.isPresent() ? List.of(lake.checkpoint(number.getAsInt()).manifest()) : lake.history());
    }

    public Dataset<Row> table(SparkSession spark, String name) {
        List<LakeTable> present = Arrays.stream(LakeTable.values())
                .filter(table -> !holders(table).isEmpty())
                .toList();
        return view(
                spark,
                present.stream()
                        .filter(table -> table.id().equals(name))
                        .findFirst()
                        .orElseThrow(() -> new InputException(lake.folder() + " has no table \"" + name + "\". "
                                + Spelling.cure(
                                        name,
                                        present.stream().map(LakeTable::id).toList()))));
    }

    /** Runs a query in a session of its own. Only the tables that it mentions are opened. */
    public Dataset<Row> query(SparkSession parent, String sql) {
        SparkSession spark = parent.newSession();
        try {
            for (LakeTable table : LakeTable.values()) {
                if (Pattern.compile("(?i)\\b" + table.id() + "\\b").matcher(sql).find()
                        && !holders(table).isEmpty()) {
                    view(spark, table).createOrReplaceTempView(table.id());
                }
            }
            return spark.sql(sql);
        } catch (Exception failure) {
            // Spark throws checked exceptions that it does not declare.
            rethrowIfQueryIsWrong(failure);
            throw failure;
        }
    }

    /** Throws an {@link InputException} if the query itself is why it could not be parsed, resolved or evaluated. */
    public static void rethrowIfQueryIsWrong(Exception failure) {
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

    /** The checkpoints that still have files of a table. */
    private List<Manifest> holders(LakeTable table) {
        return manifests.stream()
                .filter(manifest -> !manifest.files(table).isEmpty())
                .filter(manifest -> LakeTable.RECORDS.contains(table) || !lake.isPruned(manifest.checkpoint()))
                .toList();
    }

    private Dataset<Row> view(SparkSession spark, LakeTable table) {
        List<Manifest> holders = holders(table);
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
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
        List<Row> writers = holders.stream()
                .map(manifest -> RowFactory.create(
                        manifest.checkpoint(), manifest.files(table).get(0).checkpoint()))
                .toList();
        StructType schema =
                new StructType().add(CHECKPOINT, DataTypes.IntegerType).add(WRITTEN_BY, DataTypes.IntegerType);
        String[] internal = Arrays.stream(stored.columns())
                .filter(column -> column.startsWith(Field.INTERNAL_PREFIX))
                .toArray(String[]::new);
        // Spark would fold a filter into a local list, and then no longer skip the files of other checkpoints by it.
        return broadcast(spark.createDataFrame(context.parallelize(writers, 1), schema))
                .join(stored.drop(internal), WRITTEN_BY)
                .drop(WRITTEN_BY);
    }

    private static String withoutGlobs(String path) {
        return path.replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0");
    }
}
