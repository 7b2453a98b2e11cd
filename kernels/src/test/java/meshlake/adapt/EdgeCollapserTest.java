package meshlake.adapt;

import static org.assertj.core.api.Assertions.assertThat;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import meshlake.geometry.Vec3;
import meshlake.mesh.Faces;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import org.junit.jupiter.api.Test;

class EdgeCollapserTest {
    private static final Mesh NEAR_CORNER = Submeshes.octahedron(new Vec3(0.8, 0, 0));

    @Test
    void anInteriorNodeCollapsesOntoACorner() {
        EditableMesh mesh = Submeshes.editable(NEAR_CORNER, 1.2);
        assertThat(new EdgeCollapser(mesh).collapseShortEdges()).isOne();
        Mesh result = Submeshes.packed(mesh);
        assertThat(result.nodes().xyz())
                .isEqualTo(Arrays.copyOf(NEAR_CORNER.nodes().xyz(), 18));
        assertThat(mesh.cells.onEdge(0, 1, new IntArrayList()).size()).isEqualTo(4);
    }

    @Test
    void noCollapseMakesAnEdgeThatIsFarTooLong() {
        assertThat(new EdgeCollapser(Submeshes.editable(NEAR_CORNER, 1)).collapseShortEdges())
                .isZero();
    }

    @Test
    void noCollapseLeavesAPoorCellThatHasOnlyNodesOfAFinishedBorder() {
        Mesh flat = Submeshes.moved(Submeshes.moved(NEAR_CORNER, 4, new Vec3(0, 0, 0.2)), 5, new Vec3(0, 0, -0.2));
        double[] centreOnly = {0, 0, 0, 0, 0, 0, 1};
        assertThat(collapsesOntoNearestCorner(flat, centreOnly)).isFalse();
        assertThat(collapsesOntoNearestCorner(NEAR_CORNER, centreOnly))
                .as("the new cells are good")
                .isTrue();
        assertThat(collapsesOntoNearestCorner(flat, FlatArrays.constant(7, 1)))
                .as("a later round repairs them")
                .isTrue();
    }

    @Test
    void twoInteriorNodesMergeAtTheirMidpoint() {
        EditableMesh mesh = withShortInteriorEdge();
        assertThat(new EdgeCollapser(mesh).collapseShortEdges()).isOne();
        assertThat(Submeshes.packed(mesh).nodes().xyz())
                .isEqualTo(Submeshes.octahedron(Vec3.ZERO).nodes().xyz());
    }

    @Test
    void aCubeCoarsensToItsCorners() {
        EditableMesh mesh = Submeshes.editable(SampleMeshes.cube(2), 3);
        EdgeCollapser collapser = new EdgeCollapser(mesh);
        int collapses = 0;
        for (int round = 0; round < 6; round++) {
            collapses += collapser.collapseShortEdges();
        }
        assertThat(collapses).isEqualTo(27 - 8);
        assertThat(Submeshes.packed(mesh).nodes().xyz())
                .isEqualTo(SampleMeshes.cube(1).nodes().xyz());
    }

    @Test
    void aCollapseForQualityIsMadeOnlyIfItHelps() {
        EditableMesh mesh = Submeshes.editable(NEAR_CORNER, 1.2);
        assertThat(new EdgeCollapser(mesh).collapseForQuality(0, 6, 1, false))
                .as("a corner")
                .isFalse();
        assertThat(new EdgeCollapser(mesh).collapseForQuality(6, 0, 1, false)).isTrue();
        assertThat(Submeshes.packed(mesh).cells().count()).isEqualTo(4);

        EditableMesh interior = withShortInteriorEdge();
        assertThat(new EdgeCollapser(interior).collapseForQuality(6, 7, 1, false))
                .isTrue();
        assertThat(interior.point(7)).isEqualTo(Vec3.ZERO);

        EditableMesh good = Submeshes.editable(Submeshes.octahedron(Vec3.ZERO), 1.2);
        assertThat(new EdgeCollapser(good).collapseForQuality(6, 0, 1, false)).isFalse();
    }

    @Test
    void theLinkConditionRefusesCollapsesThatChangeTheTopology() {
        assertThat(new LinkCondition(Submeshes.editable(SampleMeshes.cube(2), 1)).holds(1, 0))
                .isTrue();
        assertThat(new LinkCondition(Submeshes.editable(Submeshes.regularCell(), 1)).holds(0, 1))
                .as("the last cell")
                .isFalse();
        LinkCondition bipyramid = new LinkCondition(Submeshes.editable(Submeshes.shell(3, 1), 1));
        assertThat(bipyramid.holds(0, 1)).as("through the interior").isFalse();
        assertThat(bipyramid.holds(2, 3)).as("on a loop of three edges").isFalse();
    }

    @Test
    void aSmallFeatureGoesOnlyWithinTheLimitAndOffWalls() {
        Mesh bump = Submeshes.moved(SampleMeshes.cube(2), 4, new Vec3(0.5, 0.5, -0.2));
        assertThat(rule(bump, 0.25, Set.of()).allowsCollapse(4, 1)).isTrue();
        assertThat(rule(bump, 0.15, Set.of()).allowsCollapse(4, 1)).isFalse();
        assertThat(rule(SampleMeshes.cube(2), 0.9, Set.of()).allowsCollapse(1, 4))
                .isTrue();
        assertThat(rule(SampleMeshes.cube(2), 0.9, Set.of(SampleMeshes.WALL)).allowsCollapse(1, 4))
                .isFalse();
        assertThat(rule(SampleMeshes.cube(2), 0.05, Set.of()).allowsCollapse(1, 4))
                .isFalse();
    }

    @Test
    void noCollapseForSizeMakesANearlyFlatCell() {
        // Node 0 is near node 6, and almost in the plane of nodes 1, 2 and 4.
        EditableMesh mesh =
                Submeshes.editable(Submeshes.moved(Submeshes.octahedron(Vec3.ZERO), 0, new Vec3(0.2, 0.58, 0.58)), 1.3);
        new EdgeCollapser(mesh).collapseShortEdges();
        assertThat(mesh.cells.degree(6)).isEqualTo(8);
    }

    @Test
    void twoWellPlacedInteriorNodesAreNotMergedForQuality() {
        EditableMesh mesh = Submeshes.editable(SampleMeshes.cube(3), 1);
        assertThat(new EdgeCollapser(mesh).collapseForQuality(21, 22, 100, false))
                .isFalse();
    }

    @Test
    void aWallNodeMayCollapseWithinItsOwnSheets() {
        assertThat(rule(SampleMeshes.cube(2), 0.9, Set.of(SampleMeshes.WALL)).allowsCollapse(1, 0))
                .isTrue();
    }

    @Test
    void aCollapseTouchesTheCellsThatItChanges() {
        EditableMesh mesh = Submeshes.editable(NEAR_CORNER, 1.2);
        int before = mesh.tick();
        mesh.collapse(6, 0);
        assertThat(FlatArrays.where(7, node -> mesh.isTouchedAfter(node, before)))
                .containsExactly(0, 1, 2, 3, 4, 5);
    }

    private static SmallFeatureRule rule(Mesh mesh, double share, Set<Integer> walls) {
        return new SmallFeatureRule(Submeshes.editable(mesh, 1, Submeshes.removing(share, walls)));
    }

    /** Nodes 6 and 7 are at x = ±1/16. */
    private static EditableMesh withShortInteriorEdge() {
        EditableMesh mesh = Submeshes.editable(Submeshes.octahedron(new Vec3(-0.0625, 0, 0)), 1);
        mesh.split(6, 0, new Vec3(0.0625, 0, 0));
        return mesh;
    }

    /** The mesh is taken as a piece from the inside of a larger one. */
    private static boolean collapsesOntoNearestCorner(Mesh mesh, double[] pending) {
        RemeshContext context = RemeshContext.of(RemeshGoals.DEFAULT, Surface.of(mesh));
        Mesh piece = new Mesh(mesh.labels(), mesh.nodes(), mesh.cells(), Faces.none(), List.of());
        Mesh marked = RemeshFields.attach(Submeshes.sized(piece, 1.2), 0, context.reference(), pending);
        EditableMesh editable = EditableMeshBuilder.load(marked, context, 1);
        new EdgeCollapser(editable).collapseShortEdges();
        return editable.cells.find(0, 1) >= 0;
    }
}
