package meshlake.front;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.mesh.Faces;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Errors are relative to the volume that the front has swept. */
class FaceOffsettingTest {
    private static final int[] STEPS = {1, 4, 16};
    private static final double[] WEBS_IN_CELLS = {1e-6, 1e-3, 0.05, 0.3};

    @Example
    void divergingRidgesSweepTheRightVolumeAtAnyStepAndSize() {
        for (int cells : new int[] {4, 8}) {
            assertSweeps(
                    SampleGrain.burning(SampleGrain.squarePort(cells)),
                    1.0 / cells,
                    w -> -2 * w - Math.PI * w * w,
                    0.025 / cells);
        }
    }

    @Example
    void divergingCornersSweepTheRightVolumeIfOnlyTheGasIsMeshed() {
        SampleGrain cube = SampleGrain.of(SampleMeshes.cube(4), "wall", Faces.OUTSIDE);
        assertSweeps(cube, 0.25, w -> 6 * w + 3 * Math.PI * w * w + 4 * Math.PI / 3 * w * w * w, 0.007);
    }

    @Example
    void aCapThatHasFoldedOverARidgeDoesNotHoldItsApexBack() {
        SampleGrain cube = SampleGrain.of(SampleMeshes.cube(4), "wall", Faces.OUTSIDE);
        Vec3 apex = new Vec3(0.5, 0.25, 1);
        int node = IntStream.range(0, cube.start().nodes().count())
                .filter(index -> cube.start().nodes().point(index).equals(apex))
                .findFirst()
                .orElseThrow();
        double[] xyz = cube.start().nodes().xyz().clone();
        new Vec3(0.375, -0.005, 1).store(xyz, node);
        Vec3 moved = new SampleGrain(cube.start().withCoordinates(xyz), cube.fronts(), cube.walls(), cube.origin())
                .burnt(0.05, 1, 0.25)
                .nodes()
                .point(node);
        assertThat(moved.z()).isCloseTo(1.05, within(0.01));
    }

    @Example
    void ridgesAndCornersThatConvergeStayExact() {
        SampleGrain cube = SampleGrain.of(SampleMeshes.cube(4), "wall", 1);
        assertSweeps(cube, 0.25, w -> -6 * w + 12 * w * w - 8 * w * w * w, 1e-6);
    }

    @Example
    void theChordsOfACurvedFrontLoseNoVolume() {
        assertSweeps(SampleGrain.quarterTube(0.2), 0.2, w -> -Math.PI / 8 * (w + w * w), 0.003);
    }

    @Example
    void aConesErrorFallsWithTheSizeAndDoesNotGrowWithTheSteps() {
        for (double slope : new double[] {0.2, 0.7, 1.3}) {
            double coarse = coneError(slope, 6, 1);
            assertThat(coarse).isLessThan(0.04 * slope);
            assertThat(coneError(slope, 6, 40)).isCloseTo(coarse, within(0.001));
            assertThat(coneError(slope, 12, 1)).isLessThan(coarse / 5);
        }
    }

    @Property(tries = 8, seed = "1")
    void noPlacementUnitOrInnerMeshChangesTheVolumeOrMovesAWall(
            @ForAll long seed, @ForAll @IntRange(min = -4, max = 4) int power) {
        double unit = Math.pow(10, power);
        Mesh block = SampleMeshes.mapped(
                SampleMeshes.shaken(SampleGrain.squarePort(8), 0.02, seed), SampleGrain.placement(seed, unit));

        Mesh burnt = SampleGrain.burning(block).burnt(0.02 * unit, 5, unit / 8);

        MeshChecks.assertValid(burnt);
        double cube = unit * unit * unit;
        assertThat(MeshChecks.volume(burnt) / cube).isCloseTo(1, within(1e-12));
        assertThat(MeshChecks.volume(burnt, "gas") / cube - 0.25)
                .isCloseTo(0.04 + Math.PI * 0.0004, withinPercentage(0.4));
    }

    @Example
    void springsMoveThreeLayersAheadOfTheFrontByLessAndLess() {
        SampleGrain slab = SampleGrain.burning(SampleGrain.cubeWithGas(8, c -> c.x() < 0.25));
        Mesh burnt = slab.burnt(0.05, 1, 0.125);
        int onFront = 2 + 9 * (4 + 9 * 4);
        double[] moves = IntStream.range(onFront, onFront + 5)
                .mapToDouble(node -> burnt.nodes().point(node).x()
                        - slab.start().nodes().point(node).x())
                .toArray();
        assertThat(moves[0]).isCloseTo(0.05, within(1e-15));
        for (int layer = 1; layer <= 3; layer++) {
            assertThat(moves[layer] / moves[layer - 1]).isBetween(0.2, 0.7);
        }
        assertThat(moves[4]).isZero();
    }

    @Example
    void aRefitPutsALaggingFrontOnTheWaveAndMovesNoOtherNode() {
        SampleGrain slab = SampleGrain.burning(SampleGrain.cubeWithGas(4, c -> c.x() < 0.25));
        FrontAdvance advance = new FrontAdvance(slab.fronts(), slab.walls(), slab.wave(0.01), Map.of());
        double[] start = slab.start().nodes().xyz();
        double[] xyz = FaceOffsetting.refit(slab.start(), slab.sizes(0.25), advance, node -> true);
        assertThat(MeshChecks.volume(slab.start().withCoordinates(xyz), "gas") - 0.25)
                .isCloseTo(0.01, withinPercentage(1));
        for (int i = 0; i < xyz.length; i++) {
            boolean advances = i % 3 == 0 && start[i] == 0.25;
            assertThat(xyz[i] - start[i]).isCloseTo(advances ? 0.01 : 0, within(advances ? 0.0015 : 1e-15));
        }
    }

    @Example
    void noNodeIsOffsetByMoreThanFourFifthsOfTheSize() {
        SampleGrain slab = SampleGrain.burning(SampleGrain.cubeWithGas(4, c -> c.x() < 0.25));
        assertThat(slab.burnt(0.5, 1, 0.25).nodes().point(1 + 5 * (2 + 5 * 2)).x())
                .isCloseTo(0.45, within(1e-12));
    }

    @Example
    void aFrontThatMovesOutOfTheMeshDoesNotCrossAWall() {
        Mesh cube = SampleMeshes.cube(4);
        Mesh apart = SampleMeshes.mapped(
                SampleMeshes.withRegions(
                        Meshes.select(cube, cell -> Math.abs(cube.centroid(cell).x() - 0.375) > 0.125), c -> 1, "gas"),
                p -> p.x() == 0.5 ? new Vec3(0.3, p.y(), p.z()) : p);
        SampleGrain grain =
                SampleGrain.of(SampleMeshes.withPatch(apart, "end", c -> c.x() == 0.25), "end", Faces.OUTSIDE);
        int middle = 1 + 5 * (2 + 5 * 2);
        assertThat(grain.burnt(0.04, 1, 0.25).nodes().point(middle).x()).isCloseTo(0.29, within(1e-12));
        assertThat(grain.burnt(0.06, 1, 0.25).nodes().point(middle).x()).isEqualTo(0.25);
    }

    @Example
    void theFitLeavesTheNodesOfAFrontOnTheirCurvedWall() {
        Mesh pipe = SampleMeshes.withPatch(SampleMeshes.pipe(0.5, 1, 1.5, 0.4, 0.2), "end", c -> c.y() == 0);
        SampleGrain grain = SampleGrain.of(pipe, "end", 1);
        // With no step distance, the fit makes the whole move.
        FrontAdvance advance = new FrontAdvance(grain.fronts(), grain.walls(), grain.wave(0.05), Map.of());
        Vec3 onCase = Vec3.at(FaceOffsetting.refit(pipe, grain.sizes(0.2), advance, node -> true), 3 + 4 * 7);
        assertThat(onCase.y()).isCloseTo(0.05, withinPercentage(15));
        assertThat(Math.hypot(onCase.x(), onCase.y())).isCloseTo(1, within(2e-4));
    }

    @Example
    void aMisplacedNodeIsSmoothedWithinTheFrontInProportionToTheStep() {
        Vec3 middle = new Vec3(0.25, 0.5, 0.5);
        SampleGrain slab = SampleGrain.burning(SampleMeshes.mapped(
                SampleGrain.cubeWithGas(4, c -> c.x() < 0.25), p -> p.equals(middle) ? new Vec3(0.25, 0.55, 0.5) : p));
        for (double web : new double[] {1e-4, 0.05}) {
            Vec3 moved = slab.burnt(web, 1, 0.25).nodes().point(1 + 5 * (2 + 5 * 2));
            assertThat(moved.x()).isCloseTo(0.25 + web, within(1e-14));
            assertThat((0.55 - moved.y()) / web).isCloseTo(2 / 15.0, withinPercentage(1));
        }
    }

    @Example
    void anOutwardFrontMovesAwayFromAWallCloseBehindIt() {
        Mesh thin = SampleMeshes.mapped(SampleMeshes.grid(1, 2, 2), p -> new Vec3(0.01 * p.x(), p.y(), p.z()));
        SampleGrain grain =
                SampleGrain.of(SampleMeshes.withPatch(thin, "end", c -> c.x() > 0.0099), "end", Faces.OUTSIDE);
        assertThat(grain.burnt(0.05, 1, 0.5).nodes().point(9).x()).isCloseTo(0.06, within(1e-14));
    }

    @Example
    void aFaceFollowsItsOwnWaveAndNotAnOncomingOne() {
        Vec3 normal = new Vec3(1, 0, 0);
        Vec3 across = new Vec3(0, 1, 0);
        assertThat(FaceFit.followsWave(new Wave.Arrival(-1, normal, 0, Vec3.ZERO), normal))
                .isTrue();
        assertThat(FaceFit.followsWave(new Wave.Arrival(1, normal.times(-1), 0, Vec3.ZERO), normal))
                .isFalse();
        assertThat(FaceFit.followsWave(new Wave.Arrival(1, across, 0, Vec3.ZERO), normal))
                .isTrue();
        assertThat(FaceFit.followsWave(new Wave.Arrival(-1, across, 0, Vec3.ZERO), normal))
                .isFalse();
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
        Mesh burnt = SampleGrain.of(lidded, "lid", 1).burnt(1e-6, steps, 1.0 / cells);
        assertThat(burnt.nodes().xyz()).containsExactly(lidded.nodes().xyz(), within(1.3e-6 * Math.hypot(1, slope)));
        return Math.abs((MeshChecks.volume(lidded) - MeshChecks.volume(burnt)) / (1e-6 * Math.hypot(1, slope)) - 1);
    }

    private static void assertSweeps(SampleGrain grain, double size, DoubleUnaryOperator change, double tolerance) {
        String region = grain.start().labels().regionTag("solid").isPresent() ? "solid" : "domain";
        for (double cells : WEBS_IN_CELLS) {
            for (int steps : STEPS) {
                Mesh burnt = grain.burnt(cells * size, steps, size);
                MeshChecks.assertValid(burnt);
                assertThat(MeshChecks.volume(burnt, region) - MeshChecks.volume(grain.start(), region))
                        .as("%s cells in %d steps", cells, steps)
                        .isCloseTo(change.applyAsDouble(cells * size), withinPercentage(100 * tolerance));
            }
        }
    }
}
