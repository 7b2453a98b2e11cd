package meshlake.lake;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import meshlake.mesh.Labels;
import meshlake.mesh.ParentCells;
import org.jspecify.annotations.Nullable;

/**
 * All that a checkpoint is. The names of these components, and of the records inside them, are those of the JSON
 * that docs/lake.md promises.
 *
 * @param parent the checkpoint that this one follows; null for the first
 * @param state whatever a run needs to go on from here, besides the mesh and the surfaces
 * @param surfaces the name of the reference surface in each file of the two surface tables
 * @param tables the files of each table that has any; those of the mesh have one for each partition, in order
 */
public record Manifest(
        int format,
        int checkpoint,
        @Nullable Integer parent,
        int partitions,
        Labels labels,
        List<StoredField> fields,
        StageEvent event,
        MeshStatistics figures,
        SortedMap<String, String> state,
        List<String> surfaces,
        Map<LakeTable, List<DataFile>> tables)
        implements Serializable {
    /** The version of the lake's format that is written for a mesh of tetrahedra alone. */
    static final int FORMAT = 1;

    /** The newest version, for a mesh with {@link ParentCells}, which a reader of format 1 would remesh away. */
    static final int FORMAT_WITH_PARENTS = 2;

    static final String FOLDER = "checkpoints";

    static String path(int checkpoint) {
        return String.format(Locale.ROOT, "%s/%08d.json", FOLDER, checkpoint);
    }

    /** An empty file here says that the checkpoint's mesh has been pruned. */
    static String tombstonePath(int checkpoint) {
        return path(checkpoint).replace(".json", ".pruned");
    }

    public List<DataFile> files(LakeTable table) {
        return tables.getOrDefault(table, List.of());
    }

    public List<DataFile> files() {
        return tables.values().stream().flatMap(List::stream).toList();
    }

    /** The checkpoint whose folders hold this one's cells and faces. */
    public int topology() {
        return files(LakeTable.CELLS).get(0).checkpoint();
    }
}
