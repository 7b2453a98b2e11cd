package meshlake.benchmarks.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import meshlake.benchmarks.Samples;
import meshlake.geometry.Vec3;
import meshlake.lake.Manifest;
import meshlake.lake.MeshStatistics;
import meshlake.mesh.Cells;
import meshlake.mesh.Faces;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Labels;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.Surface;
import meshlake.surface.ReferenceSurface;

/** The star grain burnt to the end, beside one step of Mmg's level-set mode for each of ours. */
record BurnOut(Bench bench, double cells) {
    private static final double STEPS_PER_EDGE = 4;
    private static final String START = "start.meshb";
    private static final String LAKE = "burnt";

    Row row() throws IOException {
        double edge = Samples.edgeFor(Samples.star(), cells);
        double step = edge / STEPS_PER_EDGE;
        bench.meshlake("remesh", Samples.STAR, "start.vtu", "--size", edge);
        Files.writeString(bench.file("case.toml"), Table.format("""
                mesh = "start.vtu"
                time = {step = %s, end = 1}
                size.edge = %s
                patch.burning = {motion = "normal", speed = 1, into = "solid"}
                """, step, edge));
        Cost cost = bench.meshlake("run", "case.toml", "--lake", LAKE);
        List<Manifest> history = bench.history(LAKE);
        int steps = history.get(history.size() - 1).event().step();

        bench.write(withLevelSet(bench.read("start.vtu"), step), START);
        Optional<Cost> oneStep = bench.peer(Peer.MMG, START, "cut.meshb", "-ls", "-sol", "start.solb", "-hsiz", edge);
        return new Row("`run` to burn-out", cost, describe(history, steps))
                .against(
                        "Mmg `-ls`: one step, times " + steps,
                        oneStep.map(one -> new Cost(one.seconds() * steps, one.peakBytes())),
                        () -> Row.quality(bench.read("cut.meshb")));
    }

    /** The angles of the gas, in the last mesh of each step. */
    private static String describe(List<Manifest> history, int steps) {
        Map<Integer, MeshStatistics.OfCells> gas = new TreeMap<>();
        history.forEach(row -> gas.put(
                row.event().step(),
                row.figures().region(row.labels().regionTag("gas").orElseThrow())));
        double[] angles = gas.values().stream()
                .flatMapToDouble(figures -> DoubleStream.of(figures.minDihedral(), figures.maxDihedral()))
                .sorted()
                .toArray();
        return Table.format(
                "%,d cells, %d steps, gas %.1f° to %.1f°",
                history.get(0).figures().whole().cells(), steps, angles[0], angles[angles.length - 1]);
    }

    /** The mesh as one region, with the signed distance from where the front is after a step. */
    private static Mesh withLevelSet(Mesh mesh, double step) {
        int solid = mesh.labels().regionTag("solid").orElseThrow();
        int burning = mesh.labels().patchTag("burning").orElseThrow();
        Surface surface = Surface.of(mesh);
        ReferenceSurface front = new ReferenceSurface(surface.select(face -> surface.patches()[face] == burning));
        int[] regions = mesh.cells().regions();
        int[] solidNodes = Meshes.nodesOf(mesh, FlatArrays.where(regions.length, cell -> regions[cell] == solid));
        double[] levels = new double[mesh.nodes().count()];
        Arrays.setAll(levels, node -> {
            Vec3 point = mesh.nodes().point(node);
            int face = front.nearestFace(point, Double.POSITIVE_INFINITY, any -> true);
            double distance = front.footOnFace(face, point).point().distance(point);
            return (Arrays.binarySearch(solidNodes, node) >= 0 ? distance : -distance) - step;
        });
        return new Mesh(
                Labels.of(Map.of(0, "motor"), Map.of()),
                mesh.nodes(),
                new Cells(mesh.cells().ids(), mesh.cells().nodes(), new int[regions.length]),
                Faces.none(),
                List.of(Field.scalar("level", Location.NODE, levels)));
    }
}
