package meshlake.surface;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import org.junit.jupiter.api.Test;

class CornerNormalsTest {
    private static final Surface SPHERE = Surface.of(SampleMeshes.mapped(
            SampleMeshes.cube(6), p -> p.minus(new Vec3(0.5, 0.45, 0.53)).unit()));

    @Test
    void normalsAreExactOnAnUnevenSphere() {
        assertThat(worstError(SPHERE)).isLessThan(1e-14);
    }

    @Test
    void oneSidedNormalsAtABoundaryAreCorrected() {
        // Uncorrected, they tilt by about half the angle of an edge, which is 0.15.
        assertThat(worstError(SPHERE.select(face -> SPHERE.centroid(face).z() > 0)))
                .isLessThan(1e-3);
    }

    @Test
    void theApexOfASteepConeIsATip() {
        Mesh cone = SampleMeshes.mapped(
                SampleMeshes.grid(4, 4, 1),
                p -> new Vec3(p.x(), p.y(), p.z() * (2 - 2 * Math.hypot(p.x() - 0.5, p.y() - 0.5))));
        Surface all = Surface.of(cone);
        HalfEdges edges = HalfEdges.of(all.select(face -> all.areaVector(face).z() > 0));
        CornerNormals normals = new CornerNormals(edges, new boolean[edges.count()], Map.of());
        assertThat(IntStream.range(0, edges.count())
                        .filter(normals::isTip)
                        .mapToObj(corner -> edges.surface().corner(corner / 3, corner % 3)))
                .containsOnly(new Vec3(0.5, 0.5, 2));
    }

    private static double worstError(Surface surface) {
        HalfEdges edges = HalfEdges.of(surface);
        boolean[] boundary = new boolean[edges.count()];
        for (int edge = 0; edge < boundary.length; edge++) {
            boundary[edge] = edges.mates()[edge] < 0;
        }
        CornerNormals normals = new CornerNormals(edges, boundary, Map.of());
        return IntStream.range(0, edges.count())
                .mapToDouble(corner -> normals.at(corner).distance(surface.corner(corner / 3, corner % 3)))
                .max()
                .orElseThrow();
    }
}
