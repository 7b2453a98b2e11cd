package meshlake.lake;

import java.util.List;
import java.util.Optional;

/**
 * Validates the invariants of a manifest that reading and pruning rely on. A correct checksum does not show that
 * another program's writer respected them.
 */
final class ManifestRules {
    private ManifestRules() {}

    /** The first rule that the manifest of this checkpoint breaks, if any. */
    static Optional<String> broken(Manifest manifest, int checkpoint) {
        if (manifest.checkpoint() != checkpoint) {
            return Optional.of("it describes checkpoint " + manifest.checkpoint());
        }
        if (manifest.partitions() < 1) {
            return Optional.of("it has no partition");
        }
        for (LakeTable table : LakeTable.values()) {
            List<DataFile> files = manifest.files(table);
            int expected = fileCount(manifest, table);
            if (files.size() != expected) {
                return Optional.of(table.id() + " has " + files.size() + " files and should have " + expected);
            }
            for (DataFile file : files) {
                if (file.checkpoint() > checkpoint || !file.path().startsWith(table.folder(file.checkpoint()) + "/")) {
                    return Optional.of(file.path() + " cannot be one of its files of " + table.id());
                }
            }
        }
        return Optional.empty();
    }

    private static int fileCount(Manifest manifest, LakeTable table) {
        return switch (table) {
            case NODES, CELLS, FACES, BORROWED_NODES -> manifest.partitions();
            case NODE_FIELDS, CELL_FIELDS, FACE_FIELDS ->
                manifest.fields().stream().anyMatch(field -> LakeTable.fieldsAt(field.location()) == table)
                        ? manifest.partitions()
                        : 0;
            case HISTORY, REGIONS, PATCHES -> 1;
            case SURFACE_NODES, SURFACE_TRIANGLES -> manifest.surfaces().size();
        };
    }
}
