package meshlake.lake;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The state of a lake's files.
 *
 * @param faults a line for each file that is missing or damaged
 * @param lastGood the latest checkpoint that can be loaded
 */
public record LakeAudit(int files, long bytes, List<String> faults, OptionalInt lastGood) {
    /**
     * Reads every manifest, and has each file that one of them still needs checked once.
     *
     * @param findDamage gives {@link DataFile#damage} by path for the files that have any, here or on a cluster
     */
    public static LakeAudit of(Lake lake, Function<List<DataFile>, Map<String, String>> findDamage) {
        List<String> faults = new ArrayList<>();
        List<Manifest> loadable = new ArrayList<>();
        Set<DataFile> files = new LinkedHashSet<>();
        for (int number = 0; number < lake.size(); number++) {
            try {
                Manifest manifest = ManifestJson.read(lake.folder(), number);
                files.addAll(lake.filesInUse(manifest));
                if (!lake.isPruned(number)) {
                    loadable.add(manifest);
                }
            } catch (DamagedFileException damage) {
                faults.add(damage.what());
            } catch (IOException unreadable) {
                faults.add(DamagedFileException.unreadable(lake.folder(), Manifest.path(number), unreadable)
                        .what());
            }
        }
        Map<String, String> damaged = new TreeMap<>(findDamage.apply(List.copyOf(files)));
        faults.addAll(damaged.values());
        OptionalInt lastGood = loadable.stream()
                .filter(manifest -> isLoadable(manifest, damaged.keySet()))
                .mapToInt(Manifest::checkpoint)
                .max();
        return new LakeAudit(
                files.size(), files.stream().mapToLong(DataFile::bytes).sum(), faults, lastGood);
    }

    private static boolean isLoadable(Manifest manifest, Set<String> damaged) {
        return manifest.tables().keySet().stream()
                .filter(table -> !LakeTable.RECORDS.contains(table))
                .flatMap(table -> manifest.files(table).stream())
                .noneMatch(file -> damaged.contains(file.path()));
    }
}
