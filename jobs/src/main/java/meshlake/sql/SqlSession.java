package meshlake.sql;

import meshlake.store.SparkConnection;
import meshlake.store.UserPaths;
import org.apache.spark.sql.SparkSession;
import scala.Option;

/** The session for DataFrames. One that Meshlake has to make is made late, since that doubles the time to start. */
public interface SqlSession {
    SparkSession get();

    static SqlSession of(SparkSession given) {
        return () -> given;
    }

    static SqlSession of(SparkConnection connection) {
        return () -> {
            connection.spark();
            Option<SparkSession> existing = SparkSession.getDefaultSession();
            return existing.isDefined() && !existing.get().sparkContext().isStopped()
                    ? existing.get()
                    : SparkSession.builder()
                            // Spark would otherwise make a folder for its catalogue in the working one.
                            .config(
                                    "spark.sql.warehouse.dir",
                                    UserPaths.folder(System.getProperty("java.io.tmpdir"))
                                            .uri(""))
                            .getOrCreate();
        };
    }
}
