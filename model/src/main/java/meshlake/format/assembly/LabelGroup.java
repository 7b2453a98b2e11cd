package meshlake.format.assembly;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import meshlake.format.io.NameText;
import meshlake.format.io.OutputFile;
import meshlake.mesh.FlatArrays;

/** The cells of a region or the faces of a patch, for formats that list them by name and allow no empty list. */
public record LabelGroup(String name, int[] members) {
    public static List<LabelGroup> regionsOf(ElementMesh mesh) {
        return of(mesh.labels().regions(), mesh.cells().tags());
    }

    public static List<LabelGroup> patchesOf(ElementMesh mesh) {
        return of(mesh.labels().patches(), mesh.faces().tags());
    }

    /** Names the labels that have no group to write. */
    public static void noticeEmpty(SortedMap<Integer, String> names, List<LabelGroup> groups, OutputFile output) {
        List<String> empty = new ArrayList<>(names.values());
        groups.forEach(group -> empty.remove(group.name));
        if (!empty.isEmpty()) {
            output.notice("left out, since they are empty: " + NameText.list(empty) + ".");
        }
    }

    private static List<LabelGroup> of(SortedMap<Integer, String> names, int[] tags) {
        return names.entrySet().stream()
                .map(label ->
                        new LabelGroup(label.getValue(), FlatArrays.where(tags.length, i -> tags[i] == label.getKey())))
                .filter(group -> group.members.length > 0)
                .toList();
    }
}
