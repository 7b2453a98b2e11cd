package meshlake.format.gmsh;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import meshlake.format.assembly.LeftOut;
import meshlake.format.assembly.Overlaps;
import meshlake.format.assembly.RawMesh;
import meshlake.format.io.InputFile;
import meshlake.format.io.NameText;
import meshlake.format.io.TokenReader;
import meshlake.mesh.FlatArrays;

/** Makes regions and patches of Gmsh's physical groups or, where there are none, of its volumes and surfaces. */
final class GmshGroups {
    /** The group of the elements that partitioning adds on the borders between partitions. */
    static final int BORDER = -1;

    /** Partitioning may replace each group by one for each partition, and for each border, named like this. */
    private static final Pattern PIECE = Pattern.compile("_part\\{\\d+(,[\\d,]+)?}_physical\\{(\\d{1,9})}_dim\\{\\d}");

    private final RawMesh raw;
    private final LeftOut leftOut;
    private final LongIntHashMap wholeGroups = new LongIntHashMap();
    private final IntArrayList entities = new IntArrayList();
    private final Overlaps regionOverlaps = new Overlaps();
    private final Overlaps patchOverlaps = new Overlaps();

    /** Version 2.0 names a group without saying its dimension. */
    private final Map<Integer, String> namesOfAnyDimension = new HashMap<>();

    GmshGroups(RawMesh raw, LeftOut leftOut) {
        this.raw = raw;
        this.leftOut = leftOut;
    }

    void readNames(TokenReader source) throws IOException {
        for (int left = source.count(); left > 0; left--) {
            long first = source.integer();
            if (source.skipSpace() == '"') {
                namesOfAnyDimension.put(source.count(Math.abs(first)), NameText.unquote(source.line()));
            } else {
                name(first, source.count(Math.abs(source.integer())), NameText.unquote(source.line()));
            }
        }
    }

    /** The group that a tag stood for before partitioning: 0 for none, or {@link #BORDER}. */
    int whole(int dimension, int tag) {
        return wholeGroups.getOrDefault(4L * tag + dimension, tag);
    }

    /** Records the entity of the element that was added last. */
    void addEntity(long entity) {
        entities.add(entity > 0 ? (int) entity : RawMesh.UNLABELLED);
    }

    /** Records that an element of this group stays in an earlier one. */
    void lost(int dimension, int group) {
        if (dimension >= 2) {
            (dimension == 2 ? patchOverlaps : regionOverlaps).lost(group);
        }
    }

    void finish(InputFile input) {
        List<String> unplaced = new ArrayList<>();
        unplaced.addAll(finish(raw.elementsOfDimension(3), raw.regionNames, regionOverlaps, "cells", input));
        unplaced.addAll(finish(raw.elementsOfDimension(2), raw.patchNames, patchOverlaps, "faces", input));
        if (!unplaced.isEmpty()) {
            input.notice("no element is in the groups " + NameText.list(unplaced)
                    + ", so these names are left out, and the geometry's volumes and surfaces go by their numbers."
                    + " Version 2 loses the groups under 'Save all elements' (Mesh.SaveAll): save without it, or as"
                    + " version 4.1.");
        }
    }

    private void name(long dimension, int tag, String name) {
        Matcher piece = PIECE.matcher(name);
        if (piece.matches()) {
            wholeGroups.put(4L * tag + dimension, piece.group(1) == null ? Integer.parseInt(piece.group(2)) : BORDER);
        } else if (dimension >= 2) {
            (dimension == 2 ? raw.patchNames : raw.regionNames).put(tag, name);
        } else {
            leftOut.add("the groups of points or lines", name);
        }
    }

    /** Returns the names that no element could be given. */
    private List<String> finish(
            int[] elements, Map<Integer, String> names, Overlaps overlaps, String kind, InputFile input) {

        int[] tags = FlatArrays.pick(raw.tags.buffer, elements);
        namesOfAnyDimension.forEach((group, name) -> {
            if (Arrays.stream(tags).anyMatch(tag -> tag == group)) {
                names.put(group, name);
            }
        });
        if (tags.length == 0 || Arrays.stream(tags).anyMatch(tag -> tag >= 0)) {
            overlaps.settle(
                    "some " + kind + " are in more than one physical group; each stays in the first.",
                    tags,
                    names,
                    input);
            return List.of();
        }
        // In a partitioned file of version 2 each entity is a piece of an unknown whole, and so makes no label.
        for (int i = 0; wholeGroups.isEmpty() && i < elements.length; i++) {
            raw.tags.set(elements[i], entities.get(elements[i]));
        }
        // Entities are numbered apart from groups, so a group's name would land on the wrong one.
        List<String> unplaced = List.copyOf(names.values());
        names.clear();
        return unplaced;
    }
}
