package meshlake.front;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.mesh.Nodes;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class WaveTest {
    private static final double FAR = Double.POSITIVE_INFINITY;

    @Property(tries = 20, seed = "1")
    void theGapIsTheDistanceFromTheOriginLessTheTravel(@ForAll long seed) {
        Wave wave = SampleGrain.burning(SampleGrain.squarePort(4)).wave(0.1);
        Random random = new Random(seed);
        Vec3 beyond = new Vec3(0.25 * random.nextDouble(), 0.5 * random.nextDouble() - 0.25, 0);
        Vec3 ray = new Vec3(beyond.x(), Math.max(0, beyond.y()), 0);
        Vec3 point = beyond.plus(new Vec3(0.75, 0.75, random.nextDouble()));

        Wave.Arrival arrival = wave.arrival(point, SampleGrain.SOLID, FAR);

        assertThat(arrival.gap()).isCloseTo(ray.length() - 0.1, within(1e-12));
        assertThat(arrival.direction().distance(ray.unit())).isLessThan(1e-9);
        assertThat(wave.gap(point, SampleGrain.SOLID, FAR)).isCloseTo(arrival.gap(), within(1e-12));
        assertThat(wave.regionBehind(arrival)).isEqualTo(SampleGrain.GAS);
    }

    @Example
    void aPointBehindTheOriginHasBeenPassedByMoreThanTheTravel() {
        Wave wave = SampleGrain.burning(SampleGrain.squarePort(4)).wave(1e-6);
        assertThat(wave.arrival(new Vec3(0.74, 0.4, 0.3), SampleGrain.SOLID, FAR)
                        .gap())
                .isCloseTo(-0.01 - 1e-6, within(1e-12));
    }

    @Example
    void nothingArrivesFromBeyondTheReachOrInAnotherRegion() {
        Wave wave = SampleGrain.burning(SampleGrain.squarePort(4)).wave(0.1);
        assertThat(wave.arrival(new Vec3(1, 0.5, 0.5), SampleGrain.SOLID, 0.1)).isNull();
        assertThat(wave.arrival(new Vec3(0.8, 0.5, 0.5), SampleGrain.GAS, FAR)).isNull();
    }

    @Example
    void aCurvedOriginIsFollowedFarBetterThanByItsFaces() {
        // The faces are up to 0.0043 off the bore.
        Wave wave = SampleGrain.quarterTube(0.2).wave(0.2);
        for (double angle = 0.3; angle < 1.3; angle += 0.01) {
            assertThat(wave.gap(new Vec3(0.7 * Math.cos(angle), 0.7 * Math.sin(angle), 0.2), 1, FAR))
                    .isCloseTo(0, within(7e-4));
        }
    }

    @Example
    void aFastPatchSpreadsIntoASlowOneAndKeepsItAtARestart() {
        Mesh slab = SampleMeshes.withPatch(
                SampleGrain.cubeWithGas(8, c -> c.x() < 0.5), "slow", c -> Math.abs(c.x() - 0.5) < 1e-9 && c.y() > 0.5);
        int fast = SampleMeshes.INTERFACE;
        int slow = slab.labels().patchTag("slow").orElseThrow();
        Fronts fronts = new Fronts(new TreeMap<>(Map.of(fast, SampleGrain.SOLID, slow, SampleGrain.SOLID)));
        Wave wave = new Wave(new WaveOrigin(fronts.movingFaces(Surface.of(slab))), Map.of(fast, 0.3, slow, 0.1));

        Wave.Arrival beside = wave.arrival(new Vec3(0.7, 0.6, 0.5), SampleGrain.SOLID, FAR);
        assertThat(wave.patchOf(beside)).isEqualTo(fast);
        assertThat(beside.gap()).isCloseTo(Math.hypot(0.2, 0.1) - 0.3, within(1e-12));

        Surface next = wave.asNextOrigin(fronts.movingFaces(
                Surface.of(SampleMeshes.mapped(slab, p -> p.plus(new Vec3(0.11, 0, 0))))));
        for (int face = 0; face < next.count(); face++) {
            double y = next.centroid(face).y();
            if (y < 0.7 || y > 0.9) {
                assertThat(next.patches()[face]).isEqualTo(y < 0.7 ? fast : slow);
            }
            if (y > 0.9) {
                assertThat(next.centroid(face).x()).isCloseTo(0.6, within(1e-12));
            }
        }
    }

    @Example
    void aFaceThatLooksBackAgainstTheWaveIsNoPartOfTheNextOrigin() {
        Mesh slab = SampleGrain.cubeWithGas(4, c -> c.x() < 0.25);
        SampleGrain start = SampleGrain.burning(slab);
        Surface later = SampleGrain.burning(SampleGrain.cubeWithGas(4, c -> c.x() < 0.5))
                .origin()
                .surface();

        assertThat(start.wave(0.26).asNextOrigin(later).count()).isEqualTo(later.count());
        Nodes nodes = later.nodes();
        double[] xyz = nodes.xyz().clone();
        for (int node = 0; node < nodes.count(); node++) {
            xyz[3 * node + 1] = Math.min(xyz[3 * node + 1], 1.55 - xyz[3 * node + 1]);
        }
        Surface folded = new Surface(
                new Nodes(nodes.ids(), xyz), later.triangles(), later.patches(), later.behind(), later.beyond());

        assertThat(start.wave(0.26).asNextOrigin(folded).area()).isCloseTo(0.75, within(1e-12));
    }

    @Example
    void aWaveFromOnePatchHasOneTravel() {
        Wave wave = SampleGrain.burning(SampleGrain.squarePort(4)).wave(0.1);
        assertThat(wave.maxTravel()).isEqualTo(0.1);
        assertThat(wave.isUniform()).isTrue();
    }
}
