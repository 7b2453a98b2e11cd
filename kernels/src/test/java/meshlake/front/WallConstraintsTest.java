package meshlake.front;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.TreeMap;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import meshlake.surface.ReferenceSurface;
import org.junit.jupiter.api.Test;

class WallConstraintsTest {
    private static final Fronts NO_FRONTS = new Fronts(new TreeMap<>());
    private static final Vec3 PUSH = new Vec3(0.01, 0.02, 0.03);

    @Test
    void aNodeSlidesOnAFaceOrAlongARidgeAndStaysAtACorner() {
        Mesh cube = SampleMeshes.cube(2);
        assertSlides(cube, 4, new Vec3(0.01, 0.02, 0));
        assertSlides(cube, 1, new Vec3(0.01, 0, 0));
        assertSlides(cube, 0, Vec3.ZERO);
        assertThat(constraints(cube, 4).isInsideOneSheet()).isTrue();
        assertThat(constraints(cube, 1).isInsideOneSheet()).isFalse();
        assertThat(constraints(cube, 13).isEmpty()).isTrue();
        assertThat(constraints(cube, 4).isEmpty()).isFalse();
    }

    @Test
    void aNodeStaysOnTheBorderBetweenCoplanarPatches() {
        assertSlides(
                SampleMeshes.withPatch(SampleMeshes.cube(2), "vent", c -> c.z() == 0 && c.x() < 0.5),
                4,
                new Vec3(0, 0.02, 0));
    }

    @Test
    void aNodeSlidesOnTheCurvedWallAndNotOnItsChords() {
        Mesh pipe = SampleMeshes.pipe(0.5, 1, 1.5, 1, 0.25);
        int node = 2 + 3 * (2 + 6 * 2);
        Vec3 pushed = pipe.nodes().point(node).plus(new Vec3(-0.08, 0.12, 0));
        Vec3 held = pushed.plus(constraints(pipe, node).projection(pushed).move());
        assertThat(Math.hypot(held.x(), held.y())).isCloseTo(1, within(1e-4));
    }

    private static void assertSlides(Mesh mesh, int node, Vec3 expected) {
        Vec3 move = PUSH.plus(constraints(mesh, node)
                .projection(mesh.nodes().point(node).plus(PUSH))
                .move());
        assertThat(move.distance(expected)).isLessThan(1e-15);
    }

    private static WallConstraints constraints(Mesh mesh, int node) {
        return new WallConstraints(
                new ReferenceSurface(Surface.of(mesh)), mesh, node, new IncidentFaces(mesh, NO_FRONTS).around(node));
    }
}
