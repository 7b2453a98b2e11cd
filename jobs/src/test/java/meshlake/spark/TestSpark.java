package meshlake.spark;

import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.sql.SqlSession;
import meshlake.store.SparkConnection;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** One embedded Spark for all tests in a JVM. */
public final class TestSpark {
    private static JavaSparkContext spark;

    private TestSpark() {}

    public static synchronized JavaSparkContext get() {
        if (spark == null || spark.sc().isStopped()) {
            spark = SparkSetup.start("local[2]");
            spark.setLogLevel("ERROR");
        }
        return spark;
    }

    public static Engine engine() {
        return Engine.onSpark(TestSpark::get);
    }

    public static SparkSession session() {
        return SqlSession.of(SparkConnection.borrowing(get(), OptionalInt.empty()))
                .get();
    }

    /** Partitions of consecutive cells. */
    public static DistributedMesh inRuns(Mesh mesh, int partitions) {
        return divided(mesh, partitions, cell ->
                (int) ((long) cell * partitions / mesh.cells().count()));
    }

    /** The worst of divisions: each cell in a partition picked at random. */
    public static DistributedMesh atRandom(Mesh mesh, int partitions, long seed) {
        int[] partOf =
                new Random(seed).ints(mesh.cells().count(), 0, partitions).toArray();
        return divided(mesh, partitions, cell -> partOf[cell]);
    }

    private static DistributedMesh divided(Mesh mesh, int partitions, IntUnaryOperator partOf) {
        List<Mesh> pieces = IntStream.range(0, partitions)
                .mapToObj(partition -> Meshes.select(mesh, cell -> partOf.applyAsInt(cell) == partition))
                .toList();
        return DistributedMesh.scatter(engine(), pieces);
    }
}
