package meshlake.benchmarks.kernels;

import java.util.List;
import meshlake.benchmarks.Samples;
import meshlake.mesh.Mesh;
import meshlake.partition.CellWeights;
import meshlake.partition.LocalShards;
import meshlake.partition.PartAssignment;
import meshlake.partition.PartitionMethod;
import org.openjdk.jmh.annotations.Benchmark;

/** The hybrid partitioner, without Spark. */
public class PartitionBenchmarks extends Timed {
    private static final int PARTS = 16;

    private final Mesh mesh = Samples.star();

    @Benchmark
    public PartAssignment hybrid() {
        return PartitionMethod.HYBRID.divide(
                new LocalShards<>(List.of(mesh)), mesh.cells().count(), PARTS, CellWeights.equal());
    }
}
