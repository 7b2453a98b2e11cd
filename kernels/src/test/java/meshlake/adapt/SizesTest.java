package meshlake.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SizesTest {
    private static final Vec3 INSIDE = new Vec3(0.31, 0.43, 0.57);

    @Test
    void aSourceGrowsGeometricallyButNoFasterThanTheGrading() {
        SizeSource source = new SizeSource(List.of(Vec3.ZERO), 0.01, 0.1, 0.2);
        assertThat(source.sizeAt(new Vec3(0.2, 0, 0))).isCloseTo(0.02, within(1e-15));
        assertThat(source.sizeAt(new Vec3(3, 0, 0)) - source.sizeAt(new Vec3(2, 0, 0)))
                .isCloseTo(SizeLimits.GRADING, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-5})
    void theCellsThatASourceAsksForAreCountedThoughNoNodeIsNearIt(double radius) {
        double edge = radius / 50;
        SizeLimits limits = SizeLimits.of(List.of(new SizeSource(List.of(INSIDE), edge, radius, 1.01 * radius)));
        double ball = 4 * Math.PI / 3 * 50 * 50 * 50 / NodeSizes.CELL_VOLUME;
        assertThat(Arrays.stream(NodeSizes.demand(Submeshes.sized(SampleMeshes.cube(2), 0.5), limits))
                        .sum())
                .isBetween(0.8 * ball, 1.4 * ball);
    }

    @Test
    void aMissedSourceIsFoundWithItsPlaceAndFlagsItsCell() {
        Mesh cube = Submeshes.sized(SampleMeshes.cube(2), 0.6);
        SizeLimits limits = SizeLimits.of(List.of(new SizeSource(List.of(INSIDE), 1e-3, 2e-3, 4e-3)));

        SizeError miss = SizeError.of(cube, limits).tooLarge();

        assertThat(miss.asked()).isCloseTo(1e-3, withinPercentage(10));
        assertThat(miss.place().distance(INSIDE)).isLessThan(3e-3);
        assertThat(SizeError.of(cube, SizeLimits.of(List.of())).tooLarge().cells())
                .isZero();
        RemeshCriteria lax = new RemeshCriteria(0, 180, 20, 0, CourantCriterion.NONE);
        assertThat(FlaggedCells.of(cube, limits, Set.of(), lax, Set.of()).count(FlaggedCells.Cause.SIZE))
                .isPositive();
        assertThat(FlaggedCells.of(cube, limits.atNodes(cube), lax, Set.of()).count(FlaggedCells.Cause.SIZE))
                .isZero();
    }

    @Test
    void aThinSlabKeepsItsCountAtTheSizeOfItsEdgesAndNotOfItsVolume() {
        Mesh slab = SampleMeshes.mapped(SampleMeshes.grid(8, 8, 1), p -> new Vec3(p.x(), p.y(), p.z() / 1000));
        double[] sums = ImpliedSizes.nodeSums(slab);
        assertThat(ImpliedSizes.cellsAt(slab, ImpliedSizes.blended(sums, 0)))
                .isGreaterThan(20 * slab.cells().count());
        assertThat(ImpliedSizes.cellsAt(slab, ImpliedSizes.blended(sums, 1)))
                .isCloseTo(slab.cells().count(), withinPercentage(50));
    }

    @Test
    void gradationLowersTheSizesAroundASmallOne() {
        Mesh bar = SampleMeshes.grid(4, 1, 1);
        double[] given = FlatArrays.constant(20, 0.35);
        given[4] = 0.01;
        assertThat(Arrays.copyOf(NodeSizes.graded(bar, given), 5))
                .containsExactly(new double[] {0.35, 0.31, 0.21, 0.11, 0.01}, within(1e-15));
    }

    @Test
    void pointSizesGiveTheLowestGradedValue() {
        SizeLimits limits =
                SizeLimits.of(List.of()).with(new PointSizes(new double[] {0, 0, 0, 1, 0, 0}, new double[] {0.1, 0.3}));
        assertThat(limits.at(new Vec3(0.6, 0, 0), 1)).isCloseTo(0.34, within(1e-15));
        assertThat(limits.at(new Vec3(0.9, 0, 0), 1)).isCloseTo(0.34, within(1e-15));
        assertThat(limits.at(new Vec3(9, 0, 0), 1)).isEqualTo(1);
        assertThat(limits.at(Vec3.ZERO, 0.05)).isEqualTo(0.05);
    }

    @Test
    void aFrozenPatchBoundsTheSizeBothWays() {
        Mesh cube = Submeshes.sized(SampleMeshes.cube(2), 0.5);
        Surface surface = Surface.of(cube);
        SizeLimits limits = SizeLimits.of(List.of()).beside(surface, Set.of(SampleMeshes.WALL));
        double meanEdge = (1 + Math.sqrt(0.5)) / 3;
        assertThat(limits.at(surface.centroid(0), 9)).isCloseTo(meanEdge, within(1e-15));
        assertThat(limits.at(surface.centroid(0), 0.01)).isCloseTo(meanEdge / 1.25, within(1e-15));
        double[] sizes = limits.atNodesExcept(cube, Set.of(SampleMeshes.WALL));
        assertThat(FlatArrays.where(27, node -> !Double.isNaN(sizes[node]))).containsExactly(13);
    }

    @Test
    void aToleranceLimitsTheSizeByTheCurvature() {
        Surface pipe = Surface.of(SampleMeshes.pipe(0.5, 1, 1.5, 0.5, 0.1));
        RemeshGoals goals = new RemeshGoals(
                List.of(), 0.001, Set.of(), RemeshGoals.SmallFeatures.KEEP, Set.of(), RemeshGoals.Effort.THOROUGH);
        Vec3 onInnerWall = new Vec3(0.5 * Math.cos(0.75), 0.5 * Math.sin(0.75), 0.25);
        double chord = Math.sqrt(8 * 0.001 * 0.5);
        assertThat(RemeshContext.of(goals, pipe).limits().at(onInnerWall, 9)).isBetween(chord / 1.25, chord);
        assertThat(RemeshContext.of(goals.withoutTolerance(), pipe).limits().at(onInnerWall, 9))
                .isEqualTo(9);
    }

    @Test
    void sizeErrorsAreCountedOnBothSidesAndAddUp() {
        SizeLimits none = SizeLimits.of(List.of());
        SizeError.Both sum = SizeError.of(Submeshes.sized(SampleMeshes.cube(1), 0.5), none)
                .plus(SizeError.of(Submeshes.sized(SampleMeshes.cube(1), 0.8), none))
                .plus(SizeError.of(Submeshes.sized(SampleMeshes.cube(1), 5), none))
                .plus(SizeError.of(Submeshes.sized(SampleMeshes.cube(1), 6), none));
        assertThat(sum.tooLarge().cells()).isEqualTo(12);
        assertThat(sum.tooLarge().factor()).isCloseTo(Math.sqrt(3) / 0.5, within(1e-14));
        assertThat(sum.tooSmall().cells()).isEqualTo(6);
        assertThat(sum.tooSmall().factor()).isCloseTo(6 / Math.sqrt(3), within(1e-14));
    }
}
