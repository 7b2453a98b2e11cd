package meshlake.fill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import org.junit.jupiter.api.Test;

class FixedSurfaceTest {
    @Test
    void theTypicalEdgeOfAGridIsTheMeanEdgeOfItsTriangles() {
        assertThat(FixedSurface.typicalEdge(SampleMeshes.cube(2))).isCloseTo((1 + Math.sqrt(0.5)) / 3, within(1e-15));
    }

    @Test
    void threeLayersAroundASliverTriangleAreLeftOut() {
        Mesh bar = SampleMeshes.mapped(
                SampleMeshes.grid(6, 1, 1), p -> new Vec3(p.x() == 0 ? 0.95 : 6 * p.x(), p.y(), p.z()));
        assertThat(FixedSurface.nodesClearOfSlivers(bar)).startsWith(0, 0, 0, 0, 0, 1, 1);
    }
}
