package meshlake.benchmarks.kernels;

import java.util.List;
import meshlake.adapt.RemeshContext;
import meshlake.adapt.RemeshFields;
import meshlake.adapt.RemeshGoals;
import meshlake.adapt.Remesher;
import meshlake.benchmarks.Samples;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Surface;
import meshlake.transfer.CellTransfer;
import meshlake.transfer.TargetValues;
import org.openjdk.jmh.annotations.Benchmark;

/** Remeshing one partition to the size of a large one, and carrying a cell field onto the result. */
public class RemeshBenchmarks extends Timed {
    private static final int CELLS = 125_000;

    private final Mesh old = Samples.withHeights(Samples.star());
    private final RemeshContext context = RemeshContext.of(RemeshGoals.DEFAULT, Surface.of(old));
    private final Mesh marked = marked(old, context);
    private final Mesh fresh = RemeshFields.detach(Remesher.remesh(marked, context));

    @Benchmark
    public Mesh remesh() {
        return Remesher.remesh(marked, context);
    }

    /** Finds and clips every pair of tetrahedra that overlap. */
    @Benchmark
    public TargetValues clip() {
        return CellTransfer.fill(fresh, TargetValues.blank(fresh, old, Location.CELL), List.of(old));
    }

    private static Mesh marked(Mesh mesh, RemeshContext context) {
        int nodes = mesh.nodes().count();
        Field sizes = Field.scalar(
                RemeshFields.SIZE, Location.NODE, FlatArrays.constant(nodes, Samples.edgeFor(mesh, CELLS)));
        return RemeshFields.attach(mesh.withField(sizes), 0, context.reference(), FlatArrays.constant(nodes, 1));
    }
}
