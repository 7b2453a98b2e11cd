package meshlake.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.mesh.Cells;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import org.junit.jupiter.api.Test;

class CellTransferTest {
    private static final Mesh OLD = SampleMeshes.shaken(SampleMeshes.cube(6), 0.03, 1);
    private static final Mesh NEW = SampleMeshes.shaken(SampleMeshes.cube(5), 0.03, 2);

    @Test
    void bothOrdersKeepTheTotalAndTheBoundsOfAStep() {
        ToDoubleFunction<Vec3> step = p -> p.x() + p.y() < 0.9 ? 0 : 3;
        double before = SampleFields.total(OLD, Location.CELL, SampleFields.sampled(OLD, Location.CELL, step));
        for (int order = 1; order <= 2; order++) {
            TargetValues result = transfer(OLD, step, NEW, order);
            double[] values = SampleFields.first(result);
            assertThat(SampleFields.total(NEW, Location.CELL, values)).isCloseTo(before, within(5e-15 * before));
            assertThat(Arrays.stream(values).min()).hasValue(0);
            assertThat(Arrays.stream(values).max()).hasValue(3);
            assertThat(result.pending()).isEmpty();
            assertThat(result.unmatched()).isZero();
        }
    }

    @Test
    void aConstantStaysConstantBitForBit() {
        assertThat(SampleFields.first(transfer(OLD, p -> 0.1, NEW, 2))).containsOnly(0.1);
    }

    @Test
    void secondOrderIsExactForALinearFieldAwayFromTheBoundary() {
        Mesh inner = interior(3);
        assertThat(SampleFields.first(transfer(OLD, SampleFields.LINEAR, inner, 2)))
                .containsExactly(SampleFields.sampled(inner, Location.CELL, SampleFields.LINEAR), within(1e-14));
    }

    @Test
    void theErrorFallsWithTheStatedOrder() {
        assertThat(error(6, 1) / error(12, 1)).isBetween(1.8, 2.3);
        assertThat(error(6, 2) / error(12, 2)).isGreaterThan(4);
        assertThat(error(12, 2) / error(12, 1)).isLessThan(0.11);
    }

    @Test
    void valuesDoNotCrossBetweenRegionsWhoseInterfaceHasMoved() {
        Mesh moved =
                SampleMeshes.mapped(SampleFields.halves(2), p -> new Vec3(p.x() == 0.5 ? 0.6 : p.x(), p.y(), p.z()));
        TargetValues result = transfer(SampleFields.halves(4), p -> p.x() < 0.5 ? 1 : 2, moved, 2);
        assertThat(SampleFields.first(result))
                .containsExactly(
                        Arrays.stream(moved.cells().regions()).asDoubleStream().toArray());
        assertThat(result.unmatched()).isCloseTo(0.1, within(1e-14));
    }

    @Test
    void uncoveredCellsStayPendingAndTheirVolumeIsReported() {
        Mesh half = SampleFields.shifted(SampleMeshes.cube(2), 0.5, 0, 0);
        TargetValues result = transfer(OLD, p -> 1, half, 1);
        assertThat(result.pending())
                .containsExactly(
                        FlatArrays.where(48, cell -> half.centroid(cell).x() > 1));
        assertThat(result.unmatched()).isCloseTo(0.5, within(1e-14));

        TargetValues none = CellTransfer.fill(half, TargetValues.blank(half, OLD, Location.CELL), List.of());
        assertThat(none.pending()).hasSize(48);
        assertThat(none.unmatched()).isCloseTo(1, within(1e-14));
    }

    @Test
    void unchangedCellsAreCopiedBitForBitWhateverTheirIds() {
        Mesh old = SampleMeshes.cube(4);
        Vec3 centre = new Vec3(0.5, 0.5, 0.5);
        Mesh moved = SampleMeshes.mapped(old, p -> p.equals(centre) ? new Vec3(0.52, 0.47, 0.5) : p);
        Cells renumbered = new Cells(
                FlatArrays.sequence(1000, 384), old.cells().nodes(), old.cells().regions());
        double[] before = SampleFields.sampled(old, Location.CELL, SampleFields.LINEAR);
        for (Mesh target : List.of(moved, new Mesh(old.labels(), moved.nodes(), renumbered, old.faces(), List.of()))) {
            TargetValues result = transfer(old, SampleFields.LINEAR, target, 2);
            assertThat(result.changed())
                    .hasSize(24)
                    .containsExactly(FlatArrays.where(384, cell -> SampleFields.first(result)[cell] != before[cell]));
        }
    }

    @Test
    void anOldPartitionSendsOnlyTheCellsNearARequest() {
        Mesh old = SampleFields.with(SampleMeshes.cube(4), "f", Location.CELL, SampleFields.LINEAR);
        Mesh corner = SampleMeshes.mapped(SampleMeshes.cube(1), p -> p.times(0.2));
        Mesh sent = DonorCells.firstOrder(old, SampleFields.allCells(old), request(corner))
                .get(0);
        assertThat(sent.cells().ids()).containsExactly(0, 1, 2, 3, 4, 5);
        assertThat(sent.fields().get(0).values())
                .containsExactly(Arrays.copyOf(old.fields().get(0).values(), 6));
    }

    @Test
    void theGradientsOfSomeCellsEqualThoseComputedForAll() {
        Mesh old = SampleFields.with(OLD, "f", Location.CELL, p -> Math.sin(3 * p.x() + p.y() * p.z()));
        Field field = old.fields().get(0);
        int[] some = {100, 520, 777};
        double[] all = DonorCells.gradientsOf(
                DonorCells.secondOrder(old, SampleFields.allCells(old), request(NEW))
                        .get(0),
                field);
        assertThat(DonorCells.gradientsOf(
                        DonorCells.secondOrder(old, some, request(NEW)).get(0), field))
                .containsExactly(FlatArrays.pick(all, 3, some), within(1e-13));
    }

    @Test
    void gradientsAreFittedWithinARegion() {
        ToDoubleFunction<Vec3> value = p -> p.y() + (p.x() < 0.5 ? 0 : 100);
        Mesh inner = SampleMeshes.withRegions(interior(2), c -> c.x() < 0.5 ? 1 : 2, "left", "right");
        assertThat(SampleFields.first(transfer(SampleFields.halves(6), value, inner, 2)))
                .containsExactly(SampleFields.sampled(inner, Location.CELL, value), within(1e-12));
    }

    /** The root mean square error of a smooth field, on a target that is refined with the old mesh. */
    private static double error(int cells, int order) {
        ToDoubleFunction<Vec3> smooth = p -> Math.exp(p.x() + 0.5 * p.y() - 0.7 * p.z());
        Mesh target = interior(cells / 2);
        double[] values = SampleFields.first(transfer(SampleMeshes.cube(cells), smooth, target, order));
        double[] exact = SampleFields.sampled(target, Location.CELL, smooth);
        return Math.sqrt(IntStream.range(0, exact.length)
                .mapToDouble(cell -> Math.pow(values[cell] - exact[cell], 2))
                .average()
                .orElseThrow());
    }

    /** A mesh of [0.3, 0.7]³, where the limiter is not affected by the boundary of the unit cube. */
    private static Mesh interior(int cells) {
        return SampleMeshes.mapped(SampleMeshes.cube(cells), p -> new Vec3(0.3, 0.3, 0.3).plus(0.4, p));
    }

    private static TargetValues transfer(Mesh mesh, ToDoubleFunction<Vec3> value, Mesh target, int order) {
        Mesh old = SampleFields.with(mesh, "f", Location.CELL, value);
        SortedMap<Integer, Mesh> donors = order == 1
                ? DonorCells.firstOrder(old, SampleFields.allCells(old), request(target))
                : DonorCells.secondOrder(old, SampleFields.allCells(old), request(target));
        return CellTransfer.fill(target, TargetValues.blank(target, old, Location.CELL), donors.values());
    }

    private static SortedMap<Integer, VoxelCover> request(Mesh target) {
        return new TreeMap<>(Map.of(0, VoxelCover.ofCells(target, SampleFields.allCells(target))));
    }
}
