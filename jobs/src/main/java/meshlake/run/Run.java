package meshlake.run;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import meshlake.casefile.CaseFile;
import meshlake.format.ReadOptions;
import meshlake.lake.Checkpoint;
import meshlake.lake.LakeWriter;
import meshlake.mesh.InputException;
import meshlake.progress.Progress;
import meshlake.solver.Solvers;
import meshlake.stage.Remeshing;
import meshlake.store.MeshSource;
import meshlake.store.MeshTarget;
import meshlake.store.Session;
import org.jspecify.annotations.Nullable;

/** Starts a case in a new lake, or takes it up again from the lake's last checkpoint. */
public record Run(CaseFile caseFile, String lakeName, Session session, long mostCells, Progress progress) {
    /** Where the run has come to; if that is before the case's end, nothing was left to move. */
    public record Outcome(int step, double time, boolean reachedEnd) {}

    /**
     * Every mistake in the case or the mesh is found before the lake is made.
     *
     * @param from a checkpoint of another lake for a new one to begin with, in place of the case's mesh
     */
    public Outcome execute(ReadOptions reading, @Nullable String from) {
        return Recovery.run(this, () -> {
            LakeWriter lake = MeshTarget.lakeWriter(lakeName);
            Optional<Checkpoint> latest = lake.latest();
            if (latest.isPresent()) {
                return resume(lake, latest.get(), from);
            }
            Outset outset = from == null
                    ? Outset.of(caseFile, session, reading, mostCells)
                    : Outset.branching(caseFile, session, MeshSource.of(from, reading), from);
            Remeshing.requireAffordable(outset.mesh(), outset.plan().sizeLimits(outset.state()), mostCells);
            TimeLoop loop = loop(lake, outset, session.partitions(), from);
            loop.begin(caseFile::checkFields);
            return outcome(outset.plan(), loop.run());
        });
    }

    private Outcome resume(LakeWriter lake, Checkpoint latest, @Nullable String from) {
        Map<String, String> stored = latest.manifest().state();
        if (from != null && !from.equals(stored.get(Recorder.FROM))) {
            throw new InputException(
                    lakeName + " exists, and was not started from " + from + ".\nName a new lake for the branch.");
        }
        Outset outset = Outset.resuming(caseFile, session, latest, lakeName);
        progress.note("Resuming from checkpoint " + latest.manifest().checkpoint() + ", in step "
                + outset.state().step() + ".");
        String storedParts = stored.get(Recorder.PARTITIONS);
        OptionalInt parts = session.partitions().isPresent() || storedParts == null
                ? session.partitions()
                : OptionalInt.of(Integer.parseInt(storedParts));
        return outcome(
                outset.plan(),
                loop(lake, outset, parts, stored.get(Recorder.FROM)).run());
    }

    private TimeLoop loop(LakeWriter lake, Outset outset, OptionalInt parts, @Nullable String from) {
        Plan plan = outset.plan();
        Map<String, String> settings = new TreeMap<>(plan.clock().toText());
        settings.put(Recorder.CASE, caseFile.canonicalForm());
        settings.put(Recorder.MESH, outset.meshChecksum());
        parts.ifPresent(count -> settings.put(Recorder.PARTITIONS, Integer.toString(count)));
        if (from != null) {
            settings.put(Recorder.FROM, from);
        }
        Solvers solvers = new Solvers(plan.source(), plan.cargo());
        Wavefront wavefront = new Wavefront(session.spark(), plan, outset.surfaces());
        Upkeep upkeep = new Upkeep(plan, wavefront, new Notices(progress), parts, mostCells);
        return new TimeLoop(solvers, upkeep, new Recorder(lake, plan, solvers, settings, progress), outset);
    }

    private static Outcome outcome(Plan plan, RunState last) {
        return new Outcome(
                last.step(),
                last.time(),
                plan.hasReached(last.time(), plan.source().time().end()));
    }
}
