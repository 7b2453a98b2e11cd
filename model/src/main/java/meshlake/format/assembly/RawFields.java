package meshlake.format.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import meshlake.format.io.InputFile;
import meshlake.format.io.NameText;
import meshlake.mesh.Faces;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;

/** Sorts a file's arrays into tags, and fields on nodes, cells and faces. */
public final class RawFields {
    private RawFields() {}

    /** Each element's tag. An array that the user names for them is no longer a field. */
    public static int[] takeTags(RawMesh raw, InputFile input) {
        String name = input.options().labelField();
        if (name == null) {
            return raw.tags.toArray();
        }
        Field field = raw.elementFields.stream()
                .filter(candidate -> candidate.name().equals(name))
                .findFirst()
                .orElseThrow(() -> input.error("--labels names '" + name + "', but "
                        + (raw.elementFields.isEmpty()
                                ? "the file has no cell arrays."
                                : raw.elementFields.stream()
                                        .map(other -> NameText.quote(other.name()))
                                        .collect(Collectors.joining(", ", "the cell arrays are ", ".")))));
        if (!holdsTags(field)) {
            throw input.error("--labels names '" + name + "', which does not hold one whole number for each cell.");
        }
        raw.elementFields.remove(field);
        raw.regionNames.clear();
        raw.patchNames.clear();
        return tags(field);
    }

    /** Sets some rows of the array of this name and width, which starts as NaN throughout if it is new. */
    public static void put(Field given, int[] rows, int rowCount, List<Field> arrays) {
        int width = given.components();
        Field array = arrays.stream()
                .filter(other -> other.name().equals(given.name()) && other.components() == width)
                .findFirst()
                .orElseGet(() -> {
                    Field fresh = given.withValues(FlatArrays.constant(width * rowCount, Double.NaN));
                    arrays.add(fresh);
                    return fresh;
                });
        FlatArrays.put(given.values(), width, rows, array.values());
    }

    public static boolean holdsTags(Field field) {
        return field.components() == 1
                && Arrays.stream(field.values()).allMatch(value -> Double.isNaN(value) || value == (int) value);
    }

    public static int[] tags(Field field) {
        return Arrays.stream(field.values())
                .mapToInt(value -> Double.isNaN(value) ? RawMesh.UNLABELLED : (int) value)
                .toArray();
    }

    /**
     * An array on elements is a cell field if tetrahedra have values in it, and a face field if triangles have values
     * other than those of the cells behind them. A face without a value takes its cell's, or else zero.
     */
    static List<Field> fields(RawMesh raw, int[] nodes, Faces faces, int[] faceElements, InputFile input) {
        List<String> valueless = new ArrayList<>();
        List<String> padded = new ArrayList<>();
        List<Field> fields = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        for (Field field : raw.nodeFields) {
            double[] values = FlatArrays.pick(field.values(), field.components(), nodes);
            fields.add(field(field, NameText.claim(NameText.printable(field.name()), taken), Location.NODE, values));
        }
        taken.clear();
        int[] cellElements = raw.tetrahedra.elements.toArray();
        for (Field field : raw.elementFields) {
            String name = NameText.claim(NameText.printable(field.name()), taken);
            int width = field.components();
            double[] onCells = FlatArrays.pick(field.values(), width, cellElements);
            boolean cellsHaveValues = Arrays.stream(onCells).anyMatch(value -> !Double.isNaN(value));
            double[] onFaces = new double[width * faces.count()];
            boolean facesHaveTheirOwn = false;
            boolean gaps = false;
            for (int i = 0; i < onFaces.length; i++) {
                int element = faceElements[i / width];
                double own = element == FaceMatch.NONE ? Double.NaN : field.values()[width * element + i % width];
                double host = onCells[width * faces.host(i / width) + i % width];
                facesHaveTheirOwn |= !Double.isNaN(own) && own != host;
                gaps |= Double.isNaN(own) && !cellsHaveValues;
                onFaces[i] = !Double.isNaN(own) ? own : cellsHaveValues ? host : 0;
            }
            if (cellsHaveValues) {
                fields.add(field(field, name, Location.CELL, onCells));
            }
            if (facesHaveTheirOwn) {
                fields.add(field(field, name, Location.FACE, onFaces));
            } else if (!cellsHaveValues) {
                valueless.add(name);
            }
            if (facesHaveTheirOwn && gaps) {
                padded.add(name);
            }
        }
        if (!valueless.isEmpty()) {
            input.notice("left out, with no value on any cell or patch face: " + NameText.list(valueless) + ".");
        }
        if (!padded.isEmpty()) {
            input.notice("these cover only some patch faces, and are zero on the rest: " + NameText.list(padded) + ".");
        }
        return fields;
    }

    private static Field field(Field array, String name, Location location, double[] values) {
        boolean integer = array.integer() && Arrays.stream(values).allMatch(value -> value == Math.rint(value));
        return new Field(name, location, array.components(), integer, values);
    }
}
