package meshlake;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import meshlake.format.MeshFiles;
import meshlake.mesh.SampleMeshes;
import meshlake.spark.TestSpark;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A caller's session with Kryo, in which no cached partition fits in memory and so all are serialized to disk. */
class KryoSessionTest {
    @TempDir
    Path folder;

    @Test
    void aRunGivesTheSameBitsAsWithJavaSerialization() throws IOException {
        MeshFiles.write(
                SampleMeshes.withRegions(SampleMeshes.cube(4), c -> c.x() < 0.5 ? 1 : 2, "gas", "solid"),
                folder.resolve("cube.vtu"));
        Files.writeString(folder.resolve("case.toml"), """
                mesh = "cube.vtu"
                time = {step = 0.05, end = 0.05}
                patch.interface = {motion = "normal", speed = 1, into = "solid"}
                remesh.every = 1
                solver.transport = {field = "dye", blob = [0.2, 0.5, 0.5, 0.4]}
                """);
        byte[] expected = run(TestSpark.session(), "java");
        TestSpark.session().stop();

        SparkSession kryo = SparkSession.builder()
                .master("local[2]")
                .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .config("spark.storage.unrollMemoryThreshold", "4000000000")
                .config("spark.ui.enabled", "false")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.sql.warehouse.dir", folder.toString())
                .getOrCreate();
        try {
            assertThat(run(kryo, "kryo")).isEqualTo(expected);
        } finally {
            kryo.stop();
        }
    }

    private byte[] run(SparkSession spark, String name) throws IOException {
        String lake = folder.resolve(name).toString();
        try (Meshlake meshlake =
                Meshlake.builder().partitions(2).notices(notice -> {}).on(spark)) {
            meshlake.run(folder.resolve("case.toml").toString(), lake);
            TetMesh divided = meshlake.read(lake)
                    .partition(new PartitionOptions().partitions(3))
                    .mesh();
            assertThat(divided.cells().count()).isEqualTo(divided.distributed().cellCount());
            divided.write(lake + ".vtu");
        }
        return Files.readAllBytes(Path.of(lake + ".vtu"));
    }
}
