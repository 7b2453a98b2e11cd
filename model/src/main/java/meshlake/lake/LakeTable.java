package meshlake.lake;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;
import meshlake.mesh.Field.Location;

/** The tables of a lake. Each has a folder of its own, with a subfolder for every checkpoint that wrote to it. */
public enum LakeTable {
    NODES,
    CELLS,
    FACES,
    BORROWED_NODES,
    NODE_FIELDS,
    CELL_FIELDS,
    FACE_FIELDS,
    HISTORY,
    REGIONS,
    PATCHES,
    SURFACE_NODES,
    SURFACE_TRIANGLES;

    /** Written only when one of them changes. */
    static final List<LakeTable> TOPOLOGY = List.of(CELLS, FACES, BORROWED_NODES);

    /** Small, and kept when a checkpoint is pruned. */
    public static final List<LakeTable> RECORDS = List.of(HISTORY, REGIONS, PATCHES);

    static LakeTable fieldsAt(Location location) {
        return switch (location) {
            case NODE -> NODE_FIELDS;
            case CELL -> CELL_FIELDS;
            case FACE -> FACE_FIELDS;
        };
    }

    /** The name of its folder, and its name in manifests and in SQL. */
    @JsonValue
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    String folder(int checkpoint) {
        return id() + "/checkpoint=" + checkpoint;
    }
}
