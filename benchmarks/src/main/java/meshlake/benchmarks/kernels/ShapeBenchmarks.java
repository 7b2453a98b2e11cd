package meshlake.benchmarks.kernels;

import meshlake.benchmarks.Samples;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.quality.MeshMeasures;
import meshlake.smooth.Smoother;
import org.openjdk.jmh.annotations.Benchmark;

/** Measuring and smoothing the cells of one partition. */
public class ShapeBenchmarks extends Timed {
    private static final int SWEEPS = 4;

    private final Mesh rough = Samples.shaken(Samples.star(), 0.2);
    private final int[] nodes = FlatArrays.indices(rough.nodes().count());

    @Benchmark
    public MeshMeasures quality() {
        return MeshMeasures.of(rough);
    }

    @Benchmark
    public double[] smooth() {
        return new Smoother(rough, rough.nodes().xyz(), nodes, Double.POSITIVE_INFINITY).relax(SWEEPS);
    }
}
