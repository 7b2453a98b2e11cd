package meshlake.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jar under spark-submit, with executors in JVMs of their own. It also runs on the older Sparks. */
class ExecutorsTest {
    @TempDir
    Path folder;

    @Test
    void givesTheBitsOfEmbeddedSpark() throws Exception {
        Workload.writeTo(folder);
        submit("local-cluster[2,1,1024]", Workload.command("", "lake")).succeed();

        assertThat(Workload.Result.of(folder, "lake", Map.of())).isEqualTo(Workload.expected());
        assertThat(submit("local[2]", "query", "lake@0", "SELECT count(*) AS n FROM cells")
                        .succeed())
                .isEqualTo("n\n1296\n");
    }

    private Program submit(String master, String... arguments) throws Exception {
        return new SparkSubmit(folder, "--master", master).start(Release.jar().toString(), arguments);
    }
}
