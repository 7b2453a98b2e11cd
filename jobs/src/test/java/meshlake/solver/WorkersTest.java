package meshlake.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import meshlake.api.Communicator;
import meshlake.api.InputException;
import meshlake.api.Location;
import meshlake.api.Partition;
import meshlake.api.Solver;
import meshlake.api.Step;
import meshlake.cache.CacheScope;
import meshlake.mesh.Field;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import meshlake.smooth.RegionAngles;
import meshlake.spark.DistributedMesh;
import meshlake.spark.TestSpark;
import org.junit.jupiter.api.Test;

class WorkersTest {
    private static final Mesh CUBE = SampleMeshes.cube(3);

    @Test
    void everyGhostGetsItsOwnersValuesHoweverTheMeshIsDivided() {
        try (CacheScope scope = CacheScope.open()) {
            List<Integer> wrong = new ArrayList<>();
            Mesh solved = solve(TestSpark.atRandom(CUBE, 7, 1), step -> wrong.addAll(step.run(WorkersTest::spreadIds)))
                    .gather();

            assertThat(wrong).hasSize(7).containsOnly(0);
            assertThat(solved.field("id", Field.Location.NODE).orElseThrow().values())
                    .containsExactly(
                            Arrays.stream(CUBE.nodes().ids()).asDoubleStream().toArray());
        }
    }

    @Test
    void partitionsWithNoCellsTakePart() {
        try (CacheScope scope = CacheScope.open()) {
            List<Integer> wrong = new ArrayList<>();
            solve(TestSpark.inRuns(SampleMeshes.cube(1), 9), step -> wrong.addAll(step.run(WorkersTest::spreadIds)));

            assertThat(wrong).hasSize(9).containsOnly(0);
        }
    }

    @Test
    void aWorkersFailureIsItsSolvers() {
        try (CacheScope scope = CacheScope.open()) {
            DistributedMesh mesh = TestSpark.inRuns(CUBE, 3);

            assertThatThrownBy(() -> solve(
                            mesh,
                            step -> step.run((partition, communicator) -> communicator.allReduce(
                                    communicator.rank() == 1
                                            ? partition.field("missing", Location.CELL)
                                            : new double[1],
                                    Math::max))))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("[solver.test] failed", "no cell field \"missing\"");
        }
    }

    private static Integer spreadIds(Partition partition, Communicator communicator) {
        int wrong = 0;
        for (Location location : Location.values()) {
            int count = partition.count(location);
            double[] ids = IntStream.range(0, count)
                    .mapToDouble(i -> partition.owns(location, i) ? partition.id(location, i) : -1)
                    .toArray();
            double[] reversed = IntStream.range(0, count)
                    .mapToDouble(i -> ids[count - 1 - i])
                    .toArray();
            communicator.setField("id", location, 1, ids);
            communicator.exchange(location, 1, ids);
            communicator
                    .prepareExchange(
                            location,
                            IntStream.range(0, count).map(i -> count - 1 - i).toArray())
                    .update(1, reversed);
            wrong += (int) IntStream.range(0, count)
                    .filter(i -> ids[i] != partition.id(location, i) || reversed[count - 1 - i] != ids[i])
                    .count();
        }
        return (int) communicator.allReduce(new double[] {wrong}, Double::sum)[0];
    }

    private static DistributedMesh solve(DistributedMesh mesh, Consumer<Step> work) {
        Solver solver = new Solver() {
            @Override
            public void solve(Step step) {
                work.accept(step);
            }
        };
        return new Solvers(Map.of("solver.test", solver), Map.of(), Map.of(), true, SolverOutput.SILENT)
                .solve(mesh, Map.of(), SolverStates.BLANK, 1, RegionAngles.NONE)
                .orStop(1)
                .mesh();
    }
}
