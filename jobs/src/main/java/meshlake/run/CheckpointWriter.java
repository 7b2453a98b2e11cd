package meshlake.run;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.UnaryOperator;
import meshlake.lake.LakeWriter;
import meshlake.lake.StageEvent;
import meshlake.mesh.Surface;
import meshlake.progress.Progress;
import meshlake.quality.CellMeasures;
import meshlake.quality.MeshMeasures;
import meshlake.solver.Solvers;
import meshlake.spark.DistributedMesh;
import meshlake.store.Checkpoints;
import org.jspecify.annotations.Nullable;

/**
 * Commits each stage's result to the lake, unless the case thins it out, and reports progress. A commit goes on beside
 * the next stage, which fills the time that each of them would spend waiting; only one is under way at a time.
 */
final class CheckpointWriter {
    static final String CASE = "case";
    static final String MESH = "mesh_crc32c";
    static final String PARTITIONS = "partitions";
    static final String FROM = "from";

    private final LakeWriter lake;
    private final Solvers solvers;
    private final ResolvedCase plan;
    private final Map<String, String> settings;
    private final Progress progress;
    private long stageStart = System.nanoTime();
    private @Nullable Runnable heldBack;
    private CompletableFuture<?> committing = CompletableFuture.completedFuture(true);
    private volatile String quality = "";

    /** The settings go into every checkpoint's state. */
    CheckpointWriter(
            LakeWriter lake, ResolvedCase plan, Solvers solvers, Map<String, String> settings, Progress progress) {
        this.lake = lake;
        this.plan = plan;
        this.solvers = solvers;
        this.settings = settings;
        this.progress = progress;
    }

    /** On return, no earlier mesh is needed any more. */
    void record(
            String stage,
            DistributedMesh mesh,
            RunState state,
            Wavefront wavefront,
            UnaryOperator<StageEvent> details) {
        StageEvent event =
                details.apply(StageEvent.of(state.step(), state.time(), stage, (System.nanoTime() - stageStart) / 1e9));
        Map<String, Surface> surfaces = wavefront.surfaces();
        Map<String, Double> areas = wavefront.areas(state);
        await();
        heldBack = () -> begin(mesh, state, event, surfaces, areas);
        if (state.step() % plan.source().checkpointEvery() == 0) {
            beginHeldBack();
        }
        stageStart = System.nanoTime();
    }

    /** Returns once the last stage is in the lake, even if it was thinned out. */
    void flush() {
        await();
        beginHeldBack();
        await();
    }

    /** Lets the commit under way end, well or not, so that the lake can be opened again. */
    void abandon() {
        committing.exceptionally(failure -> null).join();
    }

    void report(DistributedMesh mesh, RunState state) {
        progress.advance(
                Math.min(1, state.time() / plan.source().time().end()),
                String.format(
                        Locale.ROOT,
                        "step %d, time %.5g, %,d cells%s",
                        state.step(),
                        state.time(),
                        mesh.cellCount(),
                        quality));
    }

    private void beginHeldBack() {
        Runnable commit = heldBack;
        heldBack = null;
        if (commit != null) {
            commit.run();
        }
    }

    private void await() {
        try {
            committing.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private void begin(
            DistributedMesh mesh,
            RunState state,
            StageEvent event,
            Map<String, Surface> surfaces,
            Map<String, Double> areas) {
        Map<String, Double> values =
                new LinkedHashMap<>(solvers.report(mesh, areas, state.solverStates(), state.time()));
        values.put("balance", mesh.balance());
        values.put("crumb_volume", state.crumbs());
        if (!areas.isEmpty()) {
            // A solver's own column of this name stays what it was.
            values.putIfAbsent(
                    "burning_area",
                    areas.values().stream().mapToDouble(area -> area).sum());
        }
        Map<String, String> text = state.toText();
        text.putAll(settings);
        // Found here, since the mesh does that only once and on one thread.
        mesh.sharing();
        committing = CompletableFuture.runAsync(
                () -> show(Checkpoints.commit(lake, mesh, event.withValues(values), text, surfaces)
                        .measures()),
                commit -> new Thread(commit, "commit").start());
    }

    private void show(MeshMeasures measures) {
        CellMeasures lasting = measures.regions().entrySet().stream()
                .filter(region -> !plan.fronts().consumedRegions().contains(region.getKey()))
                .map(Map.Entry::getValue)
                .reduce(CellMeasures.NONE, CellMeasures::plus);
        CellMeasures shown = lasting.cells() > 0 ? lasting : measures.whole();
        quality = shown.cells() == 0
                ? ""
                : String.format(Locale.ROOT, ", dihedrals %.1f to %.1f", shown.minDihedral(), shown.maxDihedral());
    }
}
