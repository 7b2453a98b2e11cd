package meshlake.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import meshlake.mesh.FlatArrays;
import org.junit.jupiter.api.Test;

/** On a grid of 12 by 12 vertices, where the best cuts are known. */
class GraphKernelsTest {
    private static final int SIDE = 12;
    private static final Graph GRID = grid();

    @Test
    void coarseningMakesConnectedClustersWithinTheirLimit() {
        VertexGroups clusters = Coarsening.clusters(GRID, 30, 8);

        assertThat(clusters.count()).isBetween(18, 30);
        assertThat(ConnectedComponents.of(GRID, clusters.of()).count()).isEqualTo(clusters.count());
        assertThat(Arrays.stream(GRID.contract(clusters).weights())).allMatch(weight -> weight <= 8);
        assertThat(GRID.contract(clusters).totalWeight()).isEqualTo(144);
    }

    @Test
    void refinementStraightensAZigzagBorder() {
        int[] sides = labels((x, y) -> x < (y % 2 == 0 ? 4 : 8) ? 0 : 1);
        assertThat(GRID.cut(sides)).isEqualTo(56);

        new KWayRefinement(GRID, sides, new double[] {74, 74}).run();

        assertThat(GRID.cut(sides)).isEqualTo(SIDE);
        assertThat(GRID.loads(sides, 2)).containsExactly(72, 72);
    }

    @Test
    void aDisconnectedPieceJoinsThePartAroundIt() {
        int[] rejoined = ConnectedComponents.rejoined(GRID, labels((x, y) -> x < 6 || (x == 9 && y == 3) ? 0 : 1));

        assertThat(rejoined).isEqualTo(labels((x, y) -> x < 6 ? 0 : 1));
    }

    @Test
    void sheddingPassesLoadThroughAFullPartAndBreaksNone() {
        int[] balanced = LoadShedding.balanced(GRID, labels((x, y) -> x < 7 ? 0 : x < 11 ? 1 : 2), 3, 48);

        assertThat(GRID.loads(balanced, 3)).containsExactly(48, 48, 48);
        assertThat(ConnectedComponents.of(GRID, balanced).count()).isEqualTo(3);
    }

    @Test
    void fourPartsOfAGridAreNearlyItsQuadrants() {
        int[] parts = GraphPartitioner.divide(GRID, 4, 38);

        assertThat(GRID.cut(parts)).isBetween(24L, 27L);
        assertThat(Arrays.stream(GRID.loads(parts, 4))).allMatch(load -> load <= 38);
    }

    private static int[] labels(IntBinaryOperator label) {
        return IntStream.range(0, SIDE * SIDE)
                .map(vertex -> label.applyAsInt(vertex % SIDE, vertex / SIDE))
                .toArray();
    }

    private static Graph grid() {
        int[] starts = new int[SIDE * SIDE + 1];
        List<Integer> targets = new ArrayList<>();
        for (int vertex = 0; vertex < SIDE * SIDE; vertex++) {
            for (int other = 0; other < SIDE * SIDE; other++) {
                if (Math.abs(vertex % SIDE - other % SIDE) + Math.abs(vertex / SIDE - other / SIDE) == 1) {
                    targets.add(other);
                }
            }
            starts[vertex + 1] = targets.size();
        }
        return new Graph(
                FlatArrays.constant(SIDE * SIDE, 1),
                starts,
                targets.stream().mapToInt(target -> target).toArray(),
                FlatArrays.filled(targets.size(), 1));
    }
}
