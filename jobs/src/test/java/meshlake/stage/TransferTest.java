package meshlake.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import meshlake.api.InputException;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import meshlake.spark.DistributedMesh;
import meshlake.spark.TestSpark;
import org.junit.jupiter.api.Test;

class TransferTest {
    private static final Mesh OLD = SampleMeshes.shaken(SampleMeshes.cube(8), 0.02, 1);
    private static final Mesh NEW = SampleMeshes.shaken(SampleMeshes.grid(10, 7, 11), 0.015, 2);
    private static final TransferSettings VALUES = TransferSettings.afterRemesh(Set.of());

    @Test
    void secondOrderKeepsTotalsAndBoundsAndLinearFields() {
        Mesh old = withFields(OLD);
        Transfer.Result result = Transfer.run(TestSpark.atRandom(old, 3, 1), TestSpark.inRuns(NEW, 4), VALUES);
        Mesh got = result.mesh().gather();
        assertTotalsKept(old, got, 1e-14);
        assertThat(result.report().unmatchedNew()).isZero();
        assertThat(result.report().unmatchedOld()).isZero();
        assertThat(result.report().totals().get(0).after()[0])
                .isCloseTo(total(got, "ramp", Location.CELL), within(1e-14));
        assertThat(Arrays.stream(values(got, "jump", Location.CELL))).allMatch(value -> value >= 0 && value <= 1);
        assertThat(values(got, "heat", Location.NODE))
                .containsExactly(values(withFields(NEW), "heat", Location.NODE), within(1e-13));
        for (int cell :
                FlatArrays.where(got.cells().count(), c -> got.centroid(c).distance(new Vec3(0.5, 0.5, 0.5)) < 0.25)) {
            assertThat(values(got, "ramp", Location.CELL)[cell]).isCloseTo(ramp(got.centroid(cell)), within(1e-12));
            assertThat(values(got, "flow", Location.CELL)[3 * cell + 1])
                    .isCloseTo(got.centroid(cell).y(), within(1e-12));
        }
        assertThat(values(got, "label", Location.CELL)).containsOnly(3, 8);

        Mesh first = transfer(old, NEW, new TransferSettings(1, Set.of(), 0));
        assertTotalsKept(old, first, 1e-14);
        assertThat(error(got)).isLessThan(0.3 * error(first));
    }

    @Test
    void thinCellsFarFromTheOriginLoseNothing() {
        UnaryOperator<Vec3> far = p -> new Vec3(p.x() + 1e6, p.y() - 3e5, 1e-7 * p.z());
        Mesh old = SampleMeshes.mapped(withFields(OLD), far);
        assertTotalsKept(old, transfer(old, SampleMeshes.mapped(NEW, far), VALUES), 1e-14);
    }

    @Test
    void anIdenticalMeshGetsTheSameBitsHoweverItIsDivided() {
        Mesh old = withFields(OLD);
        Mesh got = Transfer.run(TestSpark.atRandom(old, 2, 5), TestSpark.inRuns(OLD, 3), VALUES)
                .mesh()
                .gather();
        assertThat(got.fields())
                .usingRecursiveFieldByFieldElementComparator()
                .containsExactlyInAnyOrderElementsOf(old.fields());
    }

    @Test
    void whatALocalChangeLeftAloneKeepsItsBitsAndInternalFieldsStay() {
        Mesh old = sampled(withFields(OLD), Field.INTERNAL_PREFIX + "size", Location.NODE, p -> 1);
        Mesh moved = sampled(
                SampleMeshes.mapped(
                        OLD, p -> p.distance(new Vec3(0.5, 0.5, 1)) < 0.2 ? p.plus(new Vec3(0.01, 0, 0.02)) : p),
                Field.INTERNAL_PREFIX + "size",
                Location.NODE,
                p -> 2);
        Mesh got = transfer(old, moved, TransferSettings.afterRemesh(Set.of("ramp", "jump", "flux")));
        assertTotalsKept(old, got, 1e-14);
        int[] alone =
                FlatArrays.where(OLD.cells().count(), cell -> OLD.centroid(cell).equals(moved.centroid(cell)));
        for (Field field : Meshes.select(withFields(OLD), alone).fields()) {
            assertThat(values(Meshes.select(got, alone), field.name(), field.location()))
                    .isEqualTo(field.values());
        }
        assertThat(values(got, Field.INTERNAL_PREFIX + "size", Location.NODE)).containsOnly(2);
    }

    @Test
    void regionsMatchByNameAndNeverMix() {
        Mesh old = SampleMeshes.withRegions(OLD, p -> p.x() < 0.5 ? 1 : 2, "gas", "solid");
        double[] tags = Arrays.stream(old.cells().regions()).asDoubleStream().toArray();
        Mesh fresh = SampleMeshes.withRegions(NEW, p -> p.x() < 0.8 ? 2 : 1, "solid", "gas");
        Mesh got = transfer(old.withField(Field.scalar("was", Location.CELL, tags)), fresh, VALUES);
        assertThat(values(got, "was", Location.CELL))
                .isEqualTo(Arrays.stream(fresh.cells().regions())
                        .mapToDouble(tag -> 3 - tag)
                        .toArray());

        Mesh stranger = SampleMeshes.withRegions(NEW, p -> p.x() < 0.5 ? 1 : 2, "gas", "liner");
        assertThatThrownBy(() -> transfer(withFields(old), stranger, VALUES))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("\"liner\"");
    }

    @Test
    void aRegionThatHasBurntAwayDoesNotKeepTheOtherFromFeedingAnUnnamedMesh() {
        Mesh old = sampled(SampleMeshes.withRegions(OLD, p -> 2, "solid", "gas"), "one", Location.CELL, p -> 1);
        assertThat(values(transfer(old, NEW, VALUES), "one", Location.CELL)).containsOnly(1);
    }

    @Test
    void whereTheMeshesDifferEachFieldKeepsValuesOrTotals() {
        Mesh old = sampled(withFields(OLD), "one", Location.CELL, p -> 1);
        Mesh shifted = SampleMeshes.mapped(NEW, p -> new Vec3(1.25 * p.x() + 0.25, p.y(), p.z()));
        Transfer.Result result = Transfer.run(
                TestSpark.inRuns(old, 3),
                TestSpark.inRuns(shifted, 2),
                TransferSettings.afterRemesh(Set.of("ramp", "jump", "flux")));
        Mesh got = result.mesh().gather();
        assertThat(values(got, "one", Location.CELL)).containsOnly(1);
        assertTotalsKept(old, got, 1e-14);
        assertThat(result.report().unmatchedOld()).isCloseTo(0.25, within(1e-12));
        assertThat(result.report().unmatchedNew()).isCloseTo(0.5, within(1e-12));
    }

    @Test
    void aFaceWithNoOldOneNearItStillTakesTheNearest() {
        Mesh old = OLD.withField(Field.scalar(
                "flux", Location.FACE, FlatArrays.constant(OLD.faces().count(), 7)));
        Mesh far = SampleMeshes.mapped(NEW, point -> point.plus(new Vec3(5, 0, 0)));
        assertThat(values(transfer(old, far, VALUES), "flux", Location.FACE)).containsOnly(7);
    }

    @Test
    void meshesThatBarelyOverlapAreRefused() {
        TransferSettings wary = new TransferSettings(1, Set.of(), 0.1);
        for (UnaryOperator<Vec3> mistake :
                List.<UnaryOperator<Vec3>>of(p -> p.times(1000), p -> p.plus(new Vec3(5, 0, 0)))) {
            assertThatThrownBy(() -> transfer(withFields(OLD), SampleMeshes.mapped(NEW, mistake), wary))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("units");
        }
    }

    @Test
    void aMeshOfNoCellsTakesNothing() {
        Mesh got = transfer(withFields(OLD), Meshes.emptied(NEW), TransferSettings.afterRemesh(Set.of("ramp")));
        assertThat(got.fields()).hasSameSizeAs(withFields(OLD).fields());
    }

    @Test
    void turnedCellsTakeTheValuesOfTheirNewRegionFromOtherPartitions() {
        Mesh mesh = SampleMeshes.withRegions(OLD, p -> p.z() < 0.75 ? 1 : 2, "gas", "solid");
        DistributedMesh layers = TestSpark.inRuns(sampled(mesh, "was", Location.CELL, p -> p.z() < 0.25 ? 1 : 2), 4);
        Mesh got = Transfer.fillRelabelled(
                        layers,
                        layers.parts()
                                .map(partition -> FlatArrays.where(
                                        partition.cells().count(),
                                        cell -> partition.cells().regions()[cell]
                                                != values(partition, "was", Location.CELL)[cell])))
                .gather();
        assertThat(values(got, "was", Location.CELL))
                .isEqualTo(
                        Arrays.stream(mesh.cells().regions()).asDoubleStream().toArray());
    }

    private static Mesh transfer(Mesh old, Mesh fresh, TransferSettings options) {
        return Transfer.run(TestSpark.inRuns(old, 2), TestSpark.inRuns(fresh, 2), options)
                .mesh()
                .gather();
    }

    private static double ramp(Vec3 p) {
        return 3 + p.dot(new Vec3(1, -2, 3));
    }

    private static Mesh withFields(Mesh bare) {
        Mesh mesh = sampled(bare, "ramp", Location.CELL, TransferTest::ramp);
        mesh = sampled(mesh, "jump", Location.CELL, p -> ramp(p) > 4 ? 1 : 0);
        mesh = sampled(mesh, "heat", Location.NODE, TransferTest::ramp);
        mesh = sampled(mesh, "flux", Location.FACE, p -> Math.exp(ramp(p)));
        double[] flow = IntStream.range(0, 3 * bare.cells().count())
                .mapToDouble(i -> bare.centroid(i / 3).get(i % 3))
                .toArray();
        double[] labels = Arrays.stream(values(mesh, "jump", Location.CELL))
                .map(jump -> 3 + 5 * jump)
                .toArray();
        return mesh.withField(new Field("flow", Location.CELL, 3, false, flow))
                .withField(new Field("label", Location.CELL, 1, true, labels));
    }

    private static Mesh sampled(Mesh mesh, String name, Location location, ToDoubleFunction<Vec3> function) {
        Surface surface = Surface.of(mesh);
        double[] values = new double[mesh.count(location)];
        Arrays.setAll(
                values,
                row -> function.applyAsDouble(
                        switch (location) {
                            case NODE -> mesh.nodes().point(row);
                            case CELL -> mesh.centroid(row);
                            case FACE -> surface.centroid(row);
                        }));
        return mesh.withField(Field.scalar(name, location, values));
    }

    private static double[] values(Mesh mesh, String name, Location location) {
        return mesh.field(name, location).orElseThrow().values();
    }

    private static double total(Mesh mesh, String name, Location location) {
        double[] values = values(mesh, name, location);
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[i]
                        * (location == Location.CELL
                                ? mesh.volume(i)
                                : mesh.areaVector(i).length()))
                .sum();
    }

    private static double error(Mesh mesh) {
        double[] values = values(mesh, "ramp", Location.CELL);
        return IntStream.range(0, values.length)
                .mapToDouble(c -> Math.abs(values[c] - ramp(mesh.centroid(c))))
                .sum();
    }

    private static void assertTotalsKept(Mesh old, Mesh got, double tolerance) {
        Map.of("ramp", Location.CELL, "jump", Location.CELL, "flux", Location.FACE)
                .forEach((name, location) -> assertThat(total(got, name, location) / total(old, name, location))
                        .as(name)
                        .isCloseTo(1, within(tolerance)));
    }
}
