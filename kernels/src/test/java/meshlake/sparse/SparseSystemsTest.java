package meshlake.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import meshlake.api.Communicator;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.SampleMeshes;
import meshlake.solving.OnePartition;
import org.junit.jupiter.api.Test;

/** On the differences of Laplace's equation in a cube of points, shared among three workers. */
class SparseSystemsTest {
    @Test
    void aWorkerReadsTheRowsOfOthersByTheirGlobalNumbers() {
        List<double[]> read = onWorkers(peers -> {
            RowLayout rows = RowLayout.of(peers, 2 * peers.rank()).reading(IntStream.of(0, 5));
            double[] all = rows.withGhosts(
                    1,
                    IntStream.range(0, rows.own())
                            .mapToDouble(row -> 10 * rows.global(row) + 1)
                            .toArray());
            return new double[] {all[rows.local(0)], all[rows.local(5)], rows.total()};
        });

        assertThat(read).hasSize(3).allSatisfy(values -> assertThat(values).containsExactly(1, 51, 6));
    }

    @Test
    void minresSolvesAnIndefiniteSystem() {
        assertThat(solve(6, -1, false)[1]).isLessThan(1e-6);
    }

    @Test
    void withMultigridTheIterationsHardlyGrow() {
        double[] small = solve(12, 0, true), large = solve(24, 0, true);

        assertThat(large[1]).isLessThan(1e-6);
        assertThat(large[0]).isLessThan(1.5 * small[0]).isLessThan(solve(24, 0, false)[0] / 4);
    }

    @Test
    void andersonMixingFindsAFixedPointThatPlainIterationLeaves() {
        double[] factors = {-50, -3, 0.5, 4};
        List<double[]> found = onWorkers(peers -> {
            List<double[]> guesses = new ArrayList<>(List.of(new double[4])), residuals = new ArrayList<>();
            AndersonMixing mixing = new AndersonMixing(RowLayout.of(peers, 4), guesses, residuals);
            for (int pass = 0; pass < 5; pass++) {
                double[] guess = guesses.get(pass);
                residuals.add(IntStream.range(0, 4)
                        .mapToDouble(i -> (factors[i] - 1) * (guess[i] - 1))
                        .toArray());
                guesses.add(mixing.next(0.1));
            }
            return DoubleStream.concat(Arrays.stream(guesses.get(5)), DoubleStream.of(51 * mixing.aitken()))
                    .toArray();
        });

        assertThat(found.get(0)).containsExactly(new double[] {1, 1, 1, 1, 1}, within(1e-3));
    }

    /** The iterations, and the largest error. */
    private static double[] solve(int side, double shift, boolean hasMultigrid) {
        return onWorkers(peers -> {
                    RowLayout rows = RowLayout.of(peers, side * side * side / 3);
                    MatrixBuilder builder = new MatrixBuilder(rows, rows, 1, 1);
                    for (int row = 0; row < rows.own(); row++) {
                        int point = rows.global(row);
                        builder.add(row, point, new double[] {6 + shift}, 0);
                        for (int stride : new int[] {1, -1, side, -side, side * side, -side * side}) {
                            if (point / Math.abs(stride) % side != (stride > 0 ? side - 1 : 0)) {
                                builder.add(row, point + stride, new double[] {-1}, 0);
                            }
                        }
                    }
                    SparseMatrix matrix = builder.build();
                    double[]
                            exact = new Random(peers.rank()).doubles(rows.own()).toArray(),
                            right = new double[rows.own()];
                    matrix.apply(exact, right);
                    LinearMap preconditioner = hasMultigrid
                            ? AlgebraicMultigrid.of(matrix, 1, FlatArrays.constant(rows.own(), 1))
                            : (from, into) -> System.arraycopy(from, 0, into, 0, from.length);
                    Minres solved = Minres.solve(
                            rows,
                            matrix,
                            preconditioner,
                            right,
                            (iterations, residual) -> residual > 1e-10 && iterations < 1000);
                    double error = IntStream.range(0, exact.length)
                            .mapToDouble(i -> Math.abs(solved.solution()[i] - exact[i]))
                            .max()
                            .orElseThrow();
                    return new double[] {solved.iterations(), error};
                })
                .get(0);
    }

    private static List<double[]> onWorkers(Function<Communicator, double[]> work) {
        OnePartition loop = new OnePartition(SampleMeshes.cube(1));
        loop.workers = 3;
        return loop.run((partition, peers) -> work.apply(peers));
    }
}
