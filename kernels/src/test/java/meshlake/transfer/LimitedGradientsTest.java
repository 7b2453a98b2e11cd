package meshlake.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import org.junit.jupiter.api.Test;

class LimitedGradientsTest {
    private static final Mesh MESH = SampleMeshes.shaken(SampleMeshes.cube(4), 0.04, 1);
    private static final int[] INNER = FlatArrays.where(384, cell -> {
        Vec3 offset = MESH.centroid(cell).minus(new Vec3(0.5, 0.5, 0.5));
        return Math.max(Math.abs(offset.x()), Math.max(Math.abs(offset.y()), Math.abs(offset.z()))) < 0.25;
    });

    @Test
    void eachComponentOfALinearFieldHasItsExactGradientInInnerCells() {
        double[] values = new double[2 * 384];
        Arrays.setAll(
                values,
                i -> i % 2 == 0
                        ? SampleFields.LINEAR.applyAsDouble(MESH.centroid(i / 2))
                        : MESH.centroid(i / 2).z());
        double[] gradients = new LimitedGradients(MESH, INNER).of(new Field("f", Location.CELL, 2, false, values));
        assertThat(INNER).hasSize(48);
        for (int i = 0; i < INNER.length; i++) {
            assertThat(Arrays.copyOfRange(gradients, 6 * i, 6 * i + 6))
                    .containsExactly(new double[] {2, -3, 0.5, 0, 0, 1}, within(1e-13));
        }
    }

    @Test
    void aDistantOriginCostsNoMoreThanTheRoundingOfTheCoordinates() {
        double[] values = SampleFields.sampled(MESH, Location.CELL, SampleFields.LINEAR);
        assertThat(gradients(SampleFields.shifted(MESH, 1e6, -1e6, 1e6), values))
                .containsExactly(gradients(MESH, values), within(1e-8));
    }

    @Test
    void cornersStayWithinTheRangeOfTheStencilAndSomeReachIt() {
        double[] values = SampleFields.sampled(MESH, Location.CELL, p -> 5 + Math.tanh(20 * (p.x() + p.y() - 1)));
        double[] gradients = gradients(MESH, values);
        int atBound = 0;
        for (int cell = 0; cell < values.length; cell++) {
            int[] nodes = Meshes.nodesOf(MESH, new int[] {cell});
            double[] stencil = IntStream.range(0, 4 * values.length)
                    .filter(place -> Arrays.stream(nodes)
                            .anyMatch(node -> node == MESH.cells().nodes()[place]))
                    .mapToDouble(place -> values[place / 4])
                    .sorted()
                    .toArray();
            double least = stencil[0];
            double most = stencil[stencil.length - 1];
            for (int node : nodes) {
                double corner = values[cell]
                        + Vec3.at(gradients, cell).dot(MESH.nodes().point(node).minus(MESH.centroid(cell)));
                assertThat(corner).isBetween(least, most);
                atBound += Math.abs(corner - values[cell]) > 1e-3 && Math.min(corner - least, most - corner) < 1e-11
                        ? 1
                        : 0;
            }
        }
        assertThat(atBound).isGreaterThan(20);
    }

    @Test
    void aCellBesideMissingDataOrWithoutNeighboursHasNoGradient() {
        double[] values = SampleFields.sampled(MESH, Location.CELL, SampleFields.LINEAR);
        values[0] = Double.NaN;
        double[] gradients = gradients(MESH, values);
        assertThat(Vec3.at(gradients, 1)).isEqualTo(Vec3.ZERO);
        assertThat(Vec3.at(gradients, INNER[47]).x()).isCloseTo(2, within(1e-13));
        assertThat(Vec3.at(gradients(Meshes.select(MESH, new int[] {0}), new double[] {5}), 0)
                        .length())
                .isZero();
    }

    private static double[] gradients(Mesh mesh, double[] values) {
        return new LimitedGradients(mesh, SampleFields.allCells(mesh)).of(Field.scalar("f", Location.CELL, values));
    }
}
