package meshlake.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Metrics are made by many exchanges between partitions, all of which must cross from one executor to another. */
class AdaptationTest {
    private static final String CASE = """
            mesh = "cube.msh"
            time = {step = 0.05, end = 0.05}
            size = {adapt = "smoke", cells = 2000, keep_stretch = true}
            solver.transport = {field = "smoke", blob = [0.4, 0.5, 0.5, 0.3], velocity = [1, 0, 0]}
            """;

    @TempDir
    Path folder;

    @Test
    void aMeshThatFollowsAFieldHasTheBitsOfEmbeddedSpark() throws Exception {
        Workload.writeTo(folder);
        Files.writeString(folder.resolve(Workload.CASE), CASE);

        try (Program onExecutors = new SparkSubmit(folder, "--master", "local-cluster[2,1,1024]")
                .conf("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .start(Release.jar().toString(), Workload.command("", "lake"))) {
            Release.run(folder, Workload.command("", "embedded", "--master", "local[2]"));
            onExecutors.succeed();
        }

        Workload.Result result = Workload.Result.of(folder, "lake", Map.of());
        assertThat(result.history()).contains(",remesh,");
        assertThat(result).isEqualTo(Workload.Result.of(folder, "embedded", Map.of()));
    }
}
