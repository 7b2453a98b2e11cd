package meshlake.lake;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import meshlake.storage.Folder;

/**
 * Removes the meshes of some checkpoints and keeps their history. Each is marked as pruned before any file is deleted,
 * so a kill leaves no partial checkpoint. The latest checkpoint always stays, and a writer reuses only that one's
 * files, so pruning is safe during a run.
 *
 * @param checkpoints the numbers of those that lose their mesh
 * @param bytes the storage that this frees
 */
public record Pruning(Lake lake, List<Integer> checkpoints, long bytes) {
    /** Plans to prune all checkpoints but the latest and those given. Changes nothing. */
    public static Pruning keeping(Lake lake, Set<Integer> keep) {
        List<Integer> checkpoints = IntStream.of(lake.unpruned())
                .filter(number -> number < lake.size() - 1 && !keep.contains(number))
                .boxed()
                .toList();
        Set<Integer> going = Set.copyOf(checkpoints);
        Set<DataFile> freed = new HashSet<>();
        Set<DataFile> needed = new HashSet<>();
        for (int number : lake.unpruned()) {
            lake.manifest(number).tables().forEach((table, files) -> {
                boolean goes = going.contains(number) && !LakeTable.RECORDS.contains(table);
                (goes ? freed : needed).addAll(files);
            });
        }
        freed.removeAll(needed);
        return new Pruning(
                lake, checkpoints, freed.stream().mapToLong(DataFile::bytes).sum());
    }

    /** Also finishes any pruning that was interrupted, and clears leftovers. */
    public void apply() {
        Folder folder = lake.folder();
        List<Manifest> manifests = Lake.open(folder).history();
        List<DataFile> latest = manifests.get(manifests.size() - 1).files();
        UncheckedIo.unchecked(() -> {
            // If the latest is damaged, an earlier checkpoint is all that a run has to go back to.
            for (DataFile file : latest) {
                file.read(folder);
            }
            for (int number : checkpoints) {
                folder.write(Manifest.tombstonePath(number), new byte[0]);
            }
            Set<String> keep = new HashSet<>();
            // Checkpoints made from now on may use these, even if another pruning marks this one meanwhile.
            latest.forEach(file -> keep.add(file.path()));
            manifests.forEach(manifest -> lake.filesInUse(manifest).forEach(file -> keep.add(file.path())));
            for (Manifest manifest : manifests) {
                OrphanFiles.clear(folder, manifest.checkpoint(), keep);
            }
            return this;
        });
    }
}
