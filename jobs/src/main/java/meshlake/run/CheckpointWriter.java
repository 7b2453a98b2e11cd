package meshlake.run;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import meshlake.lake.LakeWriter;
import meshlake.lake.StageEvent;
import meshlake.lake.StateKeys;
import meshlake.mesh.Surface;
import meshlake.progress.Progress;
import meshlake.quality.CellMeasures;
import meshlake.quality.MeshMeasures;
import meshlake.solver.Solvers;
import meshlake.spark.BackgroundTask;
import meshlake.spark.DistributedMesh;
import meshlake.store.Checkpoints;
import org.jspecify.annotations.Nullable;

/**
 * Commits each stage's result to the lake, unless the case skips that step, and reports progress. A commit runs in the
 * background while the next stage computes. Only one is under way at a time.
 */
final class CheckpointWriter {

    static final String MESH = "mesh_crc32c";
    static final String PARTITIONS = "partitions";
    static final String FROM = "from";

    private final LakeWriter lake;
    private final Completion completion;
    private final Solvers solvers;
    private final ResolvedCase plan;
    private final Map<String, String> settings;
    private final Map<String, Surface> lastingSurfaces;
    private final Progress progress;
    private long stageStart = System.nanoTime();
    private @Nullable Runnable deferred;
    private @Nullable BackgroundTask<Checkpoints.Committed> committing;
    private volatile String quality = "";

    /** The settings and the surfaces go into every checkpoint. */
    CheckpointWriter(
            LakeWriter lake,
            Completion completion,
            Map<String, String> settings,
            Map<String, Surface> lastingSurfaces,
            Progress progress) {
        this.lake = lake;
        this.completion = completion;
        this.plan = completion.plan();
        this.solvers = completion.solvers();
        this.settings = settings;
        this.lastingSurfaces = lastingSurfaces;
        this.progress = progress;
    }

    /** On return, no earlier mesh is needed any more. */
    void record(String stage, DistributedMesh mesh, RunState state, UnaryOperator<StageEvent> details) {
        StageEvent event =
                details.apply(StageEvent.of(state.step(), state.time(), stage, (System.nanoTime() - stageStart) / 1e9));

        await();
        deferred = () -> begin(mesh, state, event);
        if (state.step() % plan.source().checkpointEvery() == 0) {
            beginDeferred();
        }
        stageStart = System.nanoTime();
    }

    /** Returns once the last stage is in the lake, even if its step is one that the case skips. */
    void flush() {
        await();
        beginDeferred();
        await();
    }

    /** Lets the commit under way end, well or not, so that the lake can be opened again. */
    void abandon() {
        if (committing != null) {
            committing.joinQuietly();
        }
    }

    void report(DistributedMesh mesh, RunState state) {
        progress.advance(
                Math.min(1, state.time() / plan.expectedEnd(state.time())),
                String.format(
                        Locale.ROOT,
                        "step %d, time %.5g, %,d cells%s",
                        state.step(),
                        state.time(),
                        mesh.cellCount(),
                        quality));
    }

    private void beginDeferred() {
        Runnable commit = deferred;
        deferred = null;
        if (commit != null) {
            commit.run();
        }
    }

    private void await() {
        if (committing != null) {
            committing.join();
        }
    }

    private void begin(DistributedMesh mesh, RunState state, StageEvent event) {
        Map<String, Double> areas = completion.measurer().areas(state);
        Map<String, Double> values =
                new LinkedHashMap<>(solvers.report(mesh, areas, state.solverStates(), state.time()));
        values.put("balance", mesh.balance());
        values.put("crumb_volume", state.fronts().removedVolume());
        if (!areas.isEmpty()) {
            // A solver's own column of this name stays what it was.
            values.putIfAbsent(
                    "burning_area",
                    areas.values().stream().mapToDouble(area -> area).sum());
        }
        Map<String, String> text = state.toText();
        text.putAll(settings);
        if (plan.motor() != null) {
            text.put(StateKeys.MOTOR_FINISHED, Boolean.toString(!completion.isMotorRunning(mesh, state)));
        }
        // The shared nodes are computed on first use, which must be on this thread.
        mesh.sharing();
        committing = new BackgroundTask<>("commit", () -> {
            Checkpoints.Committed committed =
                    Checkpoints.commit(lake, mesh, event.withValues(values), text, surfaces(state));
            show(committed.measures());
            return committed;
        });
    }

    private void show(MeshMeasures measures) {
        CellMeasures lasting = measures.regions().entrySet().stream()
                .filter(region -> !plan.expendableRegions().contains(region.getKey()))
                .map(Map.Entry::getValue)
                .reduce(CellMeasures.NONE, CellMeasures::plus);
        CellMeasures shown = lasting.cells() > 0 ? lasting : measures.whole();
        quality = shown.cells() == 0
                ? ""
                : String.format(Locale.ROOT, ", dihedrals %.1f to %.1f", shown.minDihedral(), shown.maxDihedral());
    }

    private Map<String, Surface> surfaces(RunState state) {
        Map<String, Surface> all = new TreeMap<>(lastingSurfaces);
        all.putAll(state.fronts().surfaces());
        return all;
    }
}
