package meshlake.format.pvtu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import meshlake.api.InputException;
import meshlake.format.assembly.FaceMatch;
import meshlake.format.assembly.MeshAssembly;
import meshlake.format.assembly.RawFields;
import meshlake.format.assembly.RawMesh;
import meshlake.format.io.InputFile;
import meshlake.format.io.NoticeTally;
import meshlake.format.io.ReadOptions;
import meshlake.format.vtk.VtkGrid;
import meshlake.format.vtk.VtkIds;
import meshlake.format.vtk.VtkLabels;
import meshlake.format.vtk.VtkPieces;
import meshlake.mesh.Cells;
import meshlake.mesh.Faces;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Labels;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.Nodes;
import meshlake.mesh.ParentCells;

/**
 * Puts a piece of a {@code .pvtu}, with the cells around it, through {@link MeshAssembly}, and keeps the piece's own
 * cells. Each of their sides has then been seen from both cells, as it would be in the whole mesh. What depends on all
 * pieces, the default labels and the kinds of field, is left to the {@link PieceAgreement}.
 */
public final class PieceAssembly {
    private final RawMesh raw;
    private final NoticeTally notices = new NoticeTally();
    private final InputFile input;
    private final List<Field> notes;
    private final int[] tags;
    private final Labels names;
    private final long[] pointIds;
    private final long[] elementIds;

    private PieceAssembly(VtkGrid sorted, InputFile file) {
        raw = VtkLabels.toRaw(sorted, notices.listeningTo(file));
        notes = sorted.notes();
        pointIds = VtkIds.of(raw.nodeFields, VtkGrid.IDS);
        elementIds = VtkIds.of(raw.elementFields, VtkGrid.IDS);
        raw.nodeFields.removeIf(array -> array.name().equals(VtkGrid.IDS));
        raw.elementFields.removeIf(array -> array.name().equals(VtkGrid.IDS));
        tags = RawFields.takeTags(raw, file);
        names = Labels.of(raw.regionNames, raw.patchNames);
        input = notices.listeningTo(new InputFile(file.name(), file.opener(), ReadOptions.DEFAULT));
    }

    /** All pieces as one, in this JVM. */
    public static Mesh whole(List<VtkGrid> pieces, InputFile input) {
        VtkGrid grid = VtkPieces.join(pieces, input);
        if (!grid.globalIds().equals(VtkGrid.IDS)) {
            grid = VtkIds.numberPoints(grid, 0);
        }
        if (!VtkIds.areOnCells(grid) || !VtkIds.areDistinct(VtkIds.ofCells(grid))) {
            grid = VtkIds.numberCells(grid, 0);
        }
        PieceAssembly assembly = new PieceAssembly(VtkIds.sorted(grid), input);
        Mesh assembled = assembly.assemble();
        PieceDraft draft = assembly.draft(assembled, 0);
        PieceAgreement agreement = new PieceAgreement(List.of(draft.summary()));
        assembly.notices.reportTo(input);
        agreement.noticeEmptyArrays(input);
        Mesh mesh = agreement.partition(draft);
        return assembled
                .field(ParentCells.FIELD, Location.CELL)
                .map(mesh::withField)
                .orElse(mesh);
    }

    /** One piece among its neighbours' borders. */
    static PieceDraft partition(VtkGrid sorted, long[] ownIds, InputFile input) {
        long[] own = Arrays.stream(ownIds).sorted().toArray();
        if (own.length == 0) {
            return PieceDraft.withoutCells(0, false, new NoticeTally());
        }
        PieceAssembly assembly = new PieceAssembly(sorted, input);
        return assembly.partition(element -> Arrays.binarySearch(own, assembly.elementIds[element]) >= 0);
    }

    private PieceDraft partition(IntPredicate isOwn) {
        int[] cellElements = raw.tetrahedra.elements.toArray();
        IntPredicate isOwnCell = cell -> isOwn.test(cellElements[cell]);
        long triangles =
                Arrays.stream(raw.triangles.elements.toArray()).filter(isOwn).count();
        if (IntStream.range(0, cellElements.length).noneMatch(isOwnCell)) {
            return PieceDraft.withoutCells(triangles, false, notices);
        }

        if (!PieceOrientation.orient(raw, isOwnCell, input)) {
            return PieceDraft.withoutCells(0, true, notices);
        }
        long placed = keepPlacedTriangles(isOwnCell);
        return draft(Meshes.select(assemble(), isOwnCell), triangles - placed);
    }

    /** Drops the triangles whose cells, if any, are elsewhere, and returns how many are on the piece's own. */
    private long keepPlacedTriangles(IntPredicate isOwnCell) {
        int[] corners = raw.triangles.corners.toArray();
        int[] elements = raw.triangles.elements.toArray();
        int[] slots = FaceMatch.slots(raw.tetrahedra.corners.toArray(), corners, raw.nodeCount());
        raw.triangles.corners.clear();
        raw.triangles.elements.clear();
        for (int triangle : FlatArrays.where(slots.length, t -> slots[t] != FaceMatch.NONE)) {
            raw.triangles.corners.add(corners, 3 * triangle, 3);
            raw.triangles.elements.add(elements[triangle]);
        }
        return Arrays.stream(slots)
                .filter(slot -> slot != FaceMatch.NONE && isOwnCell.test(slot / 4))
                .count();
    }

    /** The mesh, with the rows that its nodes, cells and faces had in the grid as its only fields. */
    private Mesh assemble() {
        List<Field> nodeFields = swap(raw.nodeFields, List.of(VtkIds.sequence(Location.NODE, 0, raw.nodeCount())));
        List<Field> elementFields =
                swap(raw.elementFields, List.of(VtkIds.sequence(Location.CELL, 0, raw.elementCount())));
        raw.tags.clear();
        raw.tags.add(tags);
        Arrays.stream(raw.elementsOfDimension(3))
                .filter(element -> tags[element] < 0)
                .forEach(element -> raw.tags.set(element, PieceDraft.NO_REGION));
        try {
            return MeshAssembly.mesh(raw, input);
        } catch (InputException defect) {
            // No file has the cells in this order.
            throw new InputException(
                    String.valueOf(defect.getMessage())
                            .replaceAll("(element|node) \\d+ \\(counting from 1\\)", "one $1"),
                    defect);
        } finally {
            swap(raw.nodeFields, nodeFields);
            swap(raw.elementFields, elementFields);
        }
    }

    private PieceDraft draft(Mesh mesh, long strays) {
        int[] nodes = rows(mesh, Location.NODE);
        int[] cells = rows(mesh, Location.CELL);
        int[] faces = rows(mesh, Location.FACE);
        // A face on which the file has no triangle has been given the row of its cell, or none.
        int[] triangles = IntStream.range(0, mesh.faces().count())
                .map(face ->
                        faces.length == 0 || faces[face] == cells[mesh.faces().host(face)]
                                ? FaceMatch.NONE
                                : faces[face])
                .toArray();
        int[] patches = Arrays.stream(triangles)
                .map(element -> element == FaceMatch.NONE ? RawMesh.UNLABELLED : tags[element])
                .toArray();
        return PieceDraft.of(
                new Mesh(
                        names,
                        new Nodes(FlatArrays.pick(pointIds, nodes), mesh.nodes().xyz()),
                        new Cells(
                                ParentCells.areIn(mesh) ? mesh.cells().ids() : FlatArrays.pick(elementIds, cells),
                                mesh.cells().nodes(),
                                mesh.cells().regions()),
                        new Faces(mesh.faces().slots(), patches, mesh.faces().beyond()),
                        PieceFields.candidates(raw, nodes, cells, triangles)),
                notes,
                strays,
                notices);
    }

    private static int[] rows(Mesh mesh, Location location) {
        return mesh.field(VtkGrid.IDS, location).stream()
                .flatMapToDouble(rows -> Arrays.stream(rows.values()))
                .mapToInt(row -> (int) row)
                .toArray();
    }

    private static List<Field> swap(List<Field> arrays, List<Field> others) {
        List<Field> old = new ArrayList<>(arrays);
        arrays.clear();
        arrays.addAll(others);
        return old;
    }
}
