package meshlake.benchmarks.compare;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import meshlake.benchmarks.Samples;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;
import meshlake.metric.GivenMetric;
import meshlake.metric.MetricConformity;
import meshlake.metric.SymmetricTensor;

/** A cube that is adapted to a thin layer already, refined in that metric beside Mmg. */
record MetricRemesh(Bench bench, int cells) {
    private static final String START = "layer.meshb";

    /** The cells that the linear metric asks for when it is not scaled. */
    private static final double UNSCALED_CELLS = 43_000;

    private static final int ROUNDS = 3;

    /** Has no rows if Gmsh is not installed. */
    List<Row> rows() throws IOException {
        if (bench.peer(Peer.GMSH, "-3", Samples.ROOT.resolve("benchmarks/cases/cube/cube.geo"), "-o", "cube.msh")
                .isEmpty()) {
            return List.of();
        }
        Mesh mesh = bench.read("cube.msh");
        for (int round = 0; round < ROUNDS; round++) {
            bench.write(withLinearMetric(mesh, 1), START);
            bench.meshlake("remesh", START, START, "--metric", "metric");
            mesh = bench.read(START);
        }
        bench.write(withLinearMetric(mesh, scale()), START);
        Cost cost = bench.meshlake("remesh", START, "fine-layer.meshb", "--metric", "metric");
        Optional<Cost> mmg = bench.peer(Peer.MMG, START, "mmg-layer.meshb", "-sol", "layer.solb", "-hgrad", -1);
        return List.of(new Row("`remesh --metric`", cost, conformity("fine-layer.meshb"))
                .against(Peer.MMG.title(), mmg, () -> conformity("mmg-layer.meshb")));
    }

    private double scale() {
        return Math.cbrt(UNSCALED_CELLS / cells);
    }

    private String conformity(String file) {
        MetricConformity fit = MetricConformity.of(GivenMetric.recognised(withLinearMetric(bench.read(file), scale()))
                .orElseThrow());
        return Table.format(
                "%,d cells, %.1f%% of edges in band, least mean ratio %.2f",
                fit.cells(), 100 * fit.shareInBand(), fit.worst().value());
    }

    /** That of the Unstructured Grid Adaptation Working Group, with all sizes multiplied by a factor. */
    private static Mesh withLinearMetric(Mesh mesh, double factor) {
        double[] tensors = SymmetricTensor.field(mesh.nodes().count(), node -> {
            double height = 0.001 + 0.198 * Math.abs(mesh.nodes().point(node).z() - 0.5);
            return new SymmetricTensor(100, 100, 1 / (height * height), 0, 0, 0).times(1 / (factor * factor));
        });
        return mesh.withFields(List.of(new Field("metric", Location.NODE, SymmetricTensor.COMPONENTS, false, tensors)));
    }
}
