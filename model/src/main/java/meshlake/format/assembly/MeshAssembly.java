package meshlake.format.assembly;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.cursors.IntIntCursor;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.stream.IntStream;
import meshlake.format.io.InputFile;
import meshlake.geometry.Vec3;
import meshlake.mesh.Adjacency;
import meshlake.mesh.Cells;
import meshlake.mesh.Faces;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Labels;
import meshlake.mesh.Mesh;
import meshlake.mesh.Nodes;
import meshlake.mesh.ParentCells;

/** Makes a mesh of what a file holds, mending what has only one meaning and refusing the rest. */
public final class MeshAssembly {

    private final RawMesh raw;
    private final InputFile input;
    private final int[] tags;

    private MeshAssembly(RawMesh raw, InputFile input) {
        this.raw = raw;
        this.input = input;
        this.tags = RawFields.takeTags(raw, input);
    }

    public static Mesh mesh(RawMesh raw, InputFile input) {
        RawChecks.requireCells(raw, input);
        ParentSplit.apply(raw, input);
        RawChecks.requireNodes(raw, raw.tetrahedra, input);
        RawChecks.requireNodes(raw, raw.triangles, input);
        RawChecks.requireFourCorners(raw, input);
        if (raw.curvedCount() > 0) {
            input.notice(raw.curvedCount() + " cells are of higher order; only their corners are used.");
        }
        return new MeshAssembly(raw, input).build();
    }

    private Mesh build() {
        double[] xyz = raw.xyz.toArray();
        int[] corners = raw.tetrahedra.corners.toArray();
        int[] regions = FlatArrays.pick(tags, raw.tetrahedra.elements.toArray());
        Map<Integer, String> regionNames = nameRegions(regions);
        Cells cells = new Cells(FlatArrays.sequence(0, regions.length), corners, regions);

        int[] twins = turnRightHanded(cells, xyz);
        int[] codes = parentCodes(corners);
        IntIntHashMap elementAt = elementsBySlot(cells, twins);
        int[] slots = faceSlots(twins, regions, elementAt);
        int[] elements = Arrays.stream(slots)
                .map(slot -> elementAt.getOrDefault(slot, FaceMatch.NONE))
                .toArray();
        int[] patches = Arrays.stream(elements)
                .map(element -> element == FaceMatch.NONE ? RawMesh.UNLABELLED : tags[element])
                .toArray();
        int[] beyond = Arrays.stream(slots)
                .map(slot -> twins[slot] < 0 ? Faces.OUTSIDE : regions[twins[slot] / 4])
                .toArray();
        Faces faces = new Faces(slots, patches, beyond);
        LabelNaming patchNaming = new LabelNaming(raw.patchNames, patches);
        patchNaming.labelRest(patches, FlatArrays.where(slots.length, faces::isOuter), LabelNaming.DEFAULT_OUTER_PATCH);
        patchNaming.labelRest(patches, FlatArrays.indices(slots.length), LabelNaming.DEFAULT_INNER_PATCH);

        int[] used = FlatArrays.dropUnusedNodes(corners, raw.nodeCount());
        Nodes nodes = new Nodes(FlatArrays.sequence(0, used.length), FlatArrays.pick(xyz, 3, used));
        Mesh mesh = new Mesh(
                Labels.of(regionNames, patchNaming.names()),
                nodes,
                cells,
                faces,
                RawFields.fields(raw, used, faces, elements, input));
        return codes.length == 0 ? mesh : mesh.withField(ParentCells.field(codes));
    }

    private int[] parentCodes(int[] rightHanded) {
        int[] codes = raw.parentCodes.toArray();
        Arrays.setAll(codes, cell -> isTurned(cell, rightHanded) ? ParentCells.turned(codes[cell]) : codes[cell]);
        return codes;
    }

    private boolean isTurned(int cell, int[] corners) {
        return corners[4 * cell + 1] != raw.tetrahedra.corners.get(4 * cell + 1);
    }

    private Map<Integer, String> nameRegions(int[] regions) {
        if (raw.regionNames.isEmpty()
                && regions[0] >= 0
                && Arrays.stream(regions).allMatch(r -> r == regions[0])) {
            return Map.of(regions[0], LabelNaming.DEFAULT_REGION);
        }
        LabelNaming naming = new LabelNaming(raw.regionNames, regions);
        naming.labelRest(
                regions, FlatArrays.where(regions.length, cell -> regions[cell] < 0), LabelNaming.DEFAULT_REGION);
        return naming.names();
    }

    /** Reorders corners in place, and returns the twins of the new order. */
    private int[] turnRightHanded(Cells cells, double[] xyz) {
        int[] twins = twins(cells, xyz);
        if (CellOrientation.orient(xyz, cells.nodes(), twins) == 0) {
            return twins;
        }
        IntArrayList elements = raw.tetrahedra.elements;
        long turned = IntStream.range(0, cells.count())
                .filter(cell ->
                        isTurned(cell, cells.nodes()) && (cell == 0 || elements.get(cell) != elements.get(cell - 1)))
                .count();
        input.notice(turned + " cells were numbered left-handed and have been turned.");
        return twins(cells, xyz);
    }

    private int[] twins(Cells cells, double[] xyz) {
        int[] twins = Adjacency.twins(cells.nodes(), raw.nodeCount());
        for (int slot = 0; slot < twins.length; slot++) {
            boolean repeated = twins[slot] >= 0 && cells.nodes()[twins[slot]] == cells.nodes()[slot];
            if (repeated || twins[slot] == Adjacency.CROWDED) {
                throw input.error(RawChecks.element(raw.tetrahedra, slot / 4) + ", at "
                        + Vec3.at(xyz, cells.sideNode(slot, 0))
                        + (repeated ? ", is there twice." : ", shares one face with two or more other cells.")
                        + " Remove the cells that overlap.");
            }
        }
        return twins;
    }

    /** The file's element on each side that has one. Of several triangles on one face, the first with a tag counts. */
    private IntIntHashMap elementsBySlot(Cells cells, int[] twins) {
        int[] slots = FaceMatch.slots(cells.nodes(), raw.triangles.corners.toArray(), raw.nodeCount());
        IntIntHashMap elementAt = new IntIntHashMap(slots.length);
        int strays = 0;
        int contested = 0;
        Overlaps overlaps = new Overlaps();
        for (int t = 0; t < slots.length; t++) {
            if (slots[t] == FaceMatch.NONE) {
                strays++;
                continue;
            }
            int element = raw.triangles.elements.get(t);
            int slot = elementAt.containsKey(twins[slots[t]]) ? twins[slots[t]] : slots[t];
            int earlier = elementAt.getOrDefault(slot, FaceMatch.NONE);
            if (earlier == FaceMatch.NONE || tags[earlier] < 0) {
                elementAt.put(slot, element);
            } else if (tags[element] >= 0 && tags[element] != tags[earlier]) {
                contested++;
                overlaps.lost(tags[element]);
            }
        }
        if (strays > 0) {
            input.notice(strays + " triangles are not the side of any tetrahedron and were left out.");
        }
        overlaps.settle(
                contested + " faces are in more than one patch, and each can stay in only one.",
                FlatArrays.pick(tags, elementAt.values().toArray()),
                raw.patchNames,
                input);
        return elementAt;
    }

    /** The outer sides, one side of each face between regions, and the labelled sides inside a region. */
    private int[] faceSlots(int[] twins, int[] regions, IntIntHashMap elementAt) {
        BitSet isFace = new BitSet(twins.length);
        for (IntIntCursor triangle : elementAt) {
            int twin = twins[triangle.key];
            isFace.set(
                    triangle.key,
                    tags[triangle.value] >= 0 || (twin >= 0 && regions[twin / 4] != regions[triangle.key / 4]));
        }
        for (int slot = 0; slot < twins.length; slot++) {
            int twin = twins[slot];
            if (twin < 0 || (slot < twin && regions[slot / 4] != regions[twin / 4] && !isFace.get(twin))) {
                isFace.set(slot);
            }
        }
        return isFace.stream().toArray();
    }
}
