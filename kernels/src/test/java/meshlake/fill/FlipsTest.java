package meshlake.fill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import meshlake.repair.EdgeKeys;
import meshlake.repair.SurfaceTriangles;
import org.junit.jupiter.api.Test;

class FlipsTest {
    /** Nodes 0 and 1 are below and above the triangle of the others. */
    private static final double[] BIPYRAMID = {0, 0, -1, 0, 0, 1, 2, 0, 0, -1, 1, 0, -1, -1, 0};

    private final Tetrahedra cells = CellSets.of(BIPYRAMID, 2, 3, 4, 1, 2, 4, 3, 0);

    @Test
    void aFaceBecomesAnEdgeAndBack() {
        Flips flips = flips(cells, (cost, before, after) -> true);
        assertThat(flips.removeFace(2, 3, 4, 0)).isTrue();
        assertThat(cells.all()).hasSize(3);
        assertThat(cells.slotOf(2, 3, 4)).isEqualTo(Tetrahedra.NONE);
        assertThat(CellSets.volume(cells)).isCloseTo(2, within(1e-15));

        assertThat(flips.removeEdge(0, 1, 0)).isTrue();
        assertThat(cells.all()).hasSize(2);
        assertThat(cells.cellWith(0, 1)).isEqualTo(Tetrahedra.NONE);
        assertThat(CellSets.volume(cells)).isCloseTo(2, within(1e-15));
    }

    @Test
    void nothingChangesAtTheBoundaryOrAgainstTheGoalOrWhereACellWouldInvert() {
        Flips any = flips(cells, (cost, before, after) -> true);
        assertThat(any.removeEdge(2, 3, 2)).isFalse();
        assertThat(any.removeFace(1, 2, 3, 2)).isFalse();
        assertThat(flips(cells, (cost, before, after) -> false).removeFace(2, 3, 4, 0))
                .isFalse();
        assertThat(cells.all()).containsExactly(0, 1);

        double[] concave = BIPYRAMID.clone();
        concave[3] = 9;
        assertThat(flips(CellSets.of(concave, 2, 3, 4, 1, 2, 4, 3, 0), (cost, before, after) -> true)
                        .removeFace(2, 3, 4, 1))
                .isFalse();
    }

    @Test
    void theCheapestTriangulationIsTakenBeforeTheBestShaped() {
        double[] xyz = {0, 0, -1, 0, 0, 1, 2, 0, 0, 0, 1, 0, -2, 0, 0, 0, -1, 0};
        for (int cost = 0; cost <= 1; cost++) {
            Tetrahedra shell = CellSets.of(xyz, 0, 1, 2, 3, 0, 1, 3, 4, 0, 1, 4, 5, 0, 1, 5, 2);
            assertThat(flips(shell, new CostOfShortDiagonal(cost)).removeEdge(0, 1, 0))
                    .isTrue();
            assertThat(shell.cellWith(3, 5) == Tetrahedra.NONE).isEqualTo(cost > 0);
            assertThat(CellSets.volume(shell)).isCloseTo(8.0 / 3, within(1e-15));
        }
    }

    @Test
    void aFailedAttemptIsUndoneWithTheOldIndices() {
        assertThat(cells.attempt(
                        () -> !flips(cells, (cost, before, after) -> true).removeFace(2, 3, 4, 0)))
                .isFalse();
        assertThat(cells.all()).containsExactly(0, 1);
        assertThat(IntStream.range(0, 8).map(cells::node)).containsExactly(2, 3, 4, 1, 2, 4, 3, 0);
        assertThat(cells.twin(3)).isEqualTo(7);
    }

    @Test
    void aMissingEdgeOrTriangleIsRecoveredByRemovingWhatIntersectsIt() {
        SurfaceTriangles none = new SurfaceTriangles(cells.points);
        ConstraintRecovery recovery = new ConstraintRecovery(none, none, cells);
        ConstraintRecovery.Effort flipsOnly = new ConstraintRecovery.Effort(0, 0, 1, 0);
        MissingConstraint edge = new MissingConstraint(cells, 0, 1);
        MissingConstraint triangle = new MissingConstraint(cells, 2, 3, 4);

        assertThat(edge.obstacles())
                .singleElement()
                .satisfies(nodes -> assertThat(nodes).containsExactlyInAnyOrder(2, 3, 4));
        assertThat(recovery.recover(edge, flipsOnly)).isTrue();
        assertThat(triangle.isRecovered()).isFalse();
        assertThat(triangle.obstacles())
                .singleElement()
                .satisfies(nodes -> assertThat(nodes).containsExactlyInAnyOrder(0, 1));
        assertThat(recovery.recover(triangle, flipsOnly)).isTrue();
        assertThat(cells.all()).hasSize(2);

        SurfaceTriangles surface = new SurfaceTriangles(cells.points);
        surface.add(2, 3, 4, 0, 1);
        assertThat(new ConstraintRecovery(surface, none, cells).recover(edge, flipsOnly))
                .as("through the surface")
                .isFalse();
    }

    @Test
    void noFlipCreatesAForbiddenFace() {
        SurfaceTriangles split = new SurfaceTriangles(cells.points);
        split.add(0, 1, 2, 0, 1);
        SurfaceTriangles surface = new SurfaceTriangles(cells.points);
        surface.add(0, 1, 3, 0, 1);
        assertThat(new ConstraintRecovery(surface, split, cells)
                        .recover(new MissingConstraint(cells, 0, 1), new ConstraintRecovery.Effort(0, 0, 1, 0)))
                .isFalse();
    }

    private record CostOfShortDiagonal(int amount) implements Flips.Goal {
        @Override
        public int cost(int a, int b) {
            return EdgeKeys.of(a, b) == EdgeKeys.of(3, 5) ? amount : 0;
        }

        @Override
        public boolean accepts(int costChange, double worstBefore, double worstAfter) {
            return costChange == 0;
        }
    }

    private static Flips flips(Tetrahedra cells, Flips.Goal goal) {
        return new Flips(cells, goal, new SplittableRandom(1), 100);
    }
}
