package meshlake.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import meshlake.geometry.Box;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import meshlake.metric.SymmetricTensor;
import org.junit.jupiter.api.Test;

class PointSamplesTest {
    private static final Mesh OLD = SampleMeshes.shaken(SampleMeshes.cube(4), 0.04, 1);

    @Test
    void nodesInsideAreInterpolatedAndNodesOutsideTakeTheClosestPoint() {
        Mesh target = SampleMeshes.mapped(SampleMeshes.cube(5), p -> new Vec3(-0.05, -0.03, -0.07).plus(1.1, p));
        TargetValues result = sample(OLD, Location.NODE, SampleFields.LINEAR, target, 0);
        ToDoubleFunction<Vec3> clamped =
                p -> SampleFields.LINEAR.applyAsDouble(new Vec3(clamp(p.x()), clamp(p.y()), clamp(p.z())));
        assertThat(result.pending()).isEmpty();
        assertThat(SampleFields.first(result))
                .containsExactly(SampleFields.sampled(target, Location.NODE, clamped), within(1e-14));
    }

    @Test
    void theSmallestSizeOfAMetricIsAboutLinearAndOtherTensorsAreLinear() {
        Mesh cube = SampleMeshes.cube(1);
        double[] tensors = SymmetricTensor.field(
                8,
                node -> new SymmetricTensor(
                        1, 1, Math.pow(0.01 + 0.03 * cube.nodes().point(node).z(), -2), 0, 0, 0));
        Mesh old = cube.withFields(List.of(
                new Field("metric", Location.NODE, 6, false, tensors),
                new Field(
                        Field.STRETCH,
                        Location.NODE,
                        6,
                        false,
                        SymmetricTensor.field(8, node -> SymmetricTensor.at(tensors, node).log())),
                new Field("stress", Location.NODE, 6, false, tensors)));
        Mesh target = SampleMeshes.mapped(cube, p -> new Vec3(p.x(), p.y(), 0.5 + p.z() / 4));
        QueryPoints queries = QueryPoints.of(target, TargetValues.blank(target, old, Location.NODE), 0);

        List<Field> got = PointSamples.take(
                        old,
                        SampleFields.allCells(old),
                        Location.NODE,
                        Set.of("metric", Field.STRETCH),
                        new TreeMap<>(Map.of(0, queries)))
                .get(0)
                .fields();

        SymmetricTensor metric = SymmetricTensor.at(got.get(0).values(), 0);
        assertThat(1 / Math.sqrt(metric.zz())).isCloseTo(0.025, within(0.0005));
        assertThat(metric.xx()).isCloseTo(1, within(1e-12));
        assertThat(SymmetricTensor.at(got.get(1).values(), 0).zz()).isCloseTo(Math.log(metric.zz()), within(1e-12));
        assertThat(SymmetricTensor.at(got.get(2).values(), 0).zz()).isCloseTo((10_000 + 625) / 2.0, within(1e-9));
    }

    @Test
    void pointsOutOfReachStayPendingUntilTheReachGrows() {
        Mesh far = SampleFields.shifted(SampleMeshes.cube(2), 3, 0, 0);
        assertThat(sample(OLD, Location.NODE, Vec3::x, far, 0).pending()).hasSize(27);
        assertThat(sample(OLD, Location.NODE, Vec3::x, far, 2.2).pending()).hasSize(18);
        assertThat(SampleFields.first(sample(OLD, Location.NODE, Vec3::x, far, 4)))
                .containsOnly(1);
    }

    @Test
    void aCellTakesTheNearestOldCellOfItsOwnRegion() {
        Mesh target = SampleMeshes.withRegions(SampleMeshes.cube(2), c -> 2, "left", "right");
        ToDoubleFunction<Vec3> value = p -> p.x() < 0.5 ? -1 : p.y() < 0.5 ? 1 : 2;
        assertThat(SampleFields.first(sample(SampleFields.halves(4), Location.CELL, value, target, 0)))
                .containsExactly(SampleFields.sampled(target, Location.CELL, p -> p.y() < 0.5 ? 1 : 2));
    }

    @Test
    void aQueryHasTheRegionOfItsNodeAndGoesOnlyToPartitionsInReach() {
        Mesh mesh = SampleFields.halves(2);
        QueryPoints queries = QueryPoints.of(mesh, TargetValues.blank(mesh, mesh, Location.NODE), 0);
        assertThat(queries.regions()).startsWith(1).endsWith(2);
        Box near = new Box(new Vec3(1.5, 0, 0), new Vec3(2, 1, 1));
        SortedMap<Integer, QueryPoints> sent =
                queries.byPartition(List.of(new Box(new Vec3(5, 0, 0), new Vec3(6, 1, 1)), near));
        assertThat(sent).containsOnlyKeys(1);
        assertThat(sent.get(1).rows()).containsExactly(FlatArrays.where(27, node -> node % 3 == 2));
        assertThat(sent.get(1).cover().bounds().min().x()).isCloseTo(1 - Math.sqrt(0.75), within(1e-15));
    }

    private static double clamp(double x) {
        return Math.max(0, Math.min(1, x));
    }

    /** From the old mesh in two partitions. */
    private static TargetValues sample(
            Mesh mesh, Location location, ToDoubleFunction<Vec3> value, Mesh target, double reach) {
        Mesh old = SampleFields.with(mesh, "f", location, value);
        List<Mesh> partitions = List.of(
                Meshes.select(old, cell -> old.centroid(cell).y() < 0.5),
                Meshes.select(old, cell -> old.centroid(cell).y() >= 0.5));
        TargetValues blank = TargetValues.blank(target, old, location);
        List<PointSamples> samples = new ArrayList<>();
        QueryPoints.of(target, blank, reach)
                .byPartition(partitions.stream()
                        .map(partition -> Box.around(partition.nodes().xyz()))
                        .toList())
                .forEach((index, queries) -> samples.addAll(PointSamples.take(
                                partitions.get(index),
                                SampleFields.allCells(partitions.get(index)),
                                location,
                                Set.of(),
                                new TreeMap<>(Map.of(0, queries)))
                        .values()));
        return PointSamples.fill(target, blank, samples);
    }
}
