package meshlake;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import meshlake.api.InputException;
import meshlake.cache.CacheScope;
import meshlake.casefile.CaseFile;
import meshlake.format.io.ReadOptions;
import meshlake.mesh.TriangleSoup;
import meshlake.run.Run;
import meshlake.spark.DistributedMesh;
import meshlake.sql.DataFrameImport;
import meshlake.sql.SqlSession;
import meshlake.sql.SqlTables;
import meshlake.stage.QualityReport;
import meshlake.stage.VolumeMeshing;
import meshlake.store.MeshSource;
import meshlake.store.SparkConnection;
import meshlake.store.SurfaceSource;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The entry point: reads meshes and lakes, and runs cases.
 *
 * <pre>{@code
 * try (Meshlake meshlake = Meshlake.on(spark)) {
 *     TetMesh fine = meshlake.read("grain.msh").remesh(new RemeshOptions().size(0.005));
 *     fine.cells().groupBy("region").count().show();
 *     fine.write("fine.vtu");
 * }
 * }</pre>
 *
 * <p>Bad input gives an {@link InputException} that names the cause. In a caller's session, Meshlake changes no setting
 * and releases only what it cached itself. Use an instance, and its meshes, from one thread at a time.
 */
public final class Meshlake implements AutoCloseable {
    private static final long DEFAULT_MAX_CELLS = 200_000_000;

    final SparkConnection connection;
    final Consumer<String> notices;
    final long maxCells;

    private final ReadOptions reading;
    private final SqlSession sql;
    private final Set<TetMesh> meshes = new LinkedHashSet<>();
    private boolean closed;

    private Meshlake(Builder settings, SparkConnection connection, SqlSession sql) {
        this.connection = connection;
        this.sql = sql;
        notices = settings.notices;
        maxCells = settings.maxCells;
        reading = new ReadOptions(settings.labelField, notices);
    }

    /** Works in the caller's session, with the default settings. */
    public static Meshlake on(SparkSession spark) {
        return builder().on(spark);
    }

    /** For other settings, or for a Spark that Meshlake starts itself. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * A mesh file, the latest checkpoint of a lake, or {@code LAKE@N} for checkpoint N. Its cells are read when they are
     * first needed. A name with a scheme is a Hadoop URI, and any other is local.
     */
    public TetMesh read(String name) {
        return call(() -> new TetMesh(this, name, MeshSource.of(name, reading)));
    }

    /** As below, with no patches given: the outer faces become {@code boundary}, and those between regions {@code interface}. */
    public TetMesh fromDataFrames(Dataset<Row> nodes, Dataset<Row> cells) {
        return assemble(nodes, cells, null);
    }

    /**
     * A mesh from tables like those that {@link TetMesh} gives. Ids are kept. Any further column of numbers, or of arrays
     * of numbers, becomes a field. As with a file, the driver holds the whole mesh and checks it.
     *
     * @param nodes {@code id}, {@code x}, {@code y} and {@code z}
     * @param cells {@code id}, the node ids {@code n0} to {@code n3} and, optionally, {@code region}
     * @param faces the node ids {@code n0} to {@code n2}, and {@code patch}
     */
    public TetMesh fromDataFrames(Dataset<Row> nodes, Dataset<Row> cells, Dataset<Row> faces) {
        return assemble(nodes, cells, faces);
    }

    /** Fills a closed surface with cells of one edge length, and gives it new triangles of that length. */
    public TetMesh fill(String surface, double size) {
        return fill(surface, new FillOptions().size(size));
    }

    /** Fills a closed surface, keeping its triangles and taking the size from them. */
    public TetMesh fillKeepingSurface(String surface) {
        return fill(surface, new FillOptions().keepSurface(true));
    }

    /** Fills a closed surface from a file. The notices say what was mended, and set the volume and area beside the surface's. */
    public TetMesh fill(String surface, FillOptions options) {
        options.requireConsistent();
        return call(() -> {
            TriangleSoup triangles = SurfaceSource.read(surface, reading);
            connection.startEarly();
            VolumeMeshing meshing = new VolumeMeshing(
                    surface,
                    triangles,
                    options.angle,
                    null,
                    options.scale,
                    connection.engine(),
                    connection::partitionsFor,
                    maxCells);
            DistributedMesh mesh = options.keepSurface
                    ? meshing.keepingSurface(notices)
                    : meshing.atSize(options.size, options.tolerance, notices);
            QualityReport.report(mesh).forEach(notices);
            return new TetMesh(this, surface, new MeshSource.Computed(mesh), Provenance.NONE.withNewCells("mesh"));
        });
    }

    /**
     * Opens a file or a lake for writing. Doing so before the work refuses a wrong place at once, and lets the lake's
     * history time that work.
     */
    public MeshOutput output(String name) {
        return call(() -> new MeshOutput(this, name));
    }

    /** Runs a case file, or an openMotor {@code .ric} file, into a new lake, or resumes its run in an existing one. */
    public RunResult run(String caseFile, String lake) {
        return run(caseFile, lake, new RunOptions());
    }

    /** As above, with options. */
    public RunResult run(String caseFile, String lake, RunOptions options) {
        return call(() -> {
            CaseFile read = CaseFile.read(caseFile, notices);
            try (SolverJars jars = new SolverJars(options.jars)) {
                jars.sendWith(connection);
                Run.Outcome outcome = new Run(read, lake, connection, maxCells, options.progress(notices))
                        .execute(reading, options.from);
                return new RunResult(outcome.step(), outcome.time(), outcome.reachedEnd());
            }
        });
    }

    /** Writes the case that an openMotor {@code .ric} file stands for. It never replaces a file, which may have been edited. */
    public void convertMotor(String motorFile, String caseFile) {
        call(() -> {
            CaseFile.writeFromOpenMotor(motorFile, caseFile, notices);
            return this;
        });
    }

    /**
     * One of a lake's tables, such as {@code history} or {@code cells}, with the column {@code checkpoint}. It is read from
     * the lake's files, so it outlasts this object.
     *
     * @param lake a lake, or {@code LAKE@N} for checkpoint N alone
     */
    public Dataset<Row> table(String lake, String table) {
        return call(() -> SqlTables.of(lake).table(sql.get(), table));
    }

    /** The result of Spark SQL over a lake's {@link #table tables}. The caller's own views are neither seen nor changed. */
    public Dataset<Row> query(String lake, String query) {
        return call(() -> SqlTables.of(lake).query(sql.get(), query));
    }

    /** Closes all of its meshes, and stops Spark if Meshlake started it. */
    @Override
    public void close() {
        closed = true;
        try (connection) {
            List.copyOf(meshes).forEach(TetMesh::close);
        }
    }

    /** Runs one operation. What it caches is released, unless a mesh holds it. */
    <T> T call(Supplier<T> operation) {
        if (closed) {
            throw new IllegalStateException("This Meshlake has been closed.");
        }
        try {
            return CacheScope.within(operation);
        } catch (Exception failure) {
            // Spark wraps what a task throws, in checked exceptions that it does not declare.
            InputException mistake = ExceptionUtils.throwableOfType(failure, InputException.class);
            if (mistake != null) {
                throw mistake;
            }
            throw failure;
        }
    }

    SparkSession session() {
        return sql.get();
    }

    void opened(TetMesh mesh) {
        meshes.add(mesh);
    }

    void closed(TetMesh mesh) {
        meshes.remove(mesh);
    }

    private TetMesh assemble(Dataset<Row> nodes, Dataset<Row> cells, @Nullable Dataset<Row> faces) {
        return call(() -> new TetMesh(
                this,
                DataFrameImport.NAME,
                new MeshSource.InMemory(DataFrameImport.read(nodes, cells, faces, notices))));
    }

    /** The settings that all operations share. */
    public static final class Builder {
        private OptionalInt partitions = OptionalInt.empty();
        private long maxCells = DEFAULT_MAX_CELLS;
        private @Nullable String labelField;
        private Consumer<String> notices =
                notice -> LoggerFactory.getLogger(Meshlake.class).warn(notice);

        private Builder() {}

        /** The number of partitions to work in. By default it is a lake's own, or follows from the number of cells. */
        public Builder partitions(int count) {
            partitions = OptionalInt.of(Arguments.partitionCount(count));
            return this;
        }

        /** Refuses to make more cells than this, which catches a size in the wrong unit. The default is 200 million. */
        public Builder maxCells(long count) {
            maxCells = count;
            return this;
        }

        /** The cell array of a mesh file that holds its region and patch tags, if not the usual one. */
        public Builder labels(String name) {
            labelField = name;
            return this;
        }

        /** Gets each line that the command line would print on standard error. By default they are logged as warnings. */
        public Builder notices(Consumer<String> listener) {
            notices = listener;
            return this;
        }

        /** Works in the caller's session, and leaves it running. */
        public Meshlake on(SparkSession spark) {
            return new Meshlake(
                    this,
                    SparkConnection.borrowing(JavaSparkContext.fromSparkContext(spark.sparkContext()), partitions),
                    SqlSession.of(spark));
        }

        /**
         * Starts Spark when it is first needed, unless this JVM has one running. The master is the one that spark-submit
         * named, or else all local cores.
         */
        public Meshlake start() {
            return connectingTo(new SparkConnection(null, partitions, notices));
        }

        /**
         * As {@link #start()}, but works on this JVM's own threads until a mesh takes a twentieth of the heap, as the command line does.
         * That is faster and gives the same bits. It suits a program that holds few meshes at once, since threads cannot spill to disk.
         */
        public Meshlake startOnThreads() {
            return connectingTo(SparkConnection.preferringThreads(null, partitions, notices));
        }

        /** As {@link #start()}, with a master's URL. */
        public Meshlake start(String master) {
            return connectingTo(new SparkConnection(master, partitions, notices));
        }

        private Meshlake connectingTo(SparkConnection connection) {
            return new Meshlake(this, connection, SqlSession.of(connection));
        }
    }
}
