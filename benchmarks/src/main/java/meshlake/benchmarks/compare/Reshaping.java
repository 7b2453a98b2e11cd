package meshlake.benchmarks.compare;

import java.io.IOException;
import java.util.Optional;
import java.util.stream.IntStream;
import meshlake.benchmarks.Samples;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;
import meshlake.quality.MeshMeasures;

/** Remeshing beside Mmg, and smoothing and transfer on the mesh that it gives. */
record Reshaping(Bench bench, Gas gas) {
    /** In edges. */
    private static final double SHAKE = 0.4;

    Row remesh() throws IOException {
        Cost cost = bench.meshlake(gas.remeshCommand());
        Optional<Cost> oneCore = bench.meshlakeOnOneCore(gas.remeshCommand());
        Optional<Cost> mmg = bench.peer(
                Peer.MMG, Gas.COARSE, "mmg.meshb", "-hsiz", gas.edge(), "-hausd", gas.tolerance(), "-hgrad", -1);
        return new Row("`remesh`", cost, Row.quality(gas.fine()))
                .against("Meshlake on one core", oneCore, () -> "")
                .against(Peer.MMG.title(), mmg, () -> Row.quality(bench.read("mmg.meshb")));
    }

    Row smooth() throws IOException {
        Mesh fine = gas.fine();
        bench.write(Samples.shaken(fine, SHAKE), "rough.meshb");
        Cost cost = bench.meshlake("smooth", "rough.meshb", "smooth.meshb");
        Mesh smooth = bench.read("smooth.meshb");
        String result = Table.format("%s (%.3f of the unshaken)", Row.quality(smooth), meanImr(smooth) / meanImr(fine));
        return new Row("`smooth`", cost, result);
    }

    Row transfer() throws IOException {
        Mesh old = Samples.withHeights(gas.fine());
        bench.write(old, "old.vtu");
        gas.makeFilled();
        Cost cost = bench.meshlake("transfer", "old.vtu", Gas.FILLED, "new.vtu", "--order", 1);
        Mesh fresh = bench.read("new.vtu");
        double[] heights = heights(fresh);
        double error = 0;
        for (int cell = 0; cell < heights.length; cell++) {
            error += Math.abs(heights[cell] - fresh.centroid(cell).z()) / heights.length;
        }
        String result = Table.format(
                "%,d cells, total changed by %.0e, mean error %.2f edges",
                heights.length, Math.abs(total(fresh) / total(old) - 1), error / gas.edge());
        return new Row("`transfer --order 1`", cost, result);
    }

    private static double meanImr(Mesh mesh) {
        return MeshMeasures.of(mesh).whole().meanImr();
    }

    private static double[] heights(Mesh mesh) {
        return mesh.field(Samples.HEIGHT, Location.CELL).orElseThrow().values();
    }

    private static double total(Mesh mesh) {
        double[] heights = heights(mesh);
        return IntStream.range(0, heights.length)
                .mapToDouble(cell -> heights[cell] * mesh.volume(cell))
                .sum();
    }
}
