package meshlake.stage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import meshlake.adapt.RemeshFields;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import meshlake.partition.CellWeights;
import meshlake.spark.DistributedMesh;
import meshlake.spark.TestSpark;
import meshlake.surface.ReferenceSurface;
import org.junit.jupiter.api.Test;

class BorderRoundsTest {
    @Test
    void anEditThatNeverFinishesIsReportedWithItsPlaceAndLosesNothing() {
        Mesh cube = SampleMeshes.cube(4);
        ReferenceSurface reference = new ReferenceSurface(Surface.of(cube));
        DistributedMesh marked = DistributedMesh.of(Sizing.uniform(TestSpark.inRuns(cube, 3), 0.25)
                .parts()
                .mapIndexed((index, partition) -> RemeshFields.attach(
                        partition,
                        index,
                        reference,
                        Arrays.stream(partition.nodes().ids())
                                .mapToDouble(id -> id == 0 ? 1 : 0)
                                .toArray())));
        List<String> warnings = new ArrayList<>();

        Mesh result = new BorderRounds(pieces -> pieces, CellWeights.equal(), BorderRounds.UNTIL_DONE)
                .run(marked, (index, partition) -> RemeshFields.detach(partition), warnings::add)
                .gather();

        assertThat(warnings)
                .singleElement()
                .asString()
                .contains("could not be finished", "near (0.00000, 0.00000, 0.00000)");
        MeshChecks.assertValid(result);
        assertThat(result.cells().count()).isEqualTo(cube.cells().count());
    }
}
