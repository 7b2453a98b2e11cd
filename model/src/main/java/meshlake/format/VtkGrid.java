package meshlake.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import meshlake.mesh.Field;

/** The arrays of a VTK unstructured grid, as the XML and the legacy reader find them. */
final class VtkGrid {
    static final int TRIANGLE = 5;
    static final int POLYGON = 7;
    static final int TETRAHEDRON = 10;

    /** The cell array of region and patch tags that Meshlake writes. */
    static final String TAGS = "meshlake:tag";

    /** Starts the name of field data that holds a region's tag. */
    static final String REGION = "region:";

    /** Starts the name of field data that holds a patch's tag. */
    static final String PATCH = "patch:";

    /** Starts the name of field data which says that a cell array's values on tetrahedra are mere padding. */
    static final String FACES_ONLY = "faces:";

    /** What other programs call their array of tags, in lower case; the first that a file has is taken. */
    private static final List<String> TAG_ARRAYS = List.of(
            TAGS,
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

    double[] points = {};
    double[] connectivity = {};

    /** Where each cell's nodes end in the connectivity. */
    double[] ends = {};

    double[] types = {};
    final List<Field> pointData = new ArrayList<>();
    final List<Field> cellData = new ArrayList<>();
    final List<Field> fieldData = new ArrayList<>();

    RawMesh toRaw(InputFile input) {
        if (points.length % 3 != 0 || ends.length != types.length) {
            throw input.error("its points, cells and cell types do not match in number. Export it again.");
        }
        RawMesh raw = new RawMesh();
        raw.xyz.add(points, 0, points.length);
        addElements(raw, input);
        pointData.forEach(field -> raw.nodeFields.add(checked(field, raw.nodeCount(), input)));
        cellData.forEach(field -> raw.elementFields.add(checked(field, raw.elementCount(), input)));
        if (input.options().labelField() == null || TAGS.equals(input.options().labelField())) {
            takeTags(raw, input);
        } else {
            raw.elementFields.removeIf(field -> field.name().equals(TAGS));
        }
        for (Field note : fieldData) {
            applyNote(note, raw);
        }
        return raw;
    }

    private void addElements(RawMesh raw, InputFile input) {
        int[] nodes = new int[32];
        for (int cell = 0, start = 0; cell < types.length; start = (int) ends[cell++]) {
            ElementType shape = shape((int) types[cell], input);
            int count = (int) ends[cell] - start;
            if (!(ends[cell] >= start && ends[cell] <= connectivity.length) || count < shape.corners) {
                throw input.error("cell " + cell + " has too few points for its type. Export the mesh again.");
            }
            nodes = count <= nodes.length ? nodes : new int[count];
            for (int k = 0; k < count; k++) {
                nodes[k] = (int) connectivity[start + k];
            }
            boolean anySides = types[cell] == POLYGON;
            raw.addElement(
                    shape,
                    nodes,
                    shape == ElementType.POLYGON && !anySides ? Math.min(count, 4) : count,
                    RawMesh.UNLABELLED);
        }
    }

    private static ElementType shape(int type, InputFile input) {
        return switch (type) {
            case 1, 2 -> ElementType.POINT;
            case 3, 4, 21, 35, 68, 75 -> ElementType.LINE;
            case TRIANGLE, 22, 34, 69, 76 -> ElementType.TRIANGLE;
            case POLYGON, 9, 23, 28, 70, 77 -> ElementType.POLYGON;
            case TETRAHEDRON, 24, 71, 78 -> ElementType.TETRAHEDRON;
            case 14, 27, 74, 81 -> ElementType.PYRAMID;
            case 13, 15, 16, 26, 31, 32, 73, 80 -> ElementType.PRISM;
            case 11, 12, 25, 29, 33, 72, 79 -> ElementType.HEXAHEDRON;
            case 41, 42 -> ElementType.POLYHEDRON;
            default -> throw input.error("VTK cell type " + type + " is not read. Export tetrahedra and triangles.");
        };
    }

    private static Field checked(Field field, int rows, InputFile input) {
        if (field.components() < 1 || field.values().length != (long) field.components() * rows) {
            throw input.error("the array " + NameText.quote(field.name()) + " has " + field.values().length
                    + " values, for " + rows + " rows of " + field.components() + ". Export the mesh again.");
        }
        return field;
    }

    private static void takeTags(RawMesh raw, InputFile input) {
        Optional<Field> found = TAG_ARRAYS.stream()
                .flatMap(name -> raw.elementFields.stream()
                        .filter(field -> field.name().toLowerCase(Locale.ROOT).equals(name)))
                .filter(RawFields::holdsTags)
                .findFirst();
        found.ifPresent(field -> {
            raw.tags.clear();
            raw.tags.add(RawFields.tags(field));
            if (input.options().labelField() == null) {
                raw.elementFields.remove(field);
            }
            if (!field.name().equals(TAGS)) {
                input.notice("regions and patches are taken from the array " + NameText.quote(field.name())
                        + "; --labels names another.");
            }
        });
    }

    private static void applyNote(Field note, RawMesh raw) {
        String name = note.name().substring(note.name().indexOf(':') + 1);
        if (note.values().length != 1) {
            return;
        }
        if (note.name().startsWith(REGION)) {
            raw.regionNames.put((int) note.values()[0], name);
        } else if (note.name().startsWith(PATCH)) {
            raw.patchNames.put((int) note.values()[0], name);
        } else if (note.name().startsWith(FACES_ONLY)) {
            raw.elementFields.stream().filter(f -> f.name().equals(name)).forEach(f -> clearTetrahedra(f, raw));
        }
    }

    private static void clearTetrahedra(Field field, RawMesh raw) {
        for (int element : raw.tetrahedra.elements.toArray()) {
            Arrays.fill(field.values(), field.components() * element, field.components() * (element + 1), Double.NaN);
        }
    }
}
