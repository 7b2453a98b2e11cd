package meshlake.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import org.junit.jupiter.api.Test;

class FieldIntegralsTest {
    private static final Mesh MESH = SampleFields.halves(4);

    @Test
    void aLinearFieldIsIntegratedExactlyAtEveryLocation() {
        for (Location location : Location.values()) {
            FieldIntegrals integrals = integrals(MESH, location, p -> p.y() - 0.5);
            assertThat(integrals.measure()).isCloseTo(location == Location.FACE ? 7 : 1, within(1e-15));
            assertThat(integrals.total(0)).isCloseTo(0, within(1e-15));
            assertThat(integrals.magnitude(0)).isCloseTo(location == Location.FACE ? 2.25 : 0.25, within(1e-15));
        }
    }

    @Test
    void partitionsAddUpRegionByRegion() {
        FieldIntegrals joined = FieldIntegrals.join(List.of(
                integrals(Meshes.select(MESH, cell -> cell < 5), Location.CELL, Vec3::x),
                integrals(Meshes.select(MESH, cell -> cell >= 5), Location.CELL, Vec3::x)));
        assertThat(joined.total(1, 0)).isCloseTo(0.125, within(1e-16));
        assertThat(joined.total(2, 0)).isCloseTo(0.375, within(1e-16));
        assertThat(joined.total(0)).isCloseTo(0.5, within(2e-16));
    }

    @Test
    void missingDataCountsAsZero() {
        assertThat(integrals(MESH, Location.CELL, p -> p.y() < 0.25 ? Double.NaN : 1)
                        .total(0))
                .isCloseTo(0.75, within(2e-16));
    }

    @Test
    void termsBelowTheRoundingOfTheSumAreNotLost() {
        Mesh cube = SampleMeshes.cube(4);
        double[] values = FlatArrays.constant(384, 1e-14);
        values[0] = 384;
        assertThat(FieldIntegrals.of(cube, Location.CELL, List.of(Field.scalar("f", Location.CELL, values)))
                        .total(0))
                .isCloseTo(1 + 1e-14, within(5e-16));
    }

    private static FieldIntegrals integrals(Mesh mesh, Location location, ToDoubleFunction<Vec3> value) {
        return FieldIntegrals.of(
                mesh, location, SampleFields.with(mesh, "f", location, value).fields());
    }
}
