package meshlake.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Nodes;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import org.junit.jupiter.api.Test;

class HausdorffDistanceTest {
    @Test
    void aBumpIsFoundWhetherItIsMadeOrCutOff() {
        Vec3 top = new Vec3(0.5, 0.5, 1.1);
        Mesh flat = SampleMeshes.cube(2);
        Mesh bumped = SampleMeshes.mapped(flat, p -> p.equals(new Vec3(0.5, 0.5, 1)) ? top : p);
        for (List<Mesh> pair : List.of(List.of(flat, bumped), List.of(bumped, flat))) {
            assertThat(worst(pair.get(0), pair.get(1), 0.01)).hasValueSatisfying(excess -> {
                assertThat(excess.place()).isEqualTo(top);
                assertThat(excess.distance()).isCloseTo(0.1, within(1e-12));
            });
            assertThat(worst(pair.get(0), pair.get(1), 0.11)).isEmpty();
        }
    }

    @Test
    void nodesOnTheSmoothReconstructionCountAsUnmoved() {
        // The old faces lie up to 0.0044 off the outer wall.
        assertThat(worst(SampleMeshes.pipe(0.5, 1, 1.5, 0.5, 0.15), SampleMeshes.pipe(0.5, 1, 1.5, 0.5, 0.04), 0.002))
                .isEmpty();
    }

    @Test
    void aFlippedRidgeIsFoundThoughNoNodeHasMoved() {
        Nodes nodes = new Nodes(FlatArrays.sequence(0, 4), new double[] {-1, 0, 1, 1, 0, 1, 0, -1, 0, 0, 1, 0});
        Surface ridge = new Surface(nodes, new int[] {0, 1, 3, 1, 0, 2}, new int[2], new int[2], new int[2]);
        Surface valley = new Surface(nodes, new int[] {0, 2, 3, 1, 3, 2}, new int[2], new int[2], new int[2]);
        assertThat(HausdorffDistance.worst(ridge, () -> new ReferenceSurface(ridge), valley, new double[] {0.1, 0.1}, 1)
                        .orElseThrow()
                        .distance())
                .isCloseTo(Math.sqrt(2) / 3, within(1e-15));
    }

    private static Optional<HausdorffDistance.Excess> worst(Mesh old, Mesh fresh, double tolerance) {
        return HausdorffDistance.worst(
                Surface.of(old),
                () -> new ReferenceSurface(Surface.of(old)),
                Surface.of(fresh),
                FlatArrays.constant(fresh.faces().count(), tolerance),
                1);
    }
}
