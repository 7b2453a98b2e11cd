package meshlake.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import meshlake.adapt.RemeshGoals;
import meshlake.api.InputException;
import meshlake.cache.CacheScope;
import meshlake.mesh.Field;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import meshlake.stage.Partitioning;
import meshlake.stage.Refining;
import meshlake.stage.Remeshing;
import meshlake.stage.Sizing;
import meshlake.stage.Smoothing;
import meshlake.stage.Transfer;
import meshlake.stage.TransferSettings;
import org.junit.jupiter.api.Test;

class EngineTest {
    private static final long LARGE_HEAP = 1L << 40;

    @Test
    void threadsAndSparkGiveTheSameBitsEvenIfOneTakesOverFromTheOther() {
        List<Mesh> onSpark = pipeline(TestSpark.engine());
        assertThat(pipeline(threadsAlone())).usingRecursiveComparison().isEqualTo(onSpark);

        // Room for the 384 cells of the start, and not for those that they are refined into.
        Engine outgrown = Engine.onThreads(1_000_000, TestSpark::get);
        Partitioning.spread(outgrown, cube(), 3);
        assertThat(outgrown.isOnThreads()).isTrue();
        assertThat(pipeline(outgrown)).usingRecursiveComparison().isEqualTo(onSpark);
        assertThat(outgrown.isOnThreads()).isFalse();
    }

    @Test
    void sparkReadsWhatThreadsHaveLeftUnfinished() {
        Engine engine = Engine.onThreads(LARGE_HEAP, TestSpark::get);
        Replicated<Integer> ten = Replicated.of(engine, 10);
        Parts<Integer> passedOn = Parts.generate(engine, 3, index -> index)
                .exchange(3, index -> Map.of((index + 1) % 3, index))
                .map(messages -> messages.get(messages.firstKey()));
        engine.leaveThreads();
        assertThat(passedOn.zip(Parts.generate(engine, 3, index -> index * ten.value()), Integer::sum)
                        .collect(sum -> sum))
                .containsExactly(2, 10, 21);
    }

    @Test
    void threadsComputeAKeptValueOnceAndOnlyWhenAsked() {
        AtomicInteger calls = new AtomicInteger();
        Parts<Integer> outlasting = CacheScope.exporting(() -> {
            Parts<Integer> first = Parts.generate(threadsAlone(), 4, index -> calls.incrementAndGet())
                    .keep();
            Parts<Integer> second = first.zip(first, Integer::sum).keepAndCutLineage();
            assertThat(calls).hasValue(0);
            second.collect(sum -> sum);
            return second;
        });
        assertThat(outlasting.collect(sum -> sum)).containsExactlyInAnyOrder(2, 4, 6, 8);
        assertThat(calls).hasValue(4);
    }

    @Test
    void aFailureOnThreadsKeepsItsCauseAndStopsTheOtherTasks() {
        AtomicInteger begun = new AtomicInteger();
        Parts<Integer> failing = Parts.generate(threadsAlone(), 100 * TaskPool.THREADS, index -> {
            begun.incrementAndGet();
            throw new InputException("no such thing");
        });
        assertThatThrownBy(() -> failing.collect(value -> value)).hasCauseInstanceOf(InputException.class);
        assertThat(begun).hasValueBetween(1, TaskPool.THREADS);
    }

    private static Engine threadsAlone() {
        return Engine.onThreads(LARGE_HEAP, () -> {
            throw new AssertionError("Spark was asked for");
        });
    }

    private static Mesh cube() {
        Mesh cube = SampleMeshes.shaken(SampleMeshes.cube(4), 0.03, 1);
        double[] heights = new double[cube.cells().count()];
        Arrays.setAll(heights, cell -> cube.centroid(cell).z());
        return cube.withField(Field.scalar("height", Field.Location.CELL, heights));
    }

    private static List<Mesh> pipeline(Engine engine) {
        return CacheScope.within(() -> {
            DistributedMesh start = Partitioning.spread(engine, cube(), 3);
            DistributedMesh fine = Smoothing.toConvergence(Refining.refine(start, 1, cells -> 4), 1);
            DistributedMesh remeshed = Remeshing.everywhere(
                    Sizing.uniform(fine, 0.2), RemeshGoals.DEFAULT, cells -> 4, 100_000, warning -> {});
            return Transfer.run(start, remeshed, TransferSettings.afterRemesh(Set.of()))
                    .mesh()
                    .parts()
                    .collect(partition -> partition);
        });
    }
}
