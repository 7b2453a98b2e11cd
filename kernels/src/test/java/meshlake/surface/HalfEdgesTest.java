package meshlake.surface;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import org.junit.jupiter.api.Test;

class HalfEdgesTest {
    private static final Surface CUBE = Surface.of(SampleMeshes.cube(2));

    @Test
    void onAClosedSurfaceEachHalfEdgeHasAnOppositeMate() {
        HalfEdges edges = HalfEdges.of(CUBE);
        for (int edge = 0; edge < 3 * 48; edge++) {
            int mate = edges.mates()[edge];
            assertThat(edges.mates()[mate]).isEqualTo(edge);
            assertThat(edges.from(mate)).isEqualTo(edges.to(edge));
            assertThat(edges.to(mate)).isEqualTo(edges.from(edge));
        }
    }

    @Test
    void boundaryAndNonManifoldEdgesHaveNoMate() {
        assertThat(withoutMate(CUBE.select(face -> CUBE.centroid(face).z() == 0)))
                .isEqualTo(8);
        Mesh halves = SampleMeshes.withRegions(SampleMeshes.cube(2), c -> c.x() < 0.5 ? 1 : 2, "left", "right");
        assertThat(withoutMate(Surface.of(halves))).isEqualTo(3 * 8);
    }

    @Test
    void flippedFacesAreOrientedLikeTheFirst() {
        Surface oriented = HalfEdges.of(CUBE.turned(face -> face % 3 == 1)).oriented();
        for (int face = 0; face < CUBE.count(); face++) {
            assertThat(oriented.areaVector(face).distance(CUBE.areaVector(face)))
                    .isZero();
        }
    }

    private static long withoutMate(Surface surface) {
        return Arrays.stream(HalfEdges.of(surface).mates())
                .filter(mate -> mate < 0)
                .count();
    }
}
