package meshlake.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import meshlake.format.MeshFiles;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.SampleMeshes;
import meshlake.metric.GivenMetric;
import meshlake.metric.ImpliedMetric;
import meshlake.metric.MetricConformity;
import meshlake.metric.MetricField;
import meshlake.metric.NodeMetrics;
import meshlake.metric.SymmetricTensor;
import meshlake.quality.MeshMeasures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** `remesh`, `smooth` and `info` with stretched cells. */
class MetricCommandTest {
    private static final Mesh CUBE = SampleMeshes.shaken(SampleMeshes.cube(6), 0.02, 1);

    private static final Vec3 X = new Vec3(1, 0, 0), Z = new Vec3(0, 0, 1);

    @TempDir
    Path folder;

    private String notes = "";

    @Test
    void aMetricComesAndGoesInMeditsOrderAndLeavesNoTraceOfThePartitions() throws IOException {
        MeshFiles.write(CUBE, folder.resolve("in.mesh"));
        // Sizes of 0.25 along x and z, and 0.02 along y.
        Files.writeString(
                folder.resolve("in.sol"),
                "MeshVersionFormatted 2\nDimension 3\nSolAtVertices\n343\n1 3\n" + "16 0 2500 0 0 16\n".repeat(343)
                        + "End\n");
        Mesh mesh = after("remesh", "in.mesh", "out.mesh", "--metric", "sol", "--partitions", 5);
        MetricConformity fit = MetricConformity.of(GivenMetric.recognised(mesh).orElseThrow());

        assertThat(SymmetricTensor.at(
                                mesh.fields().get(0).values(), mesh.nodes().count() - 1)
                        .plus(-1, new SymmetricTensor(16, 2500, 16, 0, 0, 0))
                        .norm())
                .isLessThan(1e-9);
        assertThat(mesh.fields()).hasSize(1);
        assertThat(fit.shareInBand()).isGreaterThan(0.93);
        assertThat(fit.worst().value()).isGreaterThan(0.5);
        assertThat(notes).contains("In the metric").doesNotContain("Warning");
        assertThat(String.join("\n", Outcome.linesOf("info", folder.resolve("out.mesh"))))
                .contains("In the metric: " + fit.describe());
        assertThat(String.join("", Outcome.linesOf("info", folder.resolve("out.mesh"), "--json")))
                .contains("\"least_mean_ratio\" : " + fit.worst().value());
    }

    @Test
    void aLayerThatIsFarThinnerThanTheOldCellsCrossesThePartitions() {
        Mesh cube = SampleMeshes.cube(4);
        double[] tensors = SymmetricTensor.field(
                125,
                node -> new SymmetricTensor(
                        9,
                        9,
                        Math.pow(1e-4 + 0.6 * Math.abs(cube.nodes().point(node).z() - 0.5), -2),
                        0,
                        0,
                        0));
        MeshFiles.write(
                cube.withField(new Field("metric", Location.NODE, 6, false, tensors)), folder.resolve("in.vtu"));
        MetricConformity fit = MetricConformity.of(
                GivenMetric.recognised(after("remesh", "in.vtu", "out.vtu", "--metric", "metric", "--partitions", 4))
                        .orElseThrow());

        assertThat(fit.cells()).isLessThan(5000);
        assertThat(fit.longest().value()).isLessThan(2);
        assertThat(fit.worst().value()).isGreaterThan(0.4);
    }

    @Test
    void twoFieldsOfAnyUnitsEachGetTheirThinCells() {
        Mesh mesh = CUBE;
        for (int round = 0; round < 2; round++) {
            MeshFiles.write(
                    mesh.withFields(List.of(
                            SampleMeshes.onNodes(mesh, "p", p -> 1e6 * Math.tanh((p.x() - 0.3) / 0.04)),
                            SampleMeshes.onCells(mesh, "t", p -> 1e-6 * Math.tanh((p.z() - 0.6) / 0.04)))),
                    folder.resolve("in.vtu"));
            mesh = after(
                    "remesh", "in.vtu", "out.vtu", "--adapt", "p", "--adapt", "t", "--cells", 5000, "--partitions", 3);
        }
        assertThat(mesh.cells().count()).isCloseTo(5000, withinPercentage(10));
        // Even cells would have a size of 0.12.
        Vec3 inFirst = new Vec3(0.33, 0.5, 0.1), inSecond = new Vec3(0.85, 0.5, 0.63);
        assertThat(sizeNear(mesh, inFirst, X)).isLessThan(0.06).isLessThan(sizeNear(mesh, inFirst, Z) / 2);
        assertThat(sizeNear(mesh, inSecond, Z)).isLessThan(0.06).isLessThan(sizeNear(mesh, inSecond, X) / 2);
    }

    @Test
    void aLinearFieldGetsEvenCells() {
        MeshFiles.write(CUBE.withField(SampleMeshes.onNodes(CUBE, "f", Vec3::x)), folder.resolve("in.vtu"));
        Mesh mesh = after("remesh", "in.vtu", "out.vtu", "--adapt", "f", "--cells", 3000);
        assertThat(mesh.cells().count()).isCloseTo(3000, withinPercentage(10));
        assertThat(MeshMeasures.of(mesh).whole().minDihedral()).isGreaterThan(18);
    }

    @Test
    void aSizeThatTakesAllTheCellsIsReported() {
        MeshFiles.write(CUBE.withField(SampleMeshes.onNodes(CUBE, "f", p -> p.x() * p.x())), folder.resolve("in.vtu"));
        after("remesh", "in.vtu", "out.vtu", "--adapt", "f", "--cells", 300, "--size", 0.25, "--partitions", 1);
        assertThat(notes).containsOnlyOnce("leaves few to adapt with").contains("300 cells were asked for");
    }

    @Test
    void aRemeshAndASmoothingKeepTheStretchIfAskedTo() {

        Mesh graded = SampleMeshes.mapped(
                SampleMeshes.shaken(SampleMeshes.grid(5, 5, 15), 0.013, 2),
                p -> new Vec3(p.x(), p.y(), Math.expm1(5 * p.z()) / Math.expm1(5)));
        MeshFiles.write(graded, folder.resolve("in.vtu"));
        Mesh remeshed = after("remesh", "in.vtu", "out.vtu", "--keep-stretch", "--partitions", 2);

        assertThat(remeshed.cells().count()).isCloseTo(graded.cells().count(), withinPercentage(25));
        assertThat(nearFloor(remeshed)).isCloseTo(nearFloor(graded), withinPercentage(25));
        Field stretch = MetricField.of(ImpliedMetric.of(ImpliedMetric.nodeSums(remeshed)));
        ToDoubleFunction<Mesh> fit =
                mesh -> MetricConformity.of(mesh.withField(stretch)).meanRatio();
        assertThat(fit.applyAsDouble(after("smooth", "out.vtu", "kept.vtu", "--keep-stretch")))
                .isCloseTo(fit.applyAsDouble(remeshed), within(0.005));
        assertThat(fit.applyAsDouble(after("smooth", "out.vtu", "even.vtu")))
                .isLessThan(fit.applyAsDouble(remeshed) - 0.02);
    }

    @Test
    void whatCannotBeDoneIsRefused() {
        Field bad = new Field(
                "bad",
                Location.NODE,
                6,
                false,
                SymmetricTensor.field(343, node -> new SymmetricTensor(9, 9, 9, node == 50 ? 10 : 0, 0, 0)));
        Field fine = new Field(
                "fine",
                Location.NODE,
                6,
                false,
                SymmetricTensor.field(343, node -> new SymmetricTensor(1e4, 1e4, 1e12, 0, 0, 0)));
        Path in = folder.resolve("in.vtu"), out = folder.resolve("out.vtu");
        MeshFiles.write(
                CUBE.withFields(List.of(bad, fine, SampleMeshes.onCells(CUBE, "none", p -> Double.POSITIVE_INFINITY))),
                in);

        Outcome.of("remesh", in, out, "--metric", "bad").assertRefused("not positive definite", "node 50");
        Outcome.of("remesh", in, out, "--metric", "fine").assertRefused("9.09e+10 cells", "--max-cells");
        Outcome.of("remesh", in, out, "--metric", "fin").assertRefused("six components", "fine");
        Outcome.of("remesh", in, out, "--adapt", "fine").assertRefused("--cells");
        Outcome.of("remesh", in, out, "--adapt", "none", "--cells", 100).assertRefused("no finite value");
        assertThat(out).doesNotExist();
    }

    private static double nearFloor(Mesh mesh) {
        return FlatArrays.where(
                        mesh.cells().count(), cell -> mesh.centroid(cell).z() < 0.05)
                .length;
    }

    private static double sizeNear(Mesh mesh, Vec3 place, Vec3 direction) {
        int nearest = IntStream.range(0, mesh.nodes().count())
                .boxed()
                .min(Comparator.comparingDouble(node -> mesh.nodes().point(node).distance(place)))
                .orElseThrow();
        return 1
                / NodeMetrics.of(ImpliedMetric.of(ImpliedMetric.nodeSums(mesh)))
                        .root(nearest)
                        .times(direction)
                        .length();
    }

    private Mesh after(String command, String in, String out, Object... options) {
        Outcome outcome = Outcome.of(
                Stream.concat(Stream.of(command, folder.resolve(in), folder.resolve(out)), Stream.of(options))
                        .toArray());
        assertThat(outcome.code()).as(outcome.err()).isZero();
        notes = outcome.err();
        Mesh result = MeshFiles.read(folder.resolve(out));
        MeshChecks.assertValid(result);
        return result;
    }
}
