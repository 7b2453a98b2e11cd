package meshlake.lake;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import meshlake.api.InputException;
import meshlake.lake.PendingCheckpoint.Written;
import meshlake.mesh.ParentCells;
import meshlake.mesh.Surface;
import meshlake.storage.Folder;
import org.jspecify.annotations.Nullable;

/**
 * Adds checkpoints to a lake. It writes the data durably, and then commits a manifest under a name that only one writer
 * can create. There is no lock, and so none to clear after a crash. If another writer has committed that checkpoint
 * first, the commit is refused.
 */
public final class LakeWriter {
    private final Folder lake;
    private final SurfaceTables surfaceTables = new SurfaceTables();
    private @Nullable Manifest parent;

    private LakeWriter(Folder lake, @Nullable Manifest parent) {
        this.lake = lake;
        this.parent = parent;
    }

    /** The mesh of a checkpoint, as written before the commit, and what was measured on it. */
    public record Contents(List<Written> partitions, MeshStatistics figures) {}

    /** Writes nothing yet, but refuses a place that holds anything other than a lake. */
    public static LakeWriter open(Folder folder) {
        UncheckedIo.unchecked(() -> FormatMarker.requireRoom(folder));
        return new LakeWriter(
                folder,
                Lake.find(folder).map(found -> found.latest().manifest()).orElse(null));
    }

    /** The checkpoint that the next will follow. */
    public Optional<Checkpoint> latest() {
        return Optional.ofNullable(parent).map(manifest -> new Checkpoint(lake, manifest));
    }

    /**
     * Commits the next checkpoint, or fails and leaves the earlier ones whole.
     *
     * @param writeMesh writes every partition to the pending checkpoint, in this JVM or in others
     * @param surfaces all that the checkpoint is to carry; they are written only if they differ from its parent's
     */
    public Checkpoint commit(
            int partitions,
            Function<PendingCheckpoint, Contents> writeMesh,
            StageEvent event,
            Map<String, String> state,
            Map<String, Surface> surfaces) {
        PendingCheckpoint draft = new PendingCheckpoint(lake, parent, partitions);
        Manifest manifest = UncheckedIo.unchecked(() -> {
            requireParent();
            FormatMarker.put(lake);
            byte[] json = {};
            try {
                Manifest next = describe(draft, writeMesh.apply(draft), event, state, new TreeMap<>(surfaces));
                json = ManifestJson.encode(next);
                requireParent();
                FormatMarker.raise(lake, next.format());
                publish(json, draft.checkpoint());
                return next;
            } catch (Exception failure) { // Spark throws checked exceptions that it does not declare.
                // The winner clears this writer's files away, so losing can show as any failure at all.
                refuseIfOvertaken(draft.checkpoint(), json);
                throw failure;
            }
        });
        // The parent's too: its writer may have been killed before clearing, or a straggling task have written since.
        latest().ifPresent(earlier -> tryToClear(earlier.manifest()));
        tryToClear(manifest);
        parent = manifest;
        return new Checkpoint(lake, manifest);
    }

    /** Writes the tables that are the driver's, and lists them with the mesh's. */
    private Manifest describe(
            PendingCheckpoint draft,
            Contents contents,
            StageEvent event,
            Map<String, String> state,
            SortedMap<String, Surface> surfaces)
            throws IOException {
        Written first = contents.partitions.get(0);
        Map<LakeTable, List<DataFile>> tables = meshTables(contents.partitions);
        tables.putAll(surfaceTables.write(draft, surfaces, latest()));
        Manifest manifest = new Manifest(
                first.fields().stream().anyMatch(field -> field.name().equals(ParentCells.FIELD))
                        ? Manifest.FORMAT_WITH_PARENTS
                        : Manifest.FORMAT,
                draft.checkpoint(),
                parent == null ? null : parent.checkpoint(),
                contents.partitions.size(),
                first.labels(),
                first.fields(),
                event,
                contents.figures,
                new TreeMap<>(state),
                List.copyOf(surfaces.keySet()),
                tables);
        tables.put(LakeTable.HISTORY, List.of(draft.write(LakeTable.HISTORY, 0, HistoryRow.history(manifest), "")));
        tables.put(LakeTable.REGIONS, List.of(draft.write(LakeTable.REGIONS, 0, HistoryRow.regions(manifest), "")));
        tables.put(LakeTable.PATCHES, List.of(draft.write(LakeTable.PATCHES, 0, HistoryRow.patches(manifest), "")));
        return manifest;
    }

    private static Map<LakeTable, List<DataFile>> meshTables(List<Written> partitions) {
        Written first = partitions.get(0);
        for (Written other : partitions) {
            if (!other.fields().equals(first.fields())
                    || !other.labels().equals(first.labels())
                    || other.topology() != first.topology()) {
                throw new IllegalStateException("Partitions do not belong together: " + first + " and " + other);
            }
        }
        Map<LakeTable, List<DataFile>> tables = new EnumMap<>(LakeTable.class);
        for (LakeTable table : first.files().keySet()) {
            tables.put(table, partitions.stream().map(p -> p.file(table)).toList());
        }
        return tables;
    }

    /** A lake may be removed and begun anew while its old writer still runs. File names tell the two apart. */
    private void requireParent() throws IOException {
        if (parent != null
                && !(lake.isFile(Manifest.path(parent.checkpoint()))
                        && ManifestJson.read(lake, parent.checkpoint()).tables().equals(parent.tables()))) {
            throw new InputException(lake + " has been removed or replaced since its checkpoint " + parent.checkpoint()
                    + " was written, so this writer stops.\nPut it back, or start again in a new lake.");
        }
    }

    private void publish(byte[] json, int checkpoint) throws IOException {
        String unpublished = OrphanFiles.unpublishedManifest(checkpoint);
        lake.write(unpublished, json);
        if (!lake.publish(unpublished, Manifest.path(checkpoint)) && !isOurs(checkpoint, json)) {
            throw new IOException(lake.uri(Manifest.path(checkpoint)) + " exists");
        }
    }

    private void refuseIfOvertaken(int checkpoint, byte[] json) throws IOException {
        if (lake.isFile(Manifest.path(checkpoint)) && !isOurs(checkpoint, json)) {
            tryToClear(ManifestJson.read(lake, checkpoint));
            throw new InputException("Another writer has just added checkpoint " + checkpoint + " to " + lake
                    + ", so this one stops. The lake is unharmed.\nWait for the other to end, or name another lake.");
        }
    }

    /** A request that was repeated over a network can find its own manifest in the way. */
    private boolean isOurs(int checkpoint, byte[] json) throws IOException {
        return Arrays.equals(lake.read(Manifest.path(checkpoint)), json);
    }

    private void tryToClear(Manifest manifest) {
        try {
            OrphanFiles.clear(lake, manifest);
        } catch (IOException | UncheckedIOException ignored) {
            // The checkpoint stands, and the next commit tries again.
        }
    }
}
