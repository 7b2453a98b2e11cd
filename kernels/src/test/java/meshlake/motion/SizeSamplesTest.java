package meshlake.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.mesh.Nodes;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import org.junit.jupiter.api.Test;

/** The cells are small at a body near one end of a box, and at the other end. */
class SizeSamplesTest {
    private static final Vec3 BODY = new Vec3(1, 1, 1);
    private static final Mesh BOX = SampleMeshes.withRegions(
            SampleMeshes.mapped(SampleMeshes.grid(40, 10, 10), p -> new Vec3(8 * p.x(), 2 * p.y(), 2 * p.z())),
            centre -> centre.distance(BODY) < 0.3 ? 2 : 1,
            "air",
            "body");
    private static final ToDoubleFunction<Vec3> SIZE =
            p -> Math.min(0.6, 0.2 + 0.2 * Math.min(p.distance(BODY), 8 - p.x()));

    @Test
    void atTheStartTheyAreTheMeshsOwn() {
        SizeSamples samples = sampled(4);
        double[] sizes = samples.at(BOX.nodes(), Map.of());

        for (int node = 0; node < sizes.length; node++) {
            assertThat(sizes[node]).isCloseTo(SIZE.applyAsDouble(BOX.nodes().point(node)), withinPercentage(25));
        }
        assertThat(samples.toSurface().count()).isLessThan(sizes.length / 5);
        assertThat(sampled(200).toSurface().count()).isLessThan(40);
    }

    @Test
    void thoseOfTheBodyGoWithItAndTheOthersStay() {
        Map<Integer, RigidMotion> poses =
                Map.of(2, new RigidMotion(BODY, Rotation.about(new Vec3(0, 0, 2)), new Vec3(3, 0, 0)));
        Nodes probes = new Nodes(new long[3], new double[] {1, 1, 1, 4, 1, 1, 8, 1, 1});

        SizeSamples doubled = sampled(4).scaled(2);
        double[] before = doubled.at(probes, Map.of()), sizes = doubled.at(probes, poses);

        assertThat(sizes[0]).isGreaterThan(1.4 * before[0]);
        assertThat(sizes[1]).isCloseTo(before[0], withinPercentage(1)).isLessThan(before[1] / 2);
        assertThat(sizes[2]).isEqualTo(before[2]).isCloseTo(0.4, withinPercentage(20));
    }

    private static SizeSamples sampled(int fewestNodes) {
        Surface all = Surface.of(BOX);
        List<BodyClearance> bodies = List.of(new BodyClearance(RigidBody.of(Set.of(2), all), all));
        return new SizeSamples(SizeSamples.boxesOf(
                BOX, SampleMeshes.onNodes(BOX, "size", SIZE).values(), bodies, Map.of(), fewestNodes, 0));
    }
}
