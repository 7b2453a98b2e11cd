package meshlake.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import org.junit.jupiter.api.Test;

class EditableMeshTest {
    private static final Mesh CUBE = SampleMeshes.cube(2);

    @Test
    void nodesAreClassifiedByTheirFeatures() {
        EditableMesh mesh = Submeshes.editable(CUBE, 1);
        assertThat(IntStream.of(0, 1, 4, 13).mapToObj(mesh::kind))
                .containsExactly(
                        EditableMesh.Kind.CORNER,
                        EditableMesh.Kind.RIDGE,
                        EditableMesh.Kind.SHEET,
                        EditableMesh.Kind.FREE);
        assertThat(FlatArrays.where(27, other -> other != 1 && mesh.slidesAlong(1, other)))
                .containsExactly(0, 2);
        assertThat(mesh.neighbours(0, new IntArrayList()).toArray()).containsExactlyInAnyOrder(1, 3, 4, 9, 10, 12, 13);
    }

    @Test
    void theBorderOfASubmeshIsFrozenAndStaysPendingWithItsNeighbours() {
        Mesh bar = SampleMeshes.grid(4, 1, 1);
        RemeshContext context = RemeshContext.of(RemeshGoals.DEFAULT, Surface.of(bar));
        Mesh submesh = Meshes.select(bar, cell -> bar.centroid(cell).x() < 0.75);
        EditableMesh mesh = EditableMeshBuilder.load(Submeshes.marked(submesh, 1, context), context, 1);
        assertThat(FlatArrays.where(16, node -> mesh.kind(node) == EditableMesh.Kind.FROZEN))
                .containsExactly(3, 7, 11, 15);
        assertThat(mesh.isLocked(3, 15)).isTrue();
        assertThat(mesh.isLocked(2, 3)).isFalse();
        assertThat(RemeshFields.pending(MeshPacker.pack(mesh)))
                .containsExactly(0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1, 1);
    }

    @Test
    void onlyChangedCellsGetNewIds() {
        EditableMesh mesh = Submeshes.editable(CUBE, 1);
        mesh.split(0, 1, new Vec3(0.25, 0, 0));
        Mesh packed = Submeshes.packed(mesh);
        assertThat(NewIds.neededBy(packed)).isEqualTo(new NewIds(1, 4));
        Mesh numbered = new NewIds(27, 48).plus(new NewIds(3, 2)).assignTo(packed);
        assertThat(numbered.nodes().ids()).endsWith(26, 30);
        assertThat(numbered.cells().ids()).startsWith(2, 3).endsWith(47, 50, 51, 52, 53);
    }

    @Test
    void aScanVisitsTheLongestEdgeFirstAndThenOnlyWhatHasChanged() {
        EditableMesh mesh = Submeshes.editable(SampleMeshes.cube(1), 1);
        EdgeScan scan = new EdgeScan(mesh);
        List<List<Integer>> edges = new ArrayList<>();
        assertThat(scan.longerThan(1.2, (a, b) -> edges.add(List.of(a, b)))).isEqualTo(7);
        assertThat(edges.get(0)).containsExactly(0, 7);
        assertThat(scan.longerThan(1.2, (a, b) -> true)).isZero();
        mesh.touchAround(1);
        assertThat(scan.shorterThan(1.2, (a, b) -> true)).isEqualTo(5);
    }

    @Test
    void cellsOfAConsumedRegionCountAsBetter() {
        RemeshGoals goals = new RemeshGoals(
                List.of(),
                Double.POSITIVE_INFINITY,
                Set.of(),
                RemeshGoals.SmallFeatures.KEEP,
                Set.of(1),
                RemeshGoals.Effort.THOROUGH);
        assertThat(QualityMeasure.MEAN_RATIO.of(Submeshes.editable(CUBE, 1, goals), 0))
                .isCloseTo(6 * 0.432, within(1e-14));
    }

    @Test
    void aZoneHoldsTwoLayersOfCellsAroundThePendingNodes() {
        Mesh bar = SampleMeshes.grid(4, 1, 1);
        RemeshContext context = RemeshContext.of(RemeshGoals.DEFAULT, Surface.of(bar));
        double[] pending = IntStream.range(0, 20)
                .mapToDouble(node -> node % 5 == 0 ? 1 : 0)
                .toArray();
        Mesh marked = RemeshFields.attach(Submeshes.sized(bar, 1), 3, context.reference(), pending);
        RemeshZone zone = RemeshZone.of(marked);
        assertThat(zone.inside().cells().ids()).isEqualTo(FlatArrays.sequence(0, 12));
        assertThat(zone.rest().cells().ids()).isEqualTo(FlatArrays.sequence(12, 12));
        assertThat(RemeshFields.originPartitions(zone.inside())).containsOnly(3);
        assertThat(RemeshFields.originPartitions(RemeshFields.reset(marked, 5))).containsOnly(5);
        assertThat(RemeshFields.pending(RemeshFields.reset(marked, 5))).containsOnly(1);
    }

    @Test
    void aCollapseAlongARidgeKeepsItConnected() {
        EditableMesh mesh = Submeshes.editable(CUBE, 1);
        mesh.collapse(1, 0);
        assertThat(mesh.ridges.find(0, 2)).isNotNegative();
        assertThat(mesh.ridges.degree(1)).isZero();
    }

    @Test
    void aScanFindsTheOneLongEdgeWhereverItIsInItsCell() {
        Random random = new Random(1);
        for (int trial = 0; trial < 60; trial++) {
            EditableMesh mesh =
                    Submeshes.editable(Submeshes.of(random.doubles(12).toArray(), 0, 1, 2, 3), 1);
            double longest = SizeQuadrature.longestEdge(mesh.source, 0);
            assertThat(new EdgeScan(mesh).longerThan(longest - 1e-9, (a, b) -> true))
                    .isOne();
        }
    }

    @Test
    void detachingKeepsTheSizeAlone() {
        assertThat(RemeshFields.detach(Submeshes.editable(CUBE, 1).source).fields())
                .extracting(Field::name)
                .containsExactly(RemeshFields.SIZE);
    }
}
