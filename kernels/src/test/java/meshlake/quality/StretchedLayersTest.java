package meshlake.quality;

import static org.assertj.core.api.Assertions.assertThat;

import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import org.junit.jupiter.api.Test;

class StretchedLayersTest {
    @Test
    void flatCellsAlongAWallAreLayers() {
        Mesh mesh = SampleMeshes.mapped(
                SampleMeshes.grid(4, 4, 6),
                p -> new Vec3(p.x(), p.y(), p.z() < 0.4 ? 0.03 * p.z() : 1.5 * p.z() - 0.49));
        assertThat(StretchedLayers.cellsOf(mesh))
                .containsExactly(FlatArrays.where(
                        mesh.cells().count(), cell -> mesh.centroid(cell).z() < 0.01));
    }

    @Test
    void theSliversOfARoughMeshAreNot() {
        Mesh rough = SampleMeshes.shaken(SampleMeshes.cube(6), 0.07, 1);
        assertThat(MeshMeasures.of(rough).whole().minDihedral()).isLessThan(5);
        assertThat(StretchedLayers.cellsOf(rough)).isEmpty();
    }
}
