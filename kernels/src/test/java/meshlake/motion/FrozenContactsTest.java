package meshlake.motion;

import static org.assertj.core.api.Assertions.assertThat;

import meshlake.mesh.FlatArrays;
import meshlake.mesh.FrozenCells;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import org.junit.jupiter.api.Test;

class FrozenContactsTest {
    @Test
    void eachBlockGoesByItsLowestNodeAndKnowsWhatItTouches() {
        Mesh regions = SampleMeshes.withRegions(
                SampleMeshes.grid(1, 1, 5), centre -> centre.z() < 0.2 ? 2 : 1, "air", "layer");
        Mesh mesh = FrozenCells.marked(
                regions, cell -> cell / 6 == 0 || cell / 6 > 2 ? FrozenCells.NO_BODY : FrozenCells.NOT_FROZEN);

        double[] labels = FrozenContacts.lowered(mesh, FlatArrays.constant(24, Double.POSITIVE_INFINITY));

        assertThat(FlatArrays.pick(labels, 1, new int[] {7, 8, 23})).containsExactly(0, Double.POSITIVE_INFINITY, 12);
        assertThat(FrozenContacts.of(mesh, labels))
                .extracting(contact -> contact.block() + " " + contact.kind() + " " + contact.tag())
                .containsExactlyInAnyOrder(
                        "0 PATCH 1", "0 INNER_FACE 2", "0 REGION 1", "0 REGION 2", "12 PATCH 1", "12 REGION 1");
    }
}
