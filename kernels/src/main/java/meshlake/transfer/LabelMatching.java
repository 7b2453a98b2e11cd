package meshlake.transfer;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import meshlake.mesh.Cells;
import meshlake.mesh.Faces;
import meshlake.mesh.Labels;
import meshlake.mesh.Mesh;

/**
 * Matches each new region and patch with the old one of the same name. Some formats store no names. So if the meshes
 * have no name in common, a single old label matches all new ones, and several are matched by tag.
 */
public record LabelMatching(Labels old, Labels fresh) implements Serializable {
    /** The tag given to a region or patch that the old mesh lacks. */
    private static final int UNMATCHED = Integer.MAX_VALUE;

    /** A new partition with the tags of the old mesh. */
    public Mesh retag(Mesh partition) {
        if (old.equals(fresh)) {
            return partition;
        }
        Map<Integer, Integer> regions = match(old.regions(), fresh.regions());
        Map<Integer, Integer> patches = match(old.patches(), fresh.patches());
        Cells cells = partition.cells();
        Faces faces = partition.faces();
        return new Mesh(
                old,
                partition.nodes(),
                new Cells(
                        cells.ids(),
                        cells.nodes(),
                        Arrays.stream(cells.regions())
                                .map(tag -> regions.getOrDefault(tag, UNMATCHED))
                                .toArray()),
                new Faces(
                        faces.slots(),
                        Arrays.stream(faces.patches())
                                .map(tag -> patches.getOrDefault(tag, UNMATCHED))
                                .toArray(),
                        Arrays.stream(faces.beyond())
                                .map(tag -> regions.getOrDefault(tag, tag))
                                .toArray()),
                partition.fields());
    }

    private static Map<Integer, Integer> match(SortedMap<Integer, String> old, SortedMap<Integer, String> fresh) {
        boolean byName = !Collections.disjoint(old.values(), fresh.values());
        Map<Integer, Integer> oldTags = new TreeMap<>();
        fresh.forEach((tag, name) -> old.forEach((oldTag, oldName) -> {
            if (byName ? name.equals(oldName) : old.size() == 1 || tag.equals(oldTag)) {
                oldTags.putIfAbsent(tag, oldTag);
            }
        }));
        return oldTags;
    }
}
