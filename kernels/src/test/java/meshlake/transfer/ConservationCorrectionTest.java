package meshlake.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import org.junit.jupiter.api.Test;

/** Each region has 24 cells and a volume of one half. */
class ConservationCorrectionTest {
    private static final Mesh MESH = SampleFields.halves(2);
    private static final int[] ALL = SampleFields.allCells(MESH);

    @Test
    void eachRegionGetsItsOwnTotalBack() {
        assertThat(restored(p -> p.x() < 0.5 ? 3 : 1, p -> 2, ALL))
                .containsExactly(sampled(p -> p.x() < 0.5 ? 3 : 1), within(1e-15));
    }

    @Test
    void theCorrectionFollowsTheMagnitudesSoZerosStayZero() {
        ToDoubleFunction<Vec3> signed = p -> p.y() < 0.5 ? 0 : p.z() < 0.5 ? -1 : 3;
        assertThat(restored(p -> 0.6, signed, ALL))
                .containsExactly(sampled(p -> p.y() < 0.5 ? 0 : p.z() < 0.5 ? -0.9 : 3.3), within(1e-15));
    }

    @Test
    void onlyChangedCellsAreCorrectedUnlessTheirRegionHasNone() {
        Predicate<Vec3> isChanged = p -> p.x() < 0.5 && p.y() < 0.5;
        assertThat(restored(p -> 2, p -> 1, FlatArrays.where(48, cell -> isChanged.test(MESH.centroid(cell)))))
                .containsExactly(sampled(p -> isChanged.test(p) ? 3 : p.x() < 0.5 ? 1 : 2), within(1e-15));
    }

    @Test
    void aFieldOfZerosIsCorrectedUniformly() {
        assertThat(restored(p -> 2, p -> 0, ALL)).containsOnly(new double[] {2}, within(1e-15));
    }

    @Test
    void aDifferenceOfRoundingChangesNothing() {
        assertThat(restored(p -> 1 + 2e-15, p -> 1, ALL)).containsOnly(1);
    }

    @Test
    void componentsAreCorrectedSeparatelyAndOnlyInNamedRealFields() {
        List<Field> before = List.of(uniform("other", false, 5), uniform("label", true, 6), uniform("f", false, 7, 8));
        List<Field> after = List.of(uniform("other", false, 1), uniform("label", true, 2), uniform("f", false, 3, 4));
        List<Field> result = restored(before, after, ALL).fields();
        assertThat(result.get(0).values()).containsOnly(1);
        assertThat(result.get(1).values()).containsOnly(2);
        assertThat(result.get(2).values()).containsExactly(before.get(2).values(), within(1e-14));
        assertThat(after.get(2).values()).as("the input").containsOnly(3, 4);
    }

    private static Field uniform(String name, boolean integer, double... row) {
        double[] values = new double[48 * row.length];
        Arrays.setAll(values, i -> row[i % row.length]);
        return new Field(name, Location.CELL, row.length, integer, values);
    }

    private static double[] sampled(ToDoubleFunction<Vec3> value) {
        return SampleFields.sampled(MESH, Location.CELL, value);
    }

    private static double[] restored(ToDoubleFunction<Vec3> before, ToDoubleFunction<Vec3> after, int[] changed) {
        return SampleFields.first(restored(
                List.of(Field.scalar("f", Location.CELL, sampled(before))),
                List.of(Field.scalar("f", Location.CELL, sampled(after))),
                changed));
    }

    private static TargetValues restored(List<Field> before, List<Field> after, int[] changed) {
        return new ConservationCorrection(
                        FieldIntegrals.of(MESH, Location.CELL, before),
                        FieldIntegrals.of(MESH, Location.CELL, after),
                        FieldIntegrals.of(MESH, Location.CELL, after, changed),
                        Set.of("f", "label"))
                .restore(MESH, new TargetValues(Location.CELL, after, new int[0], changed, 0));
    }
}
