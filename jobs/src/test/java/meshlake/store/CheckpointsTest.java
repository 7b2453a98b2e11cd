package meshlake.store;

import static meshlake.mesh.MeshChecks.assertSame;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import meshlake.lake.Checkpoint;
import meshlake.lake.LakeWriter;
import meshlake.lake.MeshStatistics;
import meshlake.lake.SampleLakes;
import meshlake.lake.StageEvent;
import meshlake.mesh.Cells;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import meshlake.spark.DistributedMesh;
import meshlake.spark.TestSpark;
import meshlake.storage.HadoopFolder;
import meshlake.storage.LocalFolder;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointsTest {
    private final Mesh mesh = SampleLakes.mesh(4, 1);

    @TempDir
    Path path;

    @Test
    void partitionsComeBackBitForBitThroughHadoop() {
        List<Mesh> partitions = new ArrayList<>(SampleLakes.split(mesh, 3, 1));
        partitions.add(1, Meshes.emptied(mesh));
        Checkpoint checkpoint =
                commit(LakeWriter.open(new HadoopFolder(path.toUri().toString(), new Configuration())), partitions);

        List<Mesh> loaded =
                Checkpoints.load(TestSpark.engine(), checkpoint).parts().collect(partition -> partition);
        for (int p = 0; p < partitions.size(); p++) {
            assertSame(loaded.get(p), partitions.get(p));
        }
        MeshStatistics figures = checkpoint.manifest().figures();
        assertThat(figures.nodes()).isEqualTo(125);
        assertThat(figures.region(2).cells()).isEqualTo(192);
        assertThat(figures.whole().volume()).isCloseTo(1, within(1e-14));
        assertThat(figures.area(SampleMeshes.WALL)).isCloseTo(6, within(1e-13));
    }

    @Test
    void topologyIsReusedByAllPartitionsOrByNone() {
        LakeWriter writer = LakeWriter.open(new LocalFolder(path));
        List<Mesh> partitions = new ArrayList<>(SampleLakes.split(mesh, 2, 1));
        commit(writer, partitions);
        assertThat(commit(writer, partitions).manifest().topology()).isZero();

        Mesh old = partitions.get(1);
        long[] ids = old.cells().ids().clone();
        ids[ids.length - 1]++;
        Cells cells = new Cells(ids, old.cells().nodes(), old.cells().regions());
        partitions.set(1, new Mesh(old.labels(), old.nodes(), cells, old.faces(), old.fields()));
        Checkpoint changed = commit(writer, partitions);
        assertThat(changed.manifest().topology()).isEqualTo(2);
        assertSame(changed.wholeMesh(), Meshes.merge(partitions));
    }

    @Test
    void anInvertedMeshIsNeverCommitted() {
        LakeWriter writer = LakeWriter.open(new LocalFolder(path));
        assertThatThrownBy(() -> commit(writer, List.of(SampleMeshes.mapped(mesh, point -> point.times(-1)))))
                .hasMessageContaining("384 inverted cells");
        assertThat(writer.latest()).isEmpty();
    }

    @Test
    void namesInAFileStartFromItsFolder() {
        assertThat(UserPaths.beside("hdfs://localhost:1/a b/case.toml", "../m.msh"))
                .isEqualTo("hdfs://localhost:1/m.msh");
        assertThat(UserPaths.beside("a/case.toml", "hdfs:///lake@3")).isEqualTo("hdfs:///lake@3");
        assertThat(UserPaths.beside("file:///a%20b/case.toml", "m.msh")).isEqualTo("/a b/m.msh");
        assertThat(UserPaths.beside("file:/a b/case.toml", "m.msh")).isEqualTo("/a b/m.msh");
    }

    private static Checkpoint commit(LakeWriter writer, List<Mesh> partitions) {
        DistributedMesh distributed = DistributedMesh.scatter(TestSpark.engine(), partitions);
        return Checkpoints.commit(writer, distributed, StageEvent.of(0, 0, "import", 0), Map.of(), Map.of())
                .checkpoint();
    }
}
