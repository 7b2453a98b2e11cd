package meshlake.adapt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import org.junit.jupiter.api.Test;

class SparingRuleTest {
    private static final RemeshGoals SPARING = RemeshGoals.DEFAULT.sparing();

    @Test
    void movesANodeOnlyIfItsCellsArePoorOrChangedAlready() {
        Mesh fair = Submeshes.octahedron(new Vec3(0.2, 0, 0));
        assertThat(new SparingRule(Submeshes.editable(fair, 1)).allowsSmoothing(6))
                .isTrue();
        EditableMesh mesh = Submeshes.editable(fair, 1, SPARING);
        assertThat(new SparingRule(mesh).allowsSmoothing(6)).isFalse();
        mesh.place(0, new Vec3(1.01, 0, 0));
        assertThat(new SparingRule(mesh).allowsSmoothing(6)).isFalse();
        mesh.place(1, new Vec3(-1.01, 0, 0));
        assertThat(new SparingRule(mesh).allowsSmoothing(6)).isTrue();

        Mesh flat = Submeshes.octahedron(new Vec3(0.3, 0.3, 0.3));
        assertThat(new SparingRule(Submeshes.editable(flat, 1, SPARING)).allowsSmoothing(6))
                .isTrue();
    }

    @Test
    void collapsesAConsumedRegionsEdgeLaterUnlessItIsAThinShell() {
        Mesh mesh = Submeshes.octahedron(Vec3.ZERO);
        double edge = Math.sqrt(2);
        RemeshGoals consuming = new RemeshGoals(
                List.of(),
                Double.POSITIVE_INFINITY,
                Set.of(),
                RemeshGoals.SmallFeatures.KEEP,
                Set.of(1),
                RemeshGoals.Effort.SPARING);
        assertThat(new SparingRule(Submeshes.editable(mesh, 1.5 * edge, SPARING)).allowsCollapse(0, 2))
                .isFalse();
        assertThat(new SparingRule(Submeshes.editable(mesh, 2 * edge, SPARING)).allowsCollapse(0, 2))
                .isTrue();
        assertThat(new SparingRule(Submeshes.editable(mesh, 2 * edge, consuming)).allowsCollapse(0, 2))
                .isFalse();
        assertThat(new SparingRule(Submeshes.editable(mesh, 3 * edge, consuming)).allowsCollapse(0, 2))
                .isTrue();
        // The inner node has only nodes of patches round it.
        assertThat(new SparingRule(Submeshes.editable(mesh, 1.5, consuming)).allowsCollapse(0, 6))
                .isTrue();
    }

    @Test
    void aSparingRemeshKeepsMostCellsOfAFairMesh() {
        Mesh fair = SampleMeshes.shaken(SampleMeshes.cube(8), 0.005, 1);
        long count = fair.cells().count();
        assertThat(keptCells(fair, SPARING)).isGreaterThan(3 * count / 4);
        assertThat(keptCells(fair, RemeshGoals.DEFAULT)).isLessThan(count / 4);
    }

    private static long keptCells(Mesh mesh, RemeshGoals goals) {
        RemeshContext context = RemeshContext.of(goals, Surface.of(mesh));
        return Arrays.stream(Remesher.remesh(Submeshes.marked(mesh, 0.19, context), context)
                        .cells()
                        .ids())
                .filter(id -> id >= 0 && id < NewIds.PROVISIONAL)
                .count();
    }
}
