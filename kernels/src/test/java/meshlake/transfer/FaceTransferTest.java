package meshlake.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import org.junit.jupiter.api.Test;

class FaceTransferTest {
    private static final ToDoubleFunction<Vec3> WAVY = p -> 2 + Math.sin(5 * p.x() + 3 * p.y() + 4 * p.z());

    @Test
    void flatPatchesKeepTheirTotalAndBounds() {
        Mesh old = SampleMeshes.cube(5);
        Mesh target = SampleMeshes.grid(3, 4, 7);
        double[] before = SampleFields.sampled(old, Location.FACE, WAVY);
        TargetValues result = transfer(old, WAVY, target);
        assertThat(SampleFields.total(target, Location.FACE, SampleFields.first(result)))
                .isCloseTo(SampleFields.total(old, Location.FACE, before), within(1e-14));
        assertThat(Arrays.stream(SampleFields.first(result)).boxed()).allMatch(value -> value > 1 && value < 3);
        assertThat(result.unmatched()).isZero();
        assertThat(result.changed()).hasSize(target.faces().count());
    }

    @Test
    void aCoarseFaceGetsTheExactMeanOfTheFacesNestedInIt() {
        Mesh coarse = SampleMeshes.cube(2);
        assertThat(SampleFields.first(transfer(SampleMeshes.cube(6), SampleFields.LINEAR, coarse)))
                .containsExactly(SampleFields.sampled(coarse, Location.FACE, SampleFields.LINEAR), within(1e-14));
    }

    @Test
    void unchangedFacesAreCopiedBitForBit() {
        Mesh pipe = tube(0.2);
        TargetValues result = transfer(pipe, WAVY, pipe);
        assertThat(SampleFields.first(result)).containsExactly(SampleFields.sampled(pipe, Location.FACE, WAVY));
        assertThat(result.changed()).isEmpty();
    }

    @Test
    void onACurvedPatchAConstantIsExactAndTheTotalConvergesAtSecondOrder() {
        assertThat(SampleFields.first(transfer(tube(0.2), p -> 0.1, tube(0.13))))
                .containsOnly(0.1);
        // Values are kept, so the total drifts as the chords lose area.
        assertThat(totalError(0.2)).isLessThan(0.006);
        assertThat(totalError(0.2) / totalError(0.1)).isBetween(3.7, 4.3);
    }

    @Test
    void onACurvedPatchFacesAverageTheirOverlapsInsteadOfTakingTheNearest() {
        Mesh coarse = tube(0.25);
        assertThat(SampleFields.first(transfer(tube(0.04), Vec3::z, coarse)))
                .containsExactly(SampleFields.sampled(coarse, Location.FACE, Vec3::z), within(2e-3));
    }

    @Test
    void valuesDoNotCrossAThinWall() {
        UnaryOperator<Vec3> thin = p -> new Vec3(p.x(), p.y(), 1e-8 * p.z());
        ToDoubleFunction<Vec3> side = p -> p.z() == 0 ? 1 : 2;
        Mesh target = SampleMeshes.mapped(SampleMeshes.grid(2, 2, 1), thin);
        assertThat(SampleFields.first(transfer(SampleMeshes.mapped(SampleMeshes.grid(3, 3, 1), thin), side, target)))
                .containsExactly(SampleFields.sampled(target, Location.FACE, side));
    }

    @Test
    void valuesDoNotCrossBetweenPatchesAndUncoveredFacesTakeTheNearest() {
        Mesh old = SampleMeshes.withPatch(SampleMeshes.cube(4), "vent", c -> c.z() == 0 && c.x() < 0.25);
        Mesh target = SampleMeshes.withPatch(SampleMeshes.cube(3), "vent", c -> c.z() == 0 && c.x() < 0.66);
        TargetValues result = transfer(old, c -> c.z() == 0 && c.x() < 0.25 ? 2 : 1, target);
        assertThat(SampleFields.first(result))
                .containsExactly(
                        Arrays.stream(target.faces().patches()).asDoubleStream().toArray());
        assertThat(result.unmatched()).isCloseTo(2 / 3.0 - 0.25, within(1e-14));
    }

    @Test
    void aPatchThatTheOldMeshLacksGetsMissingData() {
        Mesh target = SampleMeshes.withPatch(SampleMeshes.cube(2), "vent", c -> c.z() == 0);
        TargetValues result = transfer(SampleMeshes.cube(3), p -> 1, target);
        assertThat(SampleFields.first(result))
                .containsExactly(SampleFields.sampled(target, Location.FACE, c -> c.z() == 0 ? Double.NaN : 1));
        assertThat(result.unmatched()).isCloseTo(1, within(1e-14));
    }

    @Test
    void anInterfaceIsMatchedFromEitherOfItsSides() {
        Mesh mirrored = SampleMeshes.mapped(SampleFields.halves(2), p -> new Vec3(1 - p.x(), 1 - p.y(), p.z()));
        Mesh target = SampleMeshes.withRegions(mirrored, c -> c.x() < 0.5 ? 1 : 2, "left", "right");
        assertThat(transfer(SampleFields.halves(4), WAVY, target).unmatched()).isZero();
    }

    private static double totalError(double edge) {
        Mesh old = tube(edge / 2);
        Mesh target = tube(edge);
        double before = SampleFields.total(old, Location.FACE, SampleFields.sampled(old, Location.FACE, WAVY));
        return Math.abs(
                SampleFields.total(target, Location.FACE, SampleFields.first(transfer(old, WAVY, target))) / before
                        - 1);
    }

    private static Mesh tube(double edge) {
        return SampleMeshes.pipe(0.6, 1, 1.49, 0.4, edge);
    }

    /** From the old mesh in two partitions. */
    private static TargetValues transfer(Mesh mesh, ToDoubleFunction<Vec3> value, Mesh target) {
        Mesh old = SampleFields.with(mesh, "f", Location.FACE, value);
        return new FaceTransfer(List.of(
                        FaceTransfer.DonorFaces.of(Meshes.select(old, cell -> cell % 2 == 0)),
                        FaceTransfer.DonorFaces.of(Meshes.select(old, cell -> cell % 2 == 1))))
                .onto(target);
    }
}
