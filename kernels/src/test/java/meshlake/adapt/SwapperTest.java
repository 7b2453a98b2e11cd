package meshlake.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.carrotsearch.hppc.IntArrayList;
import java.util.List;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.SampleMeshes;
import org.junit.jupiter.api.Test;

class SwapperTest {
    /** A pyramid on a rhombus, which is split along its long diagonal from node 0 to node 1. */
    private static final Mesh PYRAMID =
            Submeshes.of(new double[] {-1, 0, 0, 1, 0, 0, 0, -0.5, 0, 0, 0.5, 0, 0, 0, 1}, 0, 1, 2, 4, 0, 1, 3, 4);

    @Test
    void aLongEdgeOfNCellsIsReplacedByTwoNMinusFour() {
        for (int cells = 3; cells <= 5; cells++) {
            Mesh shell = Submeshes.shell(cells, 2);
            EditableMesh mesh = swapped(shell, RemeshGoals.DEFAULT);
            Mesh result = Submeshes.packed(mesh);
            assertThat(mesh.cells.find(0, 1)).isNegative();
            assertThat(result.cells().count()).isEqualTo(2 * cells - 4);
            assertThat(MeshChecks.volume(result)).isCloseTo(MeshChecks.volume(shell), within(1e-14));
        }
    }

    @Test
    void aRepairRemovesAnEdgeOfSevenCellsInOneSwap() {
        EditableMesh mesh = Submeshes.editable(Submeshes.shell(7, 4), 1);
        assertThat(new Swapper(mesh).removeBySwap(0, QualityMeasure.DIHEDRAL)).isTrue();
        assertThat(mesh.cells.find(0, 1)).isNegative();
        assertThat(Submeshes.packed(mesh).cells().count()).isEqualTo(10);
    }

    @Test
    void twoFlatCellsBecomeThreeAndStaySo() {
        EditableMesh mesh = swapped(
                Submeshes.of(Submeshes.shell(3, 0.25).nodes().xyz(), 0, 2, 3, 4, 1, 2, 3, 4), RemeshGoals.DEFAULT);
        assertThat(mesh.cells.onEdge(0, 1, new IntArrayList()).size()).isEqualTo(3);
        assertThat(new Swapper(mesh).removeBySwap(0, QualityMeasure.MEAN_RATIO)).isFalse();
        assertThat(Submeshes.packed(mesh).cells().count()).isEqualTo(3);
    }

    @Test
    void aPatchEdgeFlipsToTheShortDiagonal() {
        EditableMesh mesh = swapped(PYRAMID, RemeshGoals.DEFAULT);
        assertThat(mesh.cells.find(0, 1)).isNegative();
        assertThat(mesh.faces.onEdge(2, 3, new IntArrayList()).size()).isEqualTo(2);
        assertThat(MeshChecks.volume(Submeshes.packed(mesh))).isCloseTo(1.0 / 3, within(1e-15));
    }

    @Test
    void aFrozenPatchEdgeStays() {
        assertThat(Submeshes.packed(swapped(PYRAMID, Submeshes.freezing(SampleMeshes.WALL)))
                        .cells()
                        .ids())
                .containsExactly(0, 1);
    }

    @Test
    void noSwapCrossesAnInterface() {
        Mesh flat = Submeshes.of(Submeshes.shell(3, 0.25).nodes().xyz(), 0, 2, 3, 4, 1, 2, 3, 4);
        Mesh regions = SampleMeshes.withRegions(flat, centre -> centre.z() < 0 ? 1 : 2, "below", "above");
        assertThat(Submeshes.packed(swapped(regions, RemeshGoals.DEFAULT))
                        .cells()
                        .ids())
                .containsExactly(0, 1);
    }

    @Test
    void cellsAboveTheLimitAreNotTried() {
        EditableMesh mesh = Submeshes.editable(Submeshes.shell(3, 2), 1);
        new Swapper(mesh).swapCellsBelow(0.99 * QualityMeasure.MEAN_RATIO.of(mesh, 0));
        assertThat(Submeshes.packed(mesh).cells().ids()).containsExactly(0, 1, 2);
    }

    @Test
    void aSwapTouchesAllItsNodes() {
        Mesh twoCells = Submeshes.of(Submeshes.shell(3, 0.25).nodes().xyz(), 0, 2, 3, 4, 1, 2, 3, 4);
        for (Mesh start : List.of(twoCells, Submeshes.shell(3, 2), PYRAMID)) {
            EditableMesh mesh = Submeshes.editable(start, 1);
            int before = mesh.tick();
            assertThat(new Swapper(mesh).removeBySwap(0, QualityMeasure.MEAN_RATIO))
                    .isTrue();
            assertThat(FlatArrays.where(5, node -> mesh.isTouchedAfter(node, before)))
                    .hasSize(5);
        }
    }

    private static EditableMesh swapped(Mesh start, RemeshGoals goals) {
        EditableMesh mesh = Submeshes.editable(start, 1, goals);
        new Swapper(mesh).swapCellsBelow(1);
        return mesh;
    }
}
