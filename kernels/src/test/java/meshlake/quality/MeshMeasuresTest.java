package meshlake.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import org.junit.jupiter.api.Test;

class MeshMeasuresTest {
    private static final Mesh CUBE =
            SampleMeshes.withRegions(SampleMeshes.cube(4), c -> c.x() < 0.25 ? 1 : 2, "left", "right");

    @Test
    void aGridHasItsKnownMeasures() {
        MeshMeasures measures = MeshMeasures.of(CUBE);
        assertThat(measures.areas()).isEqualTo(Map.of(SampleMeshes.WALL, 6.0, SampleMeshes.INTERFACE, 1.0));
        assertThat(measures.regions().values()).extracting(CellMeasures::cells).containsExactly(96L, 288L);
        CellMeasures whole = measures.whole();
        assertThat(whole.invalid()).isZero();
        assertThat(whole.volume()).isCloseTo(1, within(1e-15));
        assertThat(whole.minDihedral()).isCloseTo(45, within(1e-12));
        assertThat(whole.maxDihedral()).isCloseTo(90, within(1e-12));
        assertThat(whole.meanImr()).isCloseTo(1 / Math.cbrt(0.432), within(1e-13));
    }

    @Test
    void partitionsAddUpToTheWhole() {
        Mesh tangled = SampleMeshes.shaken(CUBE, 0.2, 1);
        MeshMeasures whole = MeshMeasures.of(tangled);
        MeshMeasures sum = MeshMeasures.of(Meshes.select(tangled, cell -> cell < 100))
                .plus(MeshMeasures.of(Meshes.select(tangled, cell -> cell >= 100)));
        assertThat(sum.areas()).isEqualTo(whole.areas());
        assertThat(sum.whole())
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-10, Double.class)
                .isEqualTo(whole.whole());
        assertThat(whole.whole().invalid())
                .isEqualTo(FlatArrays.where(384, cell -> tangled.volume(cell) < 0).length)
                .isPositive();
        assertThat(IntStream.range(0, 384)
                        .mapToDouble(cell ->
                                CellMeasures.of(tangled, new int[] {cell}).sumImr())
                        .max())
                .hasValue(whole.whole().worst().imr());
    }

    @Test
    void theWorstCellsAreListedOnceForEachPlaceAndWorstFirst() {
        assertThat(WorstCells.of(CUBE)).isEqualTo(new WorstCells(0, List.of()));
        WorstCells sum =
                flatBox(0, 0.1).plus(flatBox(10, 0.05)).plus(flatBox(20, 0.15)).plus(flatBox(30, 0.02));
        assertThat(sum.cells()).isEqualTo(24);
        assertThat(sum.worst()).extracting(cell -> (int) cell.centre().x()).containsExactly(30, 10, 0);
        assertThat(sum.worst().get(0).smallest()).isCloseTo(Math.toDegrees(Math.atan(0.02)), within(1e-10));
    }

    private static WorstCells flatBox(double x, double height) {
        return WorstCells.of(
                SampleMeshes.mapped(SampleMeshes.cube(1), p -> new Vec3(x + p.x(), p.y(), height * p.z())));
    }
}
