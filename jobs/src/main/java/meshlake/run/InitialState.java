package meshlake.run;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import meshlake.adapt.RemeshFields;
import meshlake.api.InputException;
import meshlake.casefile.Case;
import meshlake.casefile.CaseChanges;
import meshlake.casefile.CaseFile;
import meshlake.format.MeshFiles;
import meshlake.lake.Checkpoint;
import meshlake.lake.StateKeys;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Surface;
import meshlake.metric.CurvedLayers;
import meshlake.spark.DistributedMesh;
import meshlake.stage.QualityReport;
import meshlake.stage.Sizing;
import meshlake.store.Checkpoints;
import meshlake.store.MeshSource;
import meshlake.store.SparkConnection;
import meshlake.store.SurfaceSource;
import meshlake.store.UserPaths;

/**
 * What a run enters the time loop with: at its start, when it resumes, or when it branches off another.
 *
 * @param meshChecksum of the file that the run began from, or empty
 */
record InitialState(DistributedMesh mesh, RunState state, ResolvedCase plan, DefaultSizes sizes, String meshChecksum) {
    /** The start of a case, from the mesh that it names. */
    static InitialState of(StartingMesh start) {
        String name = start.caseFile().content().mesh();
        return atTimeZero(start.caseFile(), start.load(), name, checksumOf(name).orElse(""));
    }

    /** A checkpoint of the same run. */
    static InitialState resuming(CaseFile caseFile, SparkConnection connection, Checkpoint latest, String lakeName) {
        Map<String, String> stored = latest.manifest().state();
        String storedCase = stored.get(StateKeys.CASE);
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
        DistributedMesh loaded = Checkpoints.load(connection.engine(), latest);
        ResolvedCase plan =
                ResolvedCase.of(content, loaded.template().labels(), loaded.surface(), StepClock.fromText(stored));
        DistributedMesh mesh = new FrozenBlocks(plan).marked(loaded);
        return completed(
                hasSizes(mesh) ? mesh : sized(content, mesh),
                RunState.fromText(stored, FrontState.restore(mesh, plan, stored, latest.surfaces())),
                plan,
                latest.surfaces(),
                checksum);
    }

    /**
     * A checkpoint of another lake, to go on from at its time. What the two cases have in common is kept, so that a
     * branch with the same case and partitions repeats its parent bit for bit.
     */
    static InitialState branching(StartingMesh start, String name) {
        CaseFile caseFile = start.caseFile();
        MeshSource source = MeshSource.of(name, start.reading());
        Checkpoint parent = source.checkpoint()
                .orElseThrow(() -> new InputException(
                        "--from takes LAKE or LAKE@N. To start from " + name + ", name it as the case's mesh."));
        Map<String, String> stored = parent.manifest().state();
        String storedCase = stored.get(StateKeys.CASE);
        if (storedCase == null) {
            return atTimeZero(caseFile, start.sized(start.read(source, name)), name, "");
        }
        CaseChanges changes = caseFile.changesFrom(storedCase);
        DistributedMesh loaded = start.branch(source, name, changes);
        Surface surface = loaded.surface();
        caseFile.checkPatches(loaded.template(), surface);
        StepClock clock = changes.includes("time", "step")
                ? new StepClock(RunState.stepOf(stored), RunState.timeOf(stored))
                : StepClock.fromText(stored);
        ResolvedCase plan =
                ResolvedCase.of(caseFile.content(), loaded.template().labels(), surface, clock);
        DistributedMesh mesh = new FrozenBlocks(plan).marked(loaded);
        FrontState fronts = changes.altersFronts()
                ? FrontState.startingFrom(new ReferenceShape(plan).of(mesh), plan, stored)
                : FrontState.restore(mesh, plan, stored, parent.surfaces());
        // A front must be free to cut the layers that the parent kept whole.
        boolean freesLayers = !caseFile.content().fronts().isEmpty()
                && mesh.template().field(CurvedLayers.FIELD, Location.NODE).isPresent();
        boolean keepsSizes = hasSizes(mesh)
                && !freesLayers
                && Stream.of("edge", "field", "metric", "adapt", "keep_stretch")
                        .noneMatch(key -> changes.includes("size", key));
        return completed(
                keepsSizes ? mesh : sized(caseFile.content(), mesh),
                RunState.fromText(stored, fronts),
                plan,
                keepsSizes && !changes.altersFronts() ? parent.surfaces() : Map.of(),
                "");
    }

    private static InitialState atTimeZero(CaseFile caseFile, StartingMesh.Sized start, String name, String checksum) {
        DistributedMesh mesh = start.mesh();
        Surface surface = mesh.surface();
        caseFile.checkPatches(mesh.template(), surface);
        QualityReport.requireUntangled(mesh, name);
        ResolvedCase plan = ResolvedCase.of(caseFile.content(), mesh.template().labels(), surface, StepClock.START);
        return completed(
                sized(caseFile.content(), new FrozenBlocks(plan).marked(withoutInternalFields(mesh)), start.edge()),
                RunState.atStart(FrontState.startingFrom(mesh, plan, Map.of())),
                plan,
                Map.of(),
                checksum);
    }

    /** Adds what the bodies need to know of the starting mesh. */
    private static InitialState completed(
            DistributedMesh mesh, RunState state, ResolvedCase given, Map<String, Surface> stored, String checksum) {
        ResolvedCase plan = given.withWalls(state.fronts().walls(), mesh);
        return new InitialState(mesh, state, plan, DefaultSizes.of(plan, mesh, state, stored), checksum);
    }

    /** An earlier run may have left its sizes or baseline quality on the mesh. */
    private static DistributedMesh withoutInternalFields(DistributedMesh mesh) {
        return mesh.template().fields().stream().allMatch(Field::outlastsRun)
                ? mesh
                : mesh.withSameTopology(mesh.parts().map(partition -> partition.keepingFields(Field::outlastsRun)));
    }

    private static boolean hasSizes(DistributedMesh mesh) {
        return mesh.template().field(RemeshFields.SIZE, Location.NODE).isPresent();
    }

    private static DistributedMesh sized(Case content, DistributedMesh mesh) {
        return sized(
                content,
                Sizing.without(mesh),
                Objects.requireNonNullElse(content.size().edge(), Double.POSITIVE_INFINITY));
    }

    /** A size field that a solver has yet to make is read before the first remesh, as a metric is. */
    private static DistributedMesh sized(Case content, DistributedMesh mesh, double edge) {
        String field = content.size().field();
        boolean hasField = field != null
                && mesh.template()
                        .field(field, Location.NODE)
                        .filter(sizes -> sizes.components() == 1)
                        .isPresent();
        return Sizing.of(mesh, edge, hasField ? field : null);
    }

    /** Empty if the mesh is a lake's, or its file has gone: a run that has begun does not need it. */
    private static Optional<String> checksumOf(String mesh) {
        if (!MeshFiles.isMeshFile(mesh) && !SurfaceSource.isSurface(mesh)) {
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
