package meshlake.benchmarks.compare;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Filling a surface whose triangles are kept, beside TetGen and Gmsh. */
record Filling(Bench bench, Gas gas) {
    /** TetGen takes a largest volume, here in cubes of the edge: about twice the mean gives as many cells as ours. */
    private static final double LARGEST_CELL = 0.2;

    /** Gmsh's inner edges come out a third longer than the size that it is given. */
    private static final double GMSH_SIZE = 0.75;

    List<Row> rows() throws IOException {
        Row ours = new Row("`mesh`", bench.meshlake(gas.fillCommand()), Row.quality(bench.read(Gas.FILLED)));

        String volume =
                BigDecimal.valueOf(LARGEST_CELL * Math.pow(gas.edge(), 3)).toPlainString();
        OptionalDouble tetGen = bench.peer(Peer.TETGEN, "-pqYa" + volume, Gas.SURFACE);

        Files.writeString(bench.file("fill.geo"), """
                Merge "%s";
                Surface Loop(1) = {1};
                Volume(1) = {1};
                Mesh.MeshSizeMax = %s;
                """.formatted(Gas.SURFACE, GMSH_SIZE * gas.edge()));
        OptionalDouble gmsh =
                bench.peer(Peer.GMSH, "fill.geo", "-3", "-algo", "hxt", "-nt", 2, "-bin", "-o", "gmsh.msh");

        List<Row> contests = Stream.of(
                        ours.against(Peer.TETGEN.title(), tetGen, () -> Row.quality(bench.read("surface.1.ele"))),
                        ours.against(Peer.GMSH.title(), gmsh, () -> Row.quality(bench.read("gmsh.msh"))))
                .filter(row -> row.rival().isPresent())
                .toList();
        return contests.isEmpty() ? List.of(ours) : contests;
    }
}
