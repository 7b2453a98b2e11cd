package meshlake.format.vtk;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import meshlake.format.assembly.RawFields;
import meshlake.format.assembly.RawMesh;
import meshlake.format.io.InputFile;
import meshlake.format.io.NameText;
import meshlake.mesh.Field;

/** Finds the regions and patches of a VTK grid, which has no notion of them: tags in a cell array, names in field data. */
public final class VtkLabels {
    /** What other programs call their array of tags, in lower case; the first that a file has is taken. */
    private static final List<String> TAG_ARRAYS = List.of(
            VtkGrid.TAGS,
            "gmsh:physical",
            "cellentityids",
            "physgrpid",
            "geometryids",
            "medit:ref",
            "su2:tag",
            "tetgen:ref",
            "mat_id",
            "material",
            "materialid",
            "materialids",
            "region",
            "regionid",
            "attribute");

    private VtkLabels() {}

    /** The grid's points and cells, with their tags and names. */
    public static RawMesh toRaw(VtkGrid grid, InputFile input) {
        RawMesh raw = new RawMesh();
        raw.xyz.add(grid.points(), 0, grid.points().length);
        int[] origins = grid.cells().addTo(raw);
        raw.nodeFields.addAll(VtkGrid.without(grid.pointData(), VtkGrid.GHOSTS));
        raw.elementFields.addAll(VtkGrid.pick(grid.cellData(), origins));
        if (input.options().labelField() == null
                || VtkGrid.TAGS.equals(input.options().labelField())) {
            tagArray(raw.elementFields).ifPresent(array -> takeTags(array, raw, input));
        } else {
            raw.elementFields.removeIf(field -> field.name().equals(VtkGrid.TAGS));
        }
        grid.notes().forEach(note -> applyNote(note, raw));
        return raw;
    }

    public static Optional<Field> tagArray(List<Field> cellData) {
        return TAG_ARRAYS.stream()
                .flatMap(name -> cellData.stream()
                        .filter(field -> field.name().toLowerCase(Locale.ROOT).equals(name)))
                .filter(RawFields::holdsTags)
                .findFirst();
    }

    private static void takeTags(Field array, RawMesh raw, InputFile input) {
        raw.tags.clear();
        raw.tags.add(RawFields.tags(array));
        if (input.options().labelField() == null) {
            raw.elementFields.remove(array);
        }
        if (!array.name().equals(VtkGrid.TAGS)) {
            input.notice("regions and patches are taken from the array " + NameText.quote(array.name())
                    + "; --labels names another.");
        }
    }

    private static void applyNote(Field note, RawMesh raw) {
        String name = note.name().substring(note.name().indexOf(':') + 1);
        if (note.name().startsWith(VtkGrid.REGION)) {
            raw.regionNames.put((int) note.values()[0], name);
        } else if (note.name().startsWith(VtkGrid.PATCH)) {
            raw.patchNames.put((int) note.values()[0], name);
        } else if (note.name().startsWith(VtkGrid.FACES_ONLY)) {
            VtkGrid.find(raw.elementFields, name).ifPresent(array -> clearCells(array, raw));
        }
    }

    private static void clearCells(Field field, RawMesh raw) {
        for (int element : raw.elementsOfDimension(3)) {
            Arrays.fill(field.values(), field.components() * element, field.components() * (element + 1), Double.NaN);
        }
    }
}
