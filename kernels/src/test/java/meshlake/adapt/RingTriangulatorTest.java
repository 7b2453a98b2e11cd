package meshlake.adapt;

import static meshlake.adapt.RingTriangulator.FORBIDDEN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RingTriangulatorTest {
    private final RingTriangulator triangulator = new RingTriangulator(8);

    private record Triangle(int i, int k, int j) {}

    /** Random scores. Costs are below {@code costRange}, or now and then forbidden. */
    private record Scores(int seed, int costRange) implements RingTriangulator.Objective {
        @Override
        public double quality(int i, int k, int j, double floor) {
            double quality = draw(i, k, j).nextDouble();
            return quality > floor ? quality : floor - 1;
        }

        @Override
        public int triangleCost(int i, int k, int j) {
            return draw(k, j, i).nextInt(9) == 0 ? FORBIDDEN : draw(j, i, k).nextInt(costRange);
        }

        @Override
        public int diagonalCost(int i, int j) {
            return draw(i, i, j).nextInt(9) == 0 ? FORBIDDEN : draw(i, j, j).nextInt(costRange);
        }

        int cost(List<Triangle> triangles) {
            return triangles.stream().mapToInt(t -> triangleCost(t.i, t.k, t.j)).sum()
                    + triangles.stream()
                            .skip(1)
                            .mapToInt(t -> diagonalCost(t.i, t.j))
                            .sum();
        }

        double worst(List<Triangle> triangles) {
            return triangles.stream()
                    .mapToDouble(t -> quality(t.i, t.k, t.j, -1))
                    .min()
                    .orElseThrow();
        }

        private Random draw(int a, int b, int c) {
            return new Random(new Random(512L * seed + 64 * a + 8 * b + c).nextLong());
        }
    }

    @Test
    void findsTheOptimumOfAllTriangulations() {
        int solved = 0;
        for (int seed = 0; seed < 300; seed++) {
            int nodes = 3 + seed % 6;
            Scores scores = new Scores(seed, seed % 5 < 2 ? 1 : 3);
            double floor = 0.05 * (seed % 7);
            List<List<Triangle>> ranked = triangulations(0, nodes - 1).stream()
                    .filter(each -> scores.cost(each) < FORBIDDEN && scores.worst(each) > floor)
                    .sorted(Comparator.comparingInt(scores::cost).thenComparingDouble(each -> -scores.worst(each)))
                    .toList();

            assertThat(triangulator.solve(nodes, scores, floor)).isEqualTo(!ranked.isEmpty());
            if (!ranked.isEmpty()) {
                solved++;
                assertThat(ranked).contains(solution());
                assertThat(triangulator.cost())
                        .isEqualTo(scores.cost(ranked.get(0)))
                        .isEqualTo(scores.cost(solution()));
                assertThat(triangulator.worstQuality())
                        .isEqualTo(scores.worst(ranked.get(0)))
                        .isEqualTo(scores.worst(solution()));
            }
        }
        assertThat(solved).as("both outcomes are common").isBetween(100, 270);
    }

    @Test
    void aQualityAtTheFloorIsNotEnough() {
        assertThat(triangulator.solve(5, (i, k, j, floor) -> 0.5, 0.5)).isFalse();
        assertThat(triangulator.solve(5, (i, k, j, floor) -> 0.5, 0.49)).isTrue();
    }

    @Test
    void aRingOfFewerThanThreeNodesNeedsNoTriangle() {
        for (int nodes = 0; nodes < 3; nodes++) {
            assertThat(triangulator.solve(nodes, (i, k, j, floor) -> 0, 1)).isTrue();
            assertThat(solution()).isEmpty();
        }
    }

    private List<Triangle> solution() {
        List<Triangle> triangles = new ArrayList<>();
        triangulator.forEachTriangle((i, k, j) -> triangles.add(new Triangle(i, k, j)));
        return triangles;
    }

    /** Each starts with the triangle on the side from i to j. */
    private static List<List<Triangle>> triangulations(int i, int j) {
        List<List<Triangle>> all = new ArrayList<>();
        for (int k = i + 1; k < j; k++) {
            for (List<Triangle> left : triangulations(i, k)) {
                for (List<Triangle> right : triangulations(k, j)) {
                    all.add(Stream.of(List.of(new Triangle(i, k, j)), left, right)
                            .flatMap(List::stream)
                            .toList());
                }
            }
        }
        return all.isEmpty() ? List.of(List.of()) : all;
    }
}
