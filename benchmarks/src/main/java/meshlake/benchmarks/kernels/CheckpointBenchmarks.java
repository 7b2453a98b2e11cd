package meshlake.benchmarks.kernels;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import meshlake.benchmarks.Samples;
import meshlake.lake.Checkpoint;
import meshlake.lake.LakeWriter;
import meshlake.lake.MeshStatistics;
import meshlake.lake.StageEvent;
import meshlake.mesh.Mesh;
import meshlake.storage.LocalFolder;
import org.apache.commons.io.FileUtils;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.TearDown;

/** Committing one partition with a cell field to the disk of the temporary folder, syncs included. */
public class CheckpointBenchmarks extends Timed {
    private final Mesh mesh = Samples.withHeights(Samples.star());
    private final Path scratch = Path.of(FileUtils.getTempDirectoryPath(), "meshlake-" + UUID.randomUUID());
    private final LakeWriter running = newLake();

    /** As after a remesh. */
    @Benchmark
    public Checkpoint withTopology() {
        return commit(newLake());
    }

    /** As after a move. */
    @Benchmark
    public Checkpoint reusingTopology() {
        return commit(running);
    }

    @TearDown
    public void removeLakes() throws IOException {
        FileUtils.deleteDirectory(scratch.toFile());
    }

    private LakeWriter newLake() {
        return LakeWriter.open(new LocalFolder(scratch.resolve(UUID.randomUUID().toString())));
    }

    private Checkpoint commit(LakeWriter lake) {
        int[] owners = new int[mesh.nodes().count()];
        MeshStatistics unmeasured =
                new MeshStatistics(owners.length, MeshStatistics.OfCells.NONE, new TreeMap<>(), new TreeMap<>());
        return lake.commit(
                1,
                draft -> new LakeWriter.Contents(List.of(draft.write(0, mesh, owners)), unmeasured),
                StageEvent.of(0, 0, "import", 0),
                Map.of(),
                Map.of());
    }
}
