package meshlake.run;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import meshlake.adapt.RemeshFields;
import meshlake.api.InputException;
import meshlake.casefile.Case;
import meshlake.casefile.CaseFile;
import meshlake.format.MeshFiles;
import meshlake.format.ReadOptions;
import meshlake.lake.Checkpoint;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Surface;
import meshlake.mesh.TriangleSoup;
import meshlake.spark.DistributedMesh;
import meshlake.stage.QualityReport;
import meshlake.stage.Sizing;
import meshlake.stage.VolumeMeshing;
import meshlake.store.Checkpoints;
import meshlake.store.MeshSource;
import meshlake.store.SparkConnection;
import meshlake.store.UserPaths;

/**
 * What a run enters the loop with.
 *
 * @param surfaces the walls and the wave's origin
 * @param meshChecksum of the file that the run began from, or empty
 */
record InitialState(
        DistributedMesh mesh, RunState state, ResolvedCase plan, Map<String, Surface> surfaces, String meshChecksum) {
    /** The start of a case, from the mesh that it names. */
    static InitialState of(CaseFile caseFile, SparkConnection connection, ReadOptions reading, long maxCells) {
        Case content = caseFile.content();
        DistributedMesh read = MeshFiles.isSurfaceFile(content.mesh())
                ? filled(content, connection, reading, maxCells)
                : MeshSource.of(content.mesh(), reading).distribute(connection);
        return fresh(caseFile, read, content.mesh(), checksumOf(content.mesh()).orElse(""));
    }

    /** A checkpoint of the same run. */
    static InitialState resuming(CaseFile caseFile, SparkConnection connection, Checkpoint latest, String lakeName) {
        Map<String, String> stored = latest.manifest().state();
        String storedCase = stored.get(CheckpointWriter.CASE);
        if (storedCase == null) {
            throw new InputException(
                    lakeName
                            + " is a lake, but not that of a run.\nName a new lake; to start from this one, give it as --from.");
        }
        caseFile.requireSameRun(storedCase, lakeName);
        Case content = caseFile.content();
        String checksum = stored.getOrDefault(CheckpointWriter.MESH, "");
        if (!checksum.isEmpty() && !checksumOf(content.mesh()).orElse(checksum).equals(checksum)) {
            throw new InputException(content.mesh() + " has changed since " + lakeName
                    + " was started from it.\nPut it back, or name a new lake.");
        }
        DistributedMesh mesh = Checkpoints.load(connection.spark(), latest);
        ResolvedCase plan =
                ResolvedCase.of(content, mesh.template().labels(), mesh.surface(), StepClock.fromText(stored));
        return new InitialState(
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
    static InitialState branching(CaseFile caseFile, SparkConnection connection, MeshSource source, String name) {
        Checkpoint parent = source.checkpoint()
                .orElseThrow(() -> new InputException(
                        "--from takes LAKE or LAKE@N. To start from " + name + ", name it as the case's mesh."));
        Map<String, String> stored = parent.manifest().state();
        String storedCase = stored.get(CheckpointWriter.CASE);
        if (storedCase == null) {
            return fresh(caseFile, source.distribute(connection), name, "");
        }
        List<String> changes = caseFile.differencesFrom(storedCase);
        RunState state = RunState.fromText(stored);
        DistributedMesh mesh = source.distribute(connection);
        Surface surface = mesh.surface();
        caseFile.checkPatches(mesh.template(), surface);
        StepClock clock =
                any(changes, "time\\.step") ? new StepClock(state.step(), state.time()) : StepClock.fromText(stored);
        ResolvedCase plan = ResolvedCase.of(caseFile.content(), mesh.template().labels(), surface, clock);
        boolean sameFronts = !any(changes, "patch\\..*\\.(motion|into|with)")
                && changes.stream().noneMatch(change -> change.matches("patch\\..*\\.speed was (\".*|.* is now \".*)"));
        return new InitialState(
                        hasSizes(mesh) && !any(changes, "size\\.(edge|field)") ? mesh : sized(caseFile.content(), mesh),
                        sameFronts ? state : state.atNewOrigin(),
                        plan,
                        sameFronts ? parent.surfaces() : Wavefront.startingSurfaces(plan, surface),
                        "")
                .withRays();
    }

    private InitialState withRays() {
        if (!Wavefront.lacksRays(plan, surfaces)) {
            return this;
        }
        Surface origin = plan.fronts().movingPart(mesh.surface());
        return new InitialState(mesh, state.atNewOrigin(), plan, Wavefront.withOrigin(surfaces, origin), meshChecksum);
    }

    private static InitialState fresh(CaseFile caseFile, DistributedMesh mesh, String name, String checksum) {
        Surface surface = mesh.surface();
        caseFile.checkPatches(mesh.template(), surface);
        QualityReport.requireUntangled(mesh, name);
        ResolvedCase plan = ResolvedCase.of(caseFile.content(), mesh.template().labels(), surface, StepClock.START);
        return new InitialState(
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
                : mesh.withSameTopology(
                        mesh.parts().map(partition -> partition.keepingFields(field -> !field.isInternal())));
    }

    private static boolean any(List<String> changes, String key) {
        return changes.stream().anyMatch(change -> change.matches(key + " .*"));
    }

    private static boolean hasSizes(DistributedMesh mesh) {
        return mesh.template().field(RemeshFields.SIZE, Location.NODE).isPresent();
    }

    private static DistributedMesh filled(
            Case content, SparkConnection connection, ReadOptions reading, long maxCells) {
        connection.startEarly();
        TriangleSoup surface = MeshFiles.readSurface(content.mesh(), UserPaths::open, reading);
        return new VolumeMeshing(content.mesh(), surface, connection::spark, connection::partitionsFor, maxCells)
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
        try (CheckedInputStream in = new CheckedInputStream(UserPaths.open(mesh), new CRC32C())) {
            in.transferTo(OutputStream.nullOutputStream());
            return Optional.of(Long.toHexString(in.getChecksum().getValue()));
        } catch (IOException gone) {
            return Optional.empty();
        }
    }
}
