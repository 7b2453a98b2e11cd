package meshlake.benchmarks.kernels;

import java.util.List;
import meshlake.adapt.Goals;
import meshlake.adapt.Marks;
import meshlake.adapt.Remesher;
import meshlake.adapt.Setting;
import meshlake.benchmarks.Samples;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Flat;
import meshlake.mesh.Mesh;
import meshlake.mesh.Surface;
import meshlake.transfer.CellTransfer;
import meshlake.transfer.Draft;
import org.openjdk.jmh.annotations.Benchmark;

/** Remeshing one partition to the size of a large one, and carrying a cell field onto the result. */
public class RemeshBenchmarks extends Timed {
    private static final int CELLS = 125_000;

    private final Mesh old = Samples.withHeights(Samples.star());
    private final Setting setting = Setting.of(Goals.DEFAULT, Surface.of(old));
    private final Mesh marked = marked(old, setting);
    private final Mesh fresh = Marks.detach(Remesher.remesh(marked, setting));

    @Benchmark
    public Mesh remesh() {
        return Remesher.remesh(marked, setting);
    }

    /** Finds and clips every pair of tetrahedra that overlap. */
    @Benchmark
    public Draft clip() {
        return CellTransfer.fill(fresh, Draft.blank(fresh, old, Location.CELL), List.of(old));
    }

    private static Mesh marked(Mesh mesh, Setting setting) {
        int nodes = mesh.nodes().count();
        Field sizes = Field.scalar(Marks.SIZE, Location.NODE, Flat.constant(nodes, Samples.edgeFor(mesh, CELLS)));
        return Marks.attach(mesh.withField(sizes), 0, setting.reference(), Flat.constant(nodes, 1));
    }
}
