package meshlake.lake;

import java.io.IOException;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import meshlake.mesh.Field;
import meshlake.mesh.Labels;
import meshlake.mesh.Mesh;
import meshlake.storage.Folder;
import org.jspecify.annotations.Nullable;

/**
 * An uncommitted checkpoint, to be sent to the tasks that write its partitions. Tasks may fail or run twice, so every
 * file gets a unique name, and is ignored until {@link LakeWriter#commit} lists it in a manifest.
 *
 * <p>In all methods, {@code owners} gives for each node the lowest partition that has it. That partition stores the
 * node.
 */
public final class PendingCheckpoint implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Folder lake;
    private final int checkpoint;
    private final Map<LakeTable, List<DataFile>> reusable = new EnumMap<>(LakeTable.class);

    PendingCheckpoint(Folder lake, @Nullable Manifest parent, int partitions) {
        this.lake = lake;
        this.checkpoint = parent == null ? 0 : parent.checkpoint() + 1;
        if (parent != null && parent.partitions() == partitions) {
            LakeTable.TOPOLOGY.forEach(table -> reusable.put(table, parent.files(table)));
        }
    }

    /** What a task reports of one partition. */
    public record Written(Labels labels, List<StoredField> fields, Map<LakeTable, DataFile> files)
            implements Serializable {
        int topology() {
            return file(LakeTable.CELLS).checkpoint();
        }

        DataFile file(LakeTable table) {
            return Objects.requireNonNull(files.get(table));
        }
    }

    /** Writes a partition, but for its topology if that is as in the last checkpoint. */
    public Written write(int partition, Mesh mesh, int[] owners) {
        PartitionRows rows = new PartitionRows(partition, mesh, owners);
        return UncheckedIo.unchecked(() -> {
            FormatMarker.requireVisible(lake);
            Map<LakeTable, DataFile> files = reusedTopology(partition, rows);
            if (files.isEmpty()) {
                writeTopology(partition, rows, files);
            }
            files.put(LakeTable.NODES, write(LakeTable.NODES, partition, rows.of(LakeTable.NODES), ""));
            for (Field.Location location :
                    mesh.fields().stream().map(Field::location).distinct().toList()) {
                LakeTable table = LakeTable.fieldsAt(location);
                files.put(table, write(table, partition, rows.of(table), ""));
            }
            return new Written(mesh.labels(), StoredField.of(mesh.fields()), files);
        });
    }

    /**
     * Whether the topology was reused by all partitions or by none. If not, each must be {@linkplain #complete
     * completed}, so that one folder holds the whole table and can be read without the manifest.
     */
    public static boolean isComplete(List<Written> partitions) {
        return partitions.stream().map(Written::topology).distinct().count() == 1;
    }

    /** Writes the topology that {@link #write} left out. */
    public Written complete(Written first, int partition, Mesh mesh, int[] owners) {
        if (first.topology() == checkpoint) {
            return first;
        }
        return UncheckedIo.unchecked(() -> {
            Map<LakeTable, DataFile> files = new EnumMap<>(first.files);
            writeTopology(partition, new PartitionRows(partition, mesh, owners), files);
            return new Written(first.labels, first.fields, files);
        });
    }

    int checkpoint() {
        return checkpoint;
    }

    DataFile write(LakeTable table, int part, ParquetRows rows, String fingerprint) throws IOException {
        return DataFile.write(lake, table.folder(checkpoint), part, rows, fingerprint);
    }

    private void writeTopology(int partition, PartitionRows rows, Map<LakeTable, DataFile> files) throws IOException {
        for (LakeTable table : LakeTable.TOPOLOGY) {
            files.put(table, write(table, partition, rows.of(table), rows.topologyFingerprint()));
        }
    }

    /** All of the topology's files, or none. */
    private Map<LakeTable, DataFile> reusedTopology(int partition, PartitionRows rows) {
        Map<LakeTable, DataFile> files = new EnumMap<>(LakeTable.class);
        for (LakeTable table : LakeTable.TOPOLOGY) {
            List<DataFile> earlier = reusable.get(table);
            if (earlier == null || !earlier.get(partition).holds(rows.topologyFingerprint(), lake)) {
                return new EnumMap<>(LakeTable.class);
            }
            files.put(table, earlier.get(partition));
        }
        return files;
    }
}
