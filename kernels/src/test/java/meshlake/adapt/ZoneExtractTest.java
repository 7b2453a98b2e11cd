package meshlake.adapt;

import static org.assertj.core.api.Assertions.assertThat;

import meshlake.mesh.Field;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.SampleMeshes;
import org.junit.jupiter.api.Test;

class ZoneExtractTest {
    private static final Mesh BAR = sized(SampleMeshes.grid(20, 1, 1));

    @Test
    void itHoldsFourRingsOfCellsAndGoesBackWhereItWas() {
        double[] marks = new double[BAR.nodes().count()];
        marks[0] = 1;
        ZoneExtract extract = ZoneExtract.of(BAR, marks);
        assertThat(extract.cells().cells().count()).isEqualTo(4 * 6);
        assertThat(extract.pending())
                .startsWith(1, 0)
                .hasSize(extract.cells().nodes().count());

        MeshChecks.assertSame(extract.replacedIn(BAR, extract.cells()), BAR);
    }

    @Test
    void aPartitionWithNoMarkIsNotCopied() {
        ZoneExtract extract = ZoneExtract.of(BAR, new double[BAR.nodes().count()]);
        assertThat(extract.rows()).isEmpty();
        assertThat(extract.replacedIn(BAR, extract.cells()).cells()).isSameAs(BAR.cells());
    }

    private static Mesh sized(Mesh mesh) {
        return mesh.withField(Field.scalar(
                RemeshFields.SIZE,
                Field.Location.NODE,
                FlatArrays.constant(mesh.nodes().count(), 0.5)));
    }
}
