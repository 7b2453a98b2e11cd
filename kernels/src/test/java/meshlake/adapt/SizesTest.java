package meshlake.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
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
        assertThat(Arrays.stream(NodeSizes.demand(sized(SampleMeshes.cube(2), 0.5), limits))
                        .sum())
                .isBetween(0.8 * ball, 1.4 * ball);
    }

    @Test
    void aMissedSourceIsFoundWithItsPlaceAndFlagsItsCell() {
        Mesh cube = sized(SampleMeshes.cube(2), 0.6);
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
        double[] sums = ImpliedSizes.surroundings(slab);
        assertThat(ImpliedSizes.cellsAt(slab, ImpliedSizes.blended(sums, 0)))
                .isGreaterThan(20 * slab.cells().count());
        assertThat(ImpliedSizes.cellsAt(slab, ImpliedSizes.blended(sums, 1)))
                .isCloseTo(slab.cells().count(), withinPercentage(50));
    }

    private static Mesh sized(Mesh mesh, double size) {
        return mesh.withField(Field.scalar(
                RemeshFields.SIZE,
                Location.NODE,
                FlatArrays.constant(mesh.nodes().count(), size)));
    }
}
