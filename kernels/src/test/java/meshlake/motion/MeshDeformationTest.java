package meshlake.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import meshlake.api.Location;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.SampleMeshes;
import meshlake.solving.OnePartition;
import org.junit.jupiter.api.Test;

class MeshDeformationTest {
    @Test
    void aPistonStretchesTheMeshEvenlyAndItsNodesSlideAlongTheWalls() {
        Mesh cube = SampleMeshes.withPatch(SampleMeshes.cube(4), "lid", centre -> centre.x() > 1 - 1e-9);

        Mesh moved = deformed(cube, Set.of("lid"), Set.of(), p -> new Vec3(2, 0, 0));

        assertThat(moved.nodes().xyz())
                .containsExactly(
                        SampleMeshes.mapped(cube, p -> new Vec3(3 * p.x(), p.y(), p.z()))
                                .nodes()
                                .xyz(),
                        within(1e-3));
        assertThat(MeshChecks.volume(moved)).isCloseTo(3, within(1e-14));
        assertThat(NodeShifts.setAside(moved).nodes().xyz())
                .containsExactly(cube.nodes().xyz(), within(1e-15));
    }

    @Test
    void theBorderOfTwoPatchesInOnePlaneStays() {
        Mesh cube = SampleMeshes.withPatch(SampleMeshes.cube(4), "lid", centre -> centre.x() > 1 - 1e-9);
        cube = SampleMeshes.withPatch(cube, "vent", centre -> centre.y() < 1e-9 && centre.x() < 0.5);

        assertThat(MeshChecks.area(deformed(cube, Set.of("lid"), Set.of(), p -> new Vec3(0.2, 0, 0)), "vent"))
                .isCloseTo(0.5, within(1e-14));
    }

    @Test
    void aSlightBendDoesNotTurnASliverOver() {
        Mesh sheet = SampleMeshes.mapped(SampleMeshes.cube(3), p -> new Vec3(p.x(), p.y(), 1e-3 * p.z()));
        UnaryOperator<Vec3> twist = p -> new Vec3(0, 0, 0.05 * p.x() * p.y());
        Mesh bent = SampleMeshes.mapped(sheet, p -> p.plus(twist.apply(p).times(p.z() > 5e-4 ? 0.97 : 1)));
        assertThat(IntStream.range(0, bent.cells().count()).allMatch(bent::isPositive))
                .isFalse();

        Mesh moved =
                deformed(sheet, Set.of(), Set.of("domain"), p -> twist.apply(p).times(p.z() > 5e-4 ? 0.97 : 1));

        MeshChecks.assertValid(moved);
        assertThat(moved.nodes().xyz()).containsExactly(bent.nodes().xyz(), within(2e-3));
    }

    private static Mesh deformed(
            Mesh mesh, Set<String> patches, Set<String> regions, UnaryOperator<Vec3> displacement) {
        OnePartition loop = new OnePartition(mesh);
        loop.workers = 3;
        loop.setField(
                "way",
                Location.NODE,
                3,
                partition -> SampleMeshes.mapped(mesh, displacement).nodes().xyz());
        loop.run(new MeshDeformation("way", patches, regions, Set.of(), true));
        return NodeShifts.applied(loop.mesh());
    }
}
