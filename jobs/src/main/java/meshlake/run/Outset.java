package meshlake.run;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import meshlake.adapt.Marks;
import meshlake.casefile.Case;
import meshlake.casefile.CaseFile;
import meshlake.format.MeshFiles;
import meshlake.format.ReadOptions;
import meshlake.lake.Checkpoint;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.InputException;
import meshlake.mesh.Surface;
import meshlake.mesh.TriangleSoup;
import meshlake.spark.DistributedMesh;
import meshlake.stage.Filling;
import meshlake.stage.Quality;
import meshlake.stage.Sizing;
import meshlake.store.Checkpoints;
import meshlake.store.MeshSource;
import meshlake.store.Places;
import meshlake.store.Session;

/**
 * What a run enters the loop with.
 *
 * @param surfaces the walls and the wave's origin
 * @param meshChecksum of the file that the run began from, or empty
 */
record Outset(DistributedMesh mesh, RunState state, Plan plan, Map<String, Surface> surfaces, String meshChecksum) {
    /** The start of a case, from the mesh that it names. */
    static Outset of(CaseFile caseFile, Session session, ReadOptions reading, long mostCells) {
        Case content = caseFile.content();
        DistributedMesh read = MeshFiles.isSurfaceFile(content.mesh())
                ? filled(content, session, reading, mostCells)
                : MeshSource.of(content.mesh(), reading).distribute(session);
        return fresh(caseFile, read, content.mesh(), checksumOf(content.mesh()).orElse(""));
    }

    /** A checkpoint of the same run. */
    static Outset resuming(CaseFile caseFile, Session session, Checkpoint latest, String lakeName) {
        Map<String, String> stored = latest.manifest().state();
        String storedCase = stored.get(Recorder.CASE);
        if (storedCase == null) {
            throw new InputException(
                    lakeName
                            + " is a lake, but not that of a run.\nName a new lake; to start from this one, give it as --from.");
        }
        caseFile.requireSameRun(storedCase, lakeName);
        Case content = caseFile.content();
        String checksum = stored.getOrDefault(Recorder.MESH, "");
        if (!checksum.isEmpty() && !checksumOf(content.mesh()).orElse(checksum).equals(checksum)) {
            throw new InputException(content.mesh() + " has changed since " + lakeName
                    + " was started from it.\nPut it back, or name a new lake.");
        }
        DistributedMesh mesh = Checkpoints.load(session.spark(), latest);
        Plan plan = Plan.of(content, mesh.template().labels(), mesh.surface(), Clock.fromText(stored));
        return new Outset(
                        hasSizes(mesh) ? mesh : sized(content, mesh),
                        RunState.fromText(stored),
                        plan,
                        latest.surfaces(),
                        checksum)
                .withRays();
    }

    /**
     * A checkpoint of another lake, to go on from at its time. What the two cases have in common is kept, so that a
     * branch with the same case and partitions repeats its parent bit for bit.
     */
    static Outset branching(CaseFile caseFile, Session session, MeshSource source, String name) {
        Checkpoint parent = source.checkpoint()
                .orElseThrow(() -> new InputException(
                        "--from takes LAKE or LAKE@N. To start from " + name + ", name it as the case's mesh."));
        Map<String, String> stored = parent.manifest().state();
        String storedCase = stored.get(Recorder.CASE);
        if (storedCase == null) {
            return fresh(caseFile, source.distribute(session), name, "");
        }
        List<String> changes = caseFile.differencesFrom(storedCase);
        RunState state = RunState.fromText(stored);
        DistributedMesh mesh = source.distribute(session);
        Surface surface = mesh.surface();
        caseFile.checkPatches(mesh.template(), surface);
        Clock clock = any(changes, "time\\.step") ? new Clock(state.step(), state.time()) : Clock.fromText(stored);
        Plan plan = Plan.of(caseFile.content(), mesh.template().labels(), surface, clock);
        boolean sameFronts = !any(changes, "patch\\..*\\.(motion|into|with)")
                && changes.stream().noneMatch(change -> change.matches("patch\\..*\\.speed was (\".*|.* is now \".*)"));
        return new Outset(
                        hasSizes(mesh) && !any(changes, "size\\.(edge|field)") ? mesh : sized(caseFile.content(), mesh),
                        sameFronts ? state : state.atNewOrigin(),
                        plan,
                        sameFronts ? parent.surfaces() : Wavefront.startingSurfaces(plan, surface),
                        "")
                .withRays();
    }

    private Outset withRays() {
        if (!Wavefront.lacksRays(plan, surfaces)) {
            return this;
        }
        Surface origin = plan.fronts().movingPart(mesh.surface());
        return new Outset(mesh, state.atNewOrigin(), plan, Wavefront.withOrigin(surfaces, origin), meshChecksum);
    }

    private static Outset fresh(CaseFile caseFile, DistributedMesh mesh, String name, String checksum) {
        Surface surface = mesh.surface();
        caseFile.checkPatches(mesh.template(), surface);
        Quality.requireUntangled(mesh, name);
        Plan plan = Plan.of(caseFile.content(), mesh.template().labels(), surface, Clock.START);
        return new Outset(
                sized(caseFile.content(), forgetful(mesh)),
                RunState.START,
                plan,
                Wavefront.startingSurfaces(plan, surface),
                checksum);
    }

    /** Without what an earlier run had noted on it. */
    private static DistributedMesh forgetful(DistributedMesh mesh) {
        return mesh.template().fields().stream().noneMatch(Field::isInternal)
                ? mesh
                : mesh.withSameTopology(mesh.parts().map(part -> part.keepingFields(field -> !field.isInternal())));
    }

    private static boolean any(List<String> changes, String key) {
        return changes.stream().anyMatch(change -> change.matches(key + " .*"));
    }

    private static boolean hasSizes(DistributedMesh mesh) {
        return mesh.template().field(Marks.SIZE, Location.NODE).isPresent();
    }

    private static DistributedMesh filled(Case content, Session session, ReadOptions reading, long mostCells) {
        session.startEarly();
        TriangleSoup surface = MeshFiles.readSurface(content.mesh(), Places::open, reading);
        return new Filling(content.mesh(), surface, session::spark, session::partitionsFor, mostCells)
                .atSize(Objects.requireNonNullElse(content.size().edge(), Double.POSITIVE_INFINITY));
    }

    private static DistributedMesh sized(Case content, DistributedMesh mesh) {
        Case.Size size = content.size();
        return Sizing.of(mesh, Objects.requireNonNullElse(size.edge(), Double.POSITIVE_INFINITY), size.field());
    }

    /** Empty if the mesh is a lake's, or its file has gone: a run that has begun does not need it. */
    private static Optional<String> checksumOf(String mesh) {
        if (!MeshFiles.isMeshFile(mesh)) {
            return Optional.empty();
        }
        try (CheckedInputStream in = new CheckedInputStream(Places.open(mesh), new CRC32C())) {
            in.transferTo(OutputStream.nullOutputStream());
            return Optional.of(Long.toHexString(in.getChecksum().getValue()));
        } catch (IOException gone) {
            return Optional.empty();
        }
    }
}
