package meshlake.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToDoubleFunction;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import org.junit.jupiter.api.Test;

class LevelSetCutterTest {
    private record Level(ToDoubleFunction<Vec3> distance) implements LevelSet {
        @Override
        public int region() {
            return 1;
        }

        @Override
        public double at(Vec3 point, double reach) {
            return distance.applyAsDouble(point);
        }

        @Override
        public boolean isFront(int patch) {
            return false;
        }
    }

    @Test
    void aPlaneCutsOffItsVolume() {
        Mesh cut = cut(point -> point.x() - 0.3);
        // Twelve bisections of an edge that spans 0.5.
        assertThat(volumeBelow(cut, 0.3)).isCloseTo(0.3, within(0.5 / 8192));
        assertThat(cut.nodes().count()).isEqualTo(27 + 25);
    }

    @Test
    void nodesNearTheLevelSnapToIt() {
        Mesh cut = cut(point -> point.x() - 0.44);
        assertThat(volumeBelow(cut, 0.44)).isCloseTo(0.44, within(0.5 / 8192));
        assertThat(cut.nodes().count()).isEqualTo(27);
    }

    @Test
    void aSlabBetweenTwoLayersOfNodesIsFound() {
        Mesh cut = cut(point -> 0.12 - Math.abs(point.x() - 0.25));
        assertThat(volumeBelow(cut, 0.37) - volumeBelow(cut, 0.13)).isCloseTo(0.24, within(2e-4));
    }

    private static Mesh cut(ToDoubleFunction<Vec3> distance) {
        Mesh cube = SampleMeshes.cube(2);
        RemeshContext context = RemeshContext.of(RemeshGoals.DEFAULT, Surface.of(cube));
        Mesh cut = LevelSetCutter.cut(Submeshes.marked(cube, 0.5, context), context, new Level(distance));
        MeshChecks.assertValid(cut);
        assertThat(MeshChecks.volume(cut)).isCloseTo(1, within(1e-14));
        return cut;
    }

    private static double volumeBelow(Mesh mesh, double x) {
        return MeshChecks.volume(Meshes.select(mesh, cell -> mesh.centroid(cell).x() < x));
    }
}
