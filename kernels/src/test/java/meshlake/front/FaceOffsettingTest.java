package meshlake.front;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import meshlake.geometry.Vec3;
import meshlake.mesh.Faces;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.SampleMeshes;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Errors are shares of the volume that the front has swept. */
class FaceOffsettingTest {
    private static final int[] STEPS = {1, 4, 16};
    private static final double[] WEBS_IN_CELLS = {1e-6, 1e-3, 0.05, 0.3};

    @Example
    void ridgesThatFanOutSweepTheRightVolumeAtAnyStepAndSize() {
        for (int cells : new int[] {4, 8}) {
            assertSweeps(
                    Grain.burning(Grain.squarePort(cells)), 1.0 / cells, w -> -2 * w - Math.PI * w * w, 0.04 / cells);
        }
    }

    @Example
    void soDoCornersWithTheGasAlone() {
        Grain cube = Grain.of(SampleMeshes.cube(4), "wall", Faces.OUTSIDE);
        assertSweeps(cube, 0.25, w -> 6 * w + 3 * Math.PI * w * w + 4 * Math.PI / 3 * w * w * w, 0.01);
    }

    @Example
    void ridgesAndCornersThatConvergeStayExact() {
        Grain cube = Grain.of(SampleMeshes.cube(4), "wall", 1);
        assertSweeps(cube, 0.25, w -> -6 * w + 12 * w * w - 8 * w * w * w, 1e-6);
    }

    @Example
    void theChordsOfACurvedFrontLoseNoVolume() {
        assertSweeps(Grain.quarterTube(0.2), 0.2, w -> -Math.PI / 8 * (w + w * w), 0.006);
    }

    @Example
    void aConesErrorFallsWithTheSizeAndDoesNotGrowWithTheSteps() {
        for (double slope : new double[] {0.2, 0.7, 1.3}) {
            double coarse = coneError(slope, 6, 1);
            assertThat(coarse).isLessThan(0.04 * slope);
            assertThat(coneError(slope, 6, 40)).isCloseTo(coarse, within(0.002));
            assertThat(coneError(slope, 12, 1)).isLessThan(coarse / 2);
        }
    }

    @Property(tries = 8, seed = "1")
    void noPlacementUnitOrInnerMeshChangesTheVolumeOrMovesAWall(
            @ForAll long seed, @ForAll @IntRange(min = -4, max = 4) int power) {
        double unit = Math.pow(10, power);
        Mesh block =
                SampleMeshes.mapped(SampleMeshes.shaken(Grain.squarePort(8), 0.02, seed), Grain.placement(seed, unit));

        Mesh burnt = Grain.burning(block).burnt(0.02 * unit, 5, unit / 8);

        MeshChecks.assertValid(burnt);
        double cube = unit * unit * unit;
        assertThat(MeshChecks.volume(burnt) / cube).isCloseTo(1, within(1e-12));
        assertThat(MeshChecks.volume(burnt, "gas") / cube - 0.25)
                .isCloseTo(0.04 + Math.PI * 0.0004, withinPercentage(0.5));
    }

    /** A conical lid on a square block burns down by a millionth; no node may go more than a little further. */
    private static double coneError(double slope, int cells, int steps) {
        Mesh cone = SampleMeshes.mapped(SampleMeshes.grid(cells, cells, 1), p -> {
            double x = p.x() - 0.5;
            double y = p.y() - 0.5;
            return new Vec3(x, y, p.z() * (1 - slope * Math.hypot(x, y)));
        });
        Mesh lidded = SampleMeshes.withPatch(
                cone, "lid", c -> c.z() > 0.01 && Math.max(Math.abs(c.x()), Math.abs(c.y())) < 0.499);
        Mesh burnt = Grain.of(lidded, "lid", 1).burnt(1e-6, steps, 1.0 / cells);
        assertThat(burnt.nodes().xyz()).containsExactly(lidded.nodes().xyz(), within(1.3e-6 * Math.hypot(1, slope)));
        return Math.abs((MeshChecks.volume(lidded) - MeshChecks.volume(burnt)) / (1e-6 * Math.hypot(1, slope)) - 1);
    }

    private static void assertSweeps(Grain grain, double size, DoubleUnaryOperator change, double share) {
        String region = grain.start().labels().regionTag("solid").isPresent() ? "solid" : "domain";
        for (double cells : WEBS_IN_CELLS) {
            for (int steps : STEPS) {
                Mesh burnt = grain.burnt(cells * size, steps, size);
                MeshChecks.assertValid(burnt);
                assertThat(MeshChecks.volume(burnt, region) - MeshChecks.volume(grain.start(), region))
                        .as("%s cells in %d steps", cells, steps)
                        .isCloseTo(change.applyAsDouble(cells * size), withinPercentage(100 * share));
            }
        }
    }
}
