package meshlake.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import org.junit.jupiter.api.Test;

class TargetValuesTest {
    private static final Mesh CUBE = SampleMeshes.cube(2);

    @Test
    void nodesWithTheSameIdAndPositionAreCopiedAndTheRestStayPending() {
        Mesh old = SampleFields.with(CUBE, "f", Location.NODE, SampleFields.LINEAR);
        Mesh moved = SampleMeshes.shaken(CUBE, 0.1, 1);
        TargetValues values = TargetValues.blank(moved, old, Location.NODE).withUnchangedFrom(old, moved);
        double[] expected = old.fields().get(0).values().clone();
        expected[13] = 0;
        assertThat(values.pending()).containsExactly(13);
        assertThat(values.onto(moved).field("f", Location.NODE).orElseThrow().values())
                .containsExactly(expected);
    }

    @Test
    void aCellThatIsMissingOrInAnotherRegionHasChanged() {
        assertThat(UnchangedEntities.cellsNotIn(CUBE, Meshes.select(CUBE, cell -> cell != 3 && cell != 47)))
                .containsExactly(3, 47);
        assertThat(UnchangedEntities.cellsNotIn(CUBE, SampleFields.halves(2)))
                .containsExactly(
                        FlatArrays.where(48, cell -> CUBE.centroid(cell).x() > 0.5));
    }

    @Test
    void reopenedCellsArePendingAndAllKeepTheirValues() {
        Mesh mesh = SampleFields.with(CUBE, "f", Location.CELL, SampleFields.LINEAR);
        TargetValues values = TargetValues.withPendingCells(mesh, new int[] {4});
        assertThat(values.pending()).containsExactly(4);
        assertThat(values.fields()).isEqualTo(mesh.fields());
    }

    @Test
    void fieldsArePackedRowByRowAndUnpackedAgain() {
        List<Field> fields = List.of(
                new Field("v", Location.CELL, 2, false, new double[] {1, 2, 4, 5}),
                Field.scalar("s", Location.CELL, new double[] {3, 6}));
        TargetValues values = new TargetValues(Location.CELL, fields, new int[0], new int[0], 0);
        assertThat(values.packed()).containsExactly(1, 2, 3, 4, 5, 6);
        assertThat(values.unpacked(new double[] {6, 5, 4, 3, 2, 1}).packed()).containsExactly(6, 5, 4, 3, 2, 1);
    }
}
