package meshlake.benchmarks.compare;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import meshlake.benchmarks.Samples;

/** Filling a surface: one whose triangles are kept, beside TetGen and Gmsh, and one from CAD at a given size. */
record Filling(Bench bench, Gas gas) {
    /** TetGen takes a largest volume, here in cubes of the edge: about twice the mean gives as many cells as ours. */
    private static final double LARGEST_CELL = 0.2;

    /** Gmsh's inner edges come out a third longer than the size that it is given. */
    private static final double GMSH_SIZE = 0.75;

    private static final String FLUTED = "fluted.meshb";

    Row keepingSurface() throws IOException {
        Row ours = new Row(
                "`mesh --keep-surface`", bench.meshlake(gas.fillCommand()), Row.quality(bench.read(Gas.FILLED)));

        String volume =
                BigDecimal.valueOf(LARGEST_CELL * Math.pow(gas.edge(), 3)).toPlainString();
        Optional<Cost> tetGen = bench.peer(Peer.TETGEN, "-pqYa" + volume, Gas.SURFACE);

        Files.writeString(bench.file("fill.geo"), """
                Merge "%s";
                Surface Loop(1) = {1};
                Volume(1) = {1};
                Mesh.MeshSizeMax = %s;
                """.formatted(Gas.SURFACE, GMSH_SIZE * gas.edge()));
        Optional<Cost> gmsh =
                bench.peer(Peer.GMSH, "fill.geo", "-3", "-algo", "hxt", "-nt", 2, "-bin", "-o", "gmsh.msh");

        return ours.against(Peer.TETGEN.title(), tetGen, () -> Row.quality(bench.read("surface.1.ele")))
                .against(Peer.GMSH.title(), gmsh, () -> Row.quality(bench.read("gmsh.msh")));
    }

    Row withNewSurface(int cells) throws IOException {
        Path surface = Samples.ROOT.resolve("data/fluted/grain.stl");
        bench.meshlake("mesh", surface, FLUTED, "--keep-surface");
        Cost cost = bench.meshlake("mesh", surface, FLUTED, "--size", Samples.edgeFor(bench.read(FLUTED), cells));
        return new Row("`mesh --size` of `data/fluted`", cost, Row.quality(bench.read(FLUTED)));
    }
}
