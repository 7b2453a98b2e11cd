package meshlake.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import org.junit.jupiter.api.Test;

class LevelSetCutterTest {
    private record Level(ToDoubleFunction<Vec3> distance, boolean front) implements LevelSet {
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
            return front;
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

    @Test
    void otherRegionsAreNotCut() {
        Mesh two = SampleMeshes.withRegions(SampleMeshes.cube(2), c -> c.y() < 0.5 ? 1 : 2, "cut", "kept");
        Mesh cut = cut(two, new Level(point -> point.x() - 0.3, false));
        assertThat(IntStream.range(27, cut.nodes().count()).mapToObj(cut.nodes()::point))
                .hasSize(15)
                .allMatch(point -> point.y() <= 0.5);
    }

    @Test
    void nodesOfAFrontAreNeverAboveTheLevel() {
        // Only the four edges from x = 0 to the interior node cross the level.
        assertThat(cut(SampleMeshes.cube(2), new Level(point -> point.x() - 0.3, true))
                        .nodes()
                        .count())
                .isEqualTo(27 + 4);
    }

    private static Mesh cut(ToDoubleFunction<Vec3> distance) {
        return cut(SampleMeshes.cube(2), new Level(distance, false));
    }

    private static Mesh cut(Mesh cube, LevelSet level) {
        RemeshContext context = RemeshContext.of(RemeshGoals.DEFAULT, Surface.of(cube));
        Mesh cut = LevelSetCutter.cut(Submeshes.marked(cube, 0.5, context), context, level);
        MeshChecks.assertValid(cut);
        assertThat(MeshChecks.volume(cut)).isCloseTo(1, within(1e-14));
        return cut;
    }

    private static double volumeBelow(Mesh mesh, double x) {
        return MeshChecks.volume(Meshes.select(mesh, cell -> mesh.centroid(cell).x() < x));
    }
}
