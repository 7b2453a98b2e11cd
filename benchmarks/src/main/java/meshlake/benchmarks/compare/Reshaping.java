package meshlake.benchmarks.compare;

import java.io.IOException;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import meshlake.benchmarks.Samples;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;
import meshlake.quality.MeshMeasures;

/** The commands whose yardstick is the time that Mmg takes to remesh. */
final class Reshaping {
    private static final String YARDSTICK = "Mmg's `remesh`";

    /** In edges: enough to tangle the mesh. */
    private static final double SHAKE = 0.4;

    private final Bench bench;
    private final Gas gas;
    private OptionalDouble mmgSeconds = OptionalDouble.empty();

    Reshaping(Bench bench, Gas gas) {
        this.bench = bench;
        this.gas = gas;
    }

    Row remesh() throws IOException {
        Bench.Seconds seconds = bench.meshlake(gas.remeshCommand());
        mmgSeconds = bench.peer(
                Peer.MMG, Gas.COARSE, "mmg.meshb", "-hsiz", gas.edge(), "-hausd", gas.tolerance(), "-hgrad", -1);
        return new Row("`remesh`", seconds, Row.quality(gas.fine()))
                .against(Peer.MMG.title(), mmgSeconds, () -> Row.quality(bench.read("mmg.meshb")));
    }

    Row smooth() throws IOException {
        Mesh fine = gas.fine();
        bench.write(Samples.shaken(fine, SHAKE), "rough.meshb");
        Bench.Seconds seconds = bench.meshlake("smooth", "rough.meshb", "smooth.meshb");
        Mesh smooth = bench.read("smooth.meshb");
        String result = String.format(
                Locale.ROOT, "%s (%.3f of the unshaken)", Row.quality(smooth), meanImr(smooth) / meanImr(fine));
        return new Row("`smooth`", seconds, result).against(YARDSTICK, mmgSeconds, () -> "");
    }

    Row transfer() throws IOException {
        Mesh old = Samples.withHeights(gas.fine());
        bench.write(old, "old.vtu");
        gas.makeFilled();
        Bench.Seconds seconds = bench.meshlake("transfer", "old.vtu", Gas.FILLED, "new.vtu", "--order", 1);
        Mesh fresh = bench.read("new.vtu");
        double[] heights = heights(fresh);
        double error = 0;
        for (int cell = 0; cell < heights.length; cell++) {
            error += Math.abs(heights[cell] - fresh.centroid(cell).z()) / heights.length;
        }
        String result = String.format(
                Locale.ROOT,
                "%,d cells, total changed by %.0e, mean error %.2f edges",
                heights.length,
                Math.abs(total(fresh) / total(old) - 1),
                error / gas.edge());
        return new Row("`transfer`, order 1", seconds, result).against(YARDSTICK, mmgSeconds, () -> "");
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
