package meshlake.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import org.junit.jupiter.api.Test;

class NodeRelocatorTest {
    @Test
    void theCentreOfAnOctahedronIsFoundAndItsCornersStay() {
        EditableMesh mesh = smoothed(Submeshes.octahedron(new Vec3(0.4, 0.2, -0.1)), RemeshGoals.DEFAULT);
        assertThat(Submeshes.packed(mesh).nodes().xyz())
                .containsExactly(Submeshes.octahedron(Vec3.ZERO).nodes().xyz(), within(1e-4));
    }

    @Test
    void patchNodesSlideWithinTheirSheetAndAlongTheirRidge() {
        Mesh start = Submeshes.moved(
                Submeshes.moved(SampleMeshes.cube(2), 4, new Vec3(0.7, 0.35, 0)), 25, new Vec3(0.2, 1, 1));
        EditableMesh mesh = smoothed(start, RemeshGoals.DEFAULT);
        Vec3 onSheet = mesh.point(4);
        Vec3 onRidge = mesh.point(25);
        assertThat(onSheet.z()).isZero();
        assertThat(onSheet.x()).as("by symmetry").isCloseTo(onSheet.y(), within(1e-3));
        assertThat(onRidge.distance(new Vec3(onRidge.x(), 1, 1))).isZero();
        assertThat(onRidge.x()).as("by symmetry").isCloseTo(1 - mesh.point(1).x(), within(1e-3));
        assertThat(smoothed(start, Submeshes.freezing(SampleMeshes.WALL)).point(4))
                .isEqualTo(start.nodes().point(4));
    }

    @Test
    void aMoveForQualityNearlyReachesTheBestAngles() {
        EditableMesh best = Submeshes.editable(Submeshes.octahedron(Vec3.ZERO), 1);
        EditableMesh mesh = Submeshes.editable(Submeshes.octahedron(new Vec3(0.4, 0.2, -0.1)), 1);
        assertThat(new NodeRelocator(mesh).moveForQuality(6, 100)).isTrue();
        assertThat(mesh.point(6).length()).isLessThan(0.01);
        assertThat(new NodeRelocator(mesh).moveForQuality(0, 100))
                .as("a corner")
                .isFalse();
        assertThat(new NodeRelocator(best).moveForQuality(6, 100)).isFalse();
    }

    @Test
    void aCornerMovesOffOnceIfSmallFeaturesMayGoAndItIsOnNoWall() {
        Mesh flat = Submeshes.of(new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 0.3, 0.3, 0.05}, 0, 1, 2, 3);
        EditableMesh mesh = Submeshes.editable(flat, 1, Submeshes.removing(0.5, Set.of()));
        NodeRelocator relocator = new NodeRelocator(mesh);
        assertThat(relocator.moveOffFeature(3, 0.6)).isTrue();
        assertThat(QualityMeasure.DIHEDRAL.of(mesh, 0)).isGreaterThan(0.6);
        assertThat(relocator.moveOffFeature(3, 3)).isFalse();
        for (RemeshGoals goals :
                List.of(Submeshes.removing(0.01, Set.of()), Submeshes.removing(0.5, Set.of(SampleMeshes.WALL)))) {
            assertThat(new NodeRelocator(Submeshes.editable(flat, 1, goals)).moveOffFeature(0, 0.6))
                    .isFalse();
        }
    }

    /** The size is small so that no move is negligible. */
    private static EditableMesh smoothed(Mesh start, RemeshGoals goals) {
        EditableMesh mesh = Submeshes.editable(start, 1e-3, goals);
        NodeRelocator relocator = new NodeRelocator(mesh);
        for (int sweep = 0; sweep < 30; sweep++) {
            relocator.smooth();
        }
        return mesh;
    }
}
