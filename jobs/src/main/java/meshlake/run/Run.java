package meshlake.run;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import meshlake.api.InputException;
import meshlake.cache.CacheScope;
import meshlake.casefile.Case;
import meshlake.casefile.CaseChanges;
import meshlake.casefile.CaseFile;
import meshlake.format.io.ReadOptions;
import meshlake.lake.Checkpoint;
import meshlake.lake.LakeWriter;
import meshlake.lake.StateKeys;
import meshlake.progress.Progress;
import meshlake.solver.Solvers;
import meshlake.stage.Remeshing;
import meshlake.store.MeshSource;
import meshlake.store.MeshTarget;
import meshlake.store.SparkConnection;
import org.jspecify.annotations.Nullable;

/** Starts a case in a new lake, or takes it up again from the lake's last checkpoint. */
public record Run(CaseFile caseFile, String lakeName, SparkConnection connection, long maxCells, Progress progress) {
    /** The last step and time. A run ends early if nothing is left to move. */
    public record Outcome(int step, double time, boolean reachedEnd) {}

    /**
     * Every mistake in the case or the mesh is found before the lake is made.
     *
     * @param from a checkpoint of another lake for a new one to begin with, in place of the case's mesh
     */
    public Outcome execute(ReadOptions reading, @Nullable String from) {
        return ExecutorLossRetry.run(this, () -> {
            try (CacheScope scope = CacheScope.open()) {
                return attempt(scope, reading, from);
            }
        });
    }

    private Outcome attempt(CacheScope scope, ReadOptions reading, @Nullable String from) {
        LakeWriter lake = MeshTarget.lakeWriter(lakeName);
        Optional<Checkpoint> latest = lake.latest();
        if (latest.isPresent()) {
            return resume(scope, lake, latest.get(), from);
        }
        StartingMesh start = new StartingMesh(caseFile, connection, reading, maxCells);
        MotorStart motor = new MotorStart(connection.engine(), progress);
        InitialState initial =
                from == null ? motor.complete(InitialState.of(start), Optional.empty()) : branch(start, motor, from);
        Remeshing.requireAffordable(initial.mesh(), initial.plan().remeshing().sizeLimits(initial.state()), maxCells);
        TimeLoop loop = loop(scope, lake, initial, connection.partitions(), from);
        loop.begin(caseFile::checkFields);
        return outcome(initial.plan(), loop.run());
    }

    /** A branch keeps what its parent knew of the motor, unless other patches burn or the axis has turned. */
    private InitialState branch(StartingMesh start, MotorStart motor, String name) {
        InitialState initial = InitialState.branching(start, name);
        Map<String, String> stored = MeshSource.of(name, start.reading())
                .checkpoint()
                .orElseThrow()
                .manifest()
                .state();
        return motor.complete(initial, MotorSetup.fromText(stored).filter(setup -> {
            CaseChanges changes = caseFile.changesFrom(stored.getOrDefault(StateKeys.CASE, ""));
            return !changes.altersFronts() && !changes.includes("solver", Case.Motor.NAME, "aft");
        }));
    }

    private Outcome resume(CacheScope scope, LakeWriter lake, Checkpoint latest, @Nullable String from) {
        Map<String, String> stored = latest.manifest().state();
        if (from != null && !from.equals(stored.get(CheckpointWriter.FROM))) {
            throw new InputException(
                    lakeName + " exists, and was not started from " + from + ".\nName a new lake for the branch.");
        }
        InitialState initial = new MotorStart(connection.engine(), progress)
                .complete(InitialState.resuming(caseFile, connection, latest, lakeName), MotorSetup.fromText(stored));
        progress.note("Resuming from checkpoint " + latest.manifest().checkpoint() + ", in step "
                + initial.state().step() + ".");
        String storedPartitions = stored.get(CheckpointWriter.PARTITIONS);
        OptionalInt partitions = connection.partitions().isPresent() || storedPartitions == null
                ? connection.partitions()
                : OptionalInt.of(Integer.parseInt(storedPartitions));
        return outcome(
                initial.plan(),
                loop(scope, lake, initial, partitions, stored.get(CheckpointWriter.FROM))
                        .run());
    }

    private TimeLoop loop(
            CacheScope scope, LakeWriter lake, InitialState initial, OptionalInt partitions, @Nullable String from) {
        Notices notices = new Notices(progress);
        Solvers solvers = SolverFactory.of(initial.plan(), new SolverMessages(initial.plan(), notices, progress));
        ResolvedCase plan = initial.plan()
                .conserving(SolverFactory.conservedBy(solvers, initial.plan().labels()));
        Map<String, String> settings = new TreeMap<>(plan.clock().toText());
        settings.put(StateKeys.CASE, caseFile.canonicalForm());
        settings.put(CheckpointWriter.MESH, initial.meshChecksum());
        partitions.ifPresent(count -> settings.put(CheckpointWriter.PARTITIONS, Integer.toString(count)));
        if (from != null) {
            settings.put(CheckpointWriter.FROM, from);
        }
        if (plan.source().hasUnit()) {
            settings.put(StateKeys.UNITS, "SI");
        }
        if (plan.motor() != null) {
            settings.putAll(plan.motor().toText(plan.motorConstants().orElseThrow()));
        }

        WaveMeasurer measurer = new WaveMeasurer(connection.engine(), plan);
        Adaptation adaptation = new Adaptation(plan, initial.sizes(), measurer, notices, partitions, maxCells);
        return new TimeLoop(
                scope,
                solvers,
                adaptation,
                new CheckpointWriter(
                        lake,
                        new Completion(plan, solvers, measurer),
                        settings,
                        initial.sizes().surfaces(),
                        progress),
                initial);
    }

    private static Outcome outcome(ResolvedCase plan, RunState last) {
        return new Outcome(
                last.step(),
                last.time(),
                plan.hasReached(last.time(), plan.time().end()));
    }
}
