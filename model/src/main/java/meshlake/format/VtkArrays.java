package meshlake.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;

/** A mesh seen as the arrays of a VTK grid, whose cells are the tetrahedra and then the patch faces. */
record VtkArrays(Mesh mesh) {
    /** An array whose values are looked up as it is written. */
    record Array(String name, NumberType type, int components, int rows, IntToDoubleFunction value) {
        int length() {
            return Math.multiplyExact(components, rows);
        }

        void writeTo(TokenWriter out) throws IOException {
            for (int i = 0, length = length(); i < length; i++) {
                out.binary(type, value.applyAsDouble(i));
            }
        }
    }

    int cellCount() {
        return tetrahedra() + mesh.faces().count();
    }

    Array points() {
        double[] xyz = mesh.nodes().xyz();
        return new Array("Points", NumberType.FLOAT64, 3, mesh.nodes().count(), i -> xyz[i]);
    }

    Array connectivity() {
        int[] corners = mesh.cells().nodes();
        int n = corners.length;
        return new Array(
                "connectivity",
                NumberType.INT32,
                1,
                end(cellCount() - 1),
                i -> i < n ? corners[i] : mesh.faceNode((i - n) / 3, (i - n) % 3));
    }

    /** Where a cell's nodes end in the connectivity. */
    int end(int cell) {
        return 3 * (cell + 1) + Math.min(cell + 1, tetrahedra());
    }

    Array types(NumberType type) {
        return new Array("types", type, 1, cellCount(), i -> i < tetrahedra() ? VtkGrid.TETRAHEDRON : VtkGrid.TRIANGLE);
    }

    List<Array> pointData() {
        return mesh.fields().stream()
                .filter(field -> field.location() == Location.NODE)
                .map(f -> new Array(
                        f.name(), type(f), f.components(), mesh.nodes().count(), i -> f.values()[i]))
                .toList();
    }

    /** A cell field shows on a face as it is in the cell behind, so that a viewer colours the surface with it. */
    List<Array> cellData() {
        int cells = tetrahedra();
        List<Array> arrays = new ArrayList<>();
        arrays.add(new Array(
                VtkGrid.TAGS,
                NumberType.INT32,
                1,
                cellCount(),
                i -> i < cells ? mesh.cells().regions()[i] : mesh.faces().patches()[i - cells]));
        for (Field field : mesh.fields()) {
            if (field.location() == Location.CELL) {
                arrays.add(cellArray(field));
            } else if (isFacesOnly(field)) {
                int start = field.components() * cells;
                IntToDoubleFunction value = i -> i < start ? 0 : field.values()[i - start];
                arrays.add(new Array(faceArrayName(field), type(field), field.components(), cellCount(), value));
            }
        }
        return arrays;
    }

    /** The names of regions and patches. They are the names of numeric arrays, as some readers take no strings. */
    List<Array> fieldData() {
        List<Array> arrays = new ArrayList<>();
        mesh.labels().regions().forEach((tag, name) -> arrays.add(note(VtkGrid.REGION + name, tag)));
        mesh.labels().patches().forEach((tag, name) -> arrays.add(note(VtkGrid.PATCH + name, tag)));
        mesh.fields().stream()
                .filter(this::isFacesOnly)
                .forEach(field -> arrays.add(note(VtkGrid.FACES_ONLY + faceArrayName(field), 1)));
        return arrays;
    }

    private Array cellArray(Field field) {
        int width = field.components();
        int start = field.values().length;
        IntToDoubleFunction onFaces = twin(field, Location.FACE)
                .<IntToDoubleFunction>map(twin -> i -> twin.values()[i])
                .orElse(i -> field.values()[width * mesh.faces().host(i / width) + i % width]);
        IntToDoubleFunction value = i -> i < start ? field.values()[i] : onFaces.applyAsDouble(i - start);
        return new Array(field.name(), type(field), width, cellCount(), value);
    }

    private boolean isFacesOnly(Field field) {
        return field.location() == Location.FACE && twin(field, Location.CELL).isEmpty();
    }

    private String faceArrayName(Field field) {
        Set<String> taken = new HashSet<>();
        mesh.field(field.name(), Location.CELL).ifPresent(other -> taken.add(other.name()));
        return NameText.claim(field.name(), taken);
    }

    /** The field of the same name and kind elsewhere, with which this one can share an array. */
    private Optional<Field> twin(Field field, Location location) {
        return mesh.field(field.name(), location)
                .filter(other -> other.components() == field.components() && type(other) == type(field));
    }

    private int tetrahedra() {
        return mesh.cells().count();
    }

    private static Array note(String name, int value) {
        return new Array(name, NumberType.INT32, 1, 1, i -> value);
    }

    private static NumberType type(Field field) {
        if (!field.integer()) {
            return NumberType.FLOAT64;
        }
        return Arrays.stream(field.values()).allMatch(v -> v == (int) v) ? NumberType.INT32 : NumberType.INT64;
    }
}
