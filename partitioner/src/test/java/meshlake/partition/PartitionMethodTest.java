package meshlake.partition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.mesh.Adjacency;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PartitionMethodTest {
    private static final int SIDE = 16;
    private static final int SHARDS = 3;
    private static final Mesh HORSESHOE = carved(p -> p.y() < 0.25 || Math.abs(p.x() - 0.5) > 0.25);

    @Property(tries = 5, seed = "1")
    void hybridPartsAreConnectedAndBalanced(@ForAll @IntRange(min = 1, max = 40) int parts) {
        PartitionMeasures measures = divide(HORSESHOE, PartitionMethod.HYBRID, parts, CellWeights.equal());
        assertThat(measures.pieces()).isEqualTo(parts);
        assertThat(measures.imbalance()).isLessThanOrEqualTo(1.03);
    }

    @Property(tries = 4, seed = "1")
    void smoothingADissectionKeepsItsBalance(@ForAll @IntRange(min = 2, max = 20) int parts) {
        assertThat(divide(HORSESHOE, PartitionMethod.DISSECTION, parts, CellWeights.equal())
                        .imbalance())
                .isLessThanOrEqualTo(1.002);
    }

    @Test
    void aDumbbellIsPartedAtItsNeck() {
        Mesh dumbbell = carved(p -> Math.abs(p.x() - 0.5) > 0.125 || (p.y() < 0.125 && p.z() < 0.125));
        int facesAcrossNeck = 2 * 2 * 2;
        assertThat(divide(dumbbell, PartitionMethod.HYBRID, 2, CellWeights.equal())
                        .cut())
                .isEqualTo(facesAcrossNeck);
    }

    /** Four teeth cannot be dealt whole to three parts. */
    @Test
    void aCombIsBalancedWithoutLoosePieces() {
        Mesh comb = carved(p -> p.y() < 0.125 || (int) (p.x() * SIDE) % 4 < 2);
        PartitionMeasures measures = divide(comb, PartitionMethod.HYBRID, 3, CellWeights.equal());
        assertThat(measures.pieces()).isEqualTo(3);
        assertThat(measures.imbalance()).isLessThanOrEqualTo(1.03);
    }

    @Property(tries = 6, seed = "1")
    void bodiesOfAnySizeAreSharedOut(@ForAll @IntRange(min = 2, max = 12) int parts, @ForAll PartitionMethod method) {
        Mesh slabs = carved(p -> !List.of(1, 3, 7).contains((int) (p.x() * SIDE)));
        PartitionMeasures measures = divide(slabs, method, parts, CellWeights.equal());
        assertThat(measures.bodies()).isEqualTo(4);
        assertThat(measures.imbalance()).isLessThanOrEqualTo(1.03);
    }

    @Property(tries = 4, seed = "1")
    void weightsAreShared(@ForAll @IntRange(min = 2, max = 12) int parts, @ForAll PartitionMethod method) {
        CellWeights weights = mesh -> IntStream.range(0, mesh.cells().count())
                .mapToDouble(cell -> Math.max(0, mesh.centroid(cell).z() - 0.3))
                .toArray();
        assertThat(divide(HORSESHOE, method, parts, weights).imbalance()).isLessThanOrEqualTo(1.03);
    }

    @Property(tries = 40, seed = "1")
    void partsOfAFewCellsAreNeverEmpty(@ForAll @IntRange(min = 1, max = 48) int parts, @ForAll boolean lopsided) {
        CellWeights weights = mesh -> Arrays.stream(mesh.cells().ids())
                .mapToDouble(id -> lopsided && id != 20 ? 0 : 1)
                .toArray();
        assertThat(divide(SampleMeshes.cube(2), PartitionMethod.HYBRID, parts, weights)
                        .pieces())
                .isEqualTo(parts);
        divide(SampleMeshes.cube(2), PartitionMethod.DISSECTION, parts, weights);
    }

    @Property(tries = 4, seed = "1")
    void shardsInPiecesBecomeEvenAndConnected(@ForAll @IntRange(min = 2, max = 12) int parts) {
        int cells = HORSESHOE.cells().count();
        List<Mesh> slices = IntStream.range(0, parts)
                .mapToObj(shard -> Meshes.select(HORSESHOE, cell -> cell * 4 * parts / cells % parts == shard))
                .toList();
        assertThat(slices).noneMatch(ConnectedParts::isConnected);

        PartitionMeasures measures = ConnectedParts.divide(new LocalShards<>(slices), cells, parts, true)
                .orElseThrow()
                .measures();

        assertThat(measures.pieces()).isEqualTo(parts);
        assertThat(measures.imbalance()).isLessThanOrEqualTo(ConnectedParts.MAX_IMBALANCE);
        assertThat(ConnectedParts.divide(new LocalShards<>(List.of(HORSESHOE)), cells, 1, true))
                .isEmpty();
    }

    private static Mesh carved(Predicate<Vec3> keep) {
        Mesh cube = SampleMeshes.cube(SIDE);
        return Meshes.select(cube, cell -> keep.test(cube.centroid(cell)));
    }

    /** Also checks that no part is empty, and the measures against a count on the whole mesh. */
    private static PartitionMeasures divide(Mesh mesh, PartitionMethod method, int parts, CellWeights weights) {
        int cells = mesh.cells().count();
        List<Mesh> shards = IntStream.range(0, SHARDS)
                .mapToObj(shard -> Meshes.select(mesh, cell -> cell * SHARDS / cells == shard))
                .toList();
        PartAssignment assignment = method.divide(new LocalShards<>(shards), cells, parts, weights);
        int[] labels = assignment.labels().collect(own -> own).stream()
                .flatMapToInt(Arrays::stream)
                .toArray();
        assertThat(Arrays.stream(labels).distinct().sorted().toArray())
                .isEqualTo(FlatArrays.where(parts, part -> true));

        int[] twins = Adjacency.twins(mesh);
        assertThat(FlatArrays.where(twins.length, s -> twins[s] > s && labels[s / 4] != labels[twins[s] / 4]))
                .hasSize((int) assignment.measures().cut());
        double[] weight = weights.of(mesh);
        double[] loads = new double[parts];
        IntStream.range(0, cells).forEach(cell -> loads[labels[cell]] += weight[cell]);
        assertThat(assignment.measures().imbalance())
                .isCloseTo(
                        Arrays.stream(loads).max().orElseThrow()
                                / Arrays.stream(loads).average().orElseThrow(),
                        within(1e-9));
        assertThat(assignment.measures().pieces()).isEqualTo(pieces(twins, labels));
        return assignment.measures();
    }

    private static int pieces(int[] twins, int[] labels) {
        int[] parent = FlatArrays.where(labels.length, cell -> true);
        for (int slot : FlatArrays.where(twins.length, s -> twins[s] > s && labels[s / 4] == labels[twins[s] / 4])) {
            parent[root(parent, slot / 4)] = root(parent, twins[slot] / 4);
        }
        return FlatArrays.where(parent.length, cell -> parent[cell] == cell).length;
    }

    private static int root(int[] parent, int start) {
        int cell = start;
        while (parent[cell] != cell) {
            parent[cell] = parent[parent[cell]];
            cell = parent[cell];
        }
        return cell;
    }
}
