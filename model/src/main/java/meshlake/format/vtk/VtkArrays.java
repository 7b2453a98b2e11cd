package meshlake.format.vtk;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import meshlake.format.assembly.ElementMesh;
import meshlake.format.assembly.ElementType;
import meshlake.format.assembly.Elements;
import meshlake.format.io.NameText;
import meshlake.format.io.NumberType;
import meshlake.format.io.TokenWriter;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;

/**
 * A mesh seen as the arrays of a VTK grid, whose cells are those of the mesh and then its patch faces.
 *
 * @param names the name of each field's array
 * @param types the type that each field is written in
 */
public record VtkArrays(ElementMesh mesh, List<String> names, List<NumberType> types) {
    /** An array whose values are looked up as it is written. */
    public record Array(String name, NumberType type, int components, int rows, IntToDoubleFunction value) {
        int length() {
            return Math.multiplyExact(components, rows);
        }

        void writeTo(TokenWriter out) throws IOException {
            for (int i = 0, length = length(); i < length; i++) {
                out.binary(type, value.applyAsDouble(i));
            }
        }
    }

    public static VtkArrays of(ElementMesh mesh) {
        return of(mesh, mesh.fields().stream().map(NumberType::toHold).toList());
    }

    public static VtkArrays of(ElementMesh mesh, List<NumberType> types) {
        return new VtkArrays(mesh, VtkFieldNames.arrayNames(mesh.fields()), types);
    }

    public int cellCount() {
        return volumeCells() + mesh.faces().count();
    }

    public Array points() {
        double[] xyz = mesh.nodes().xyz();
        return new Array("Points", NumberType.FLOAT64, 3, mesh.nodes().count(), i -> xyz[i]);
    }

    Array connectivity() {
        int[] corners = cornersInVtkOrder();
        int n = corners.length;
        return new Array(
                "connectivity",
                NumberType.INT32,
                1,
                end(cellCount() - 1),
                i -> i < n ? corners[i] : mesh.faces().nodes()[i - n]);
    }

    /** Where a cell's nodes end in the connectivity. */
    int end(int cell) {
        return cell < volumeCells()
                ? mesh.cells().start(cell + 1)
                : mesh.cells().nodes().length + mesh.faces().ends()[cell - volumeCells()];
    }

    Array cellTypes(NumberType type) {
        return new Array(
                "types",
                type,
                1,
                cellCount(),
                i -> i < volumeCells()
                        ? VtkCells.typeOf(mesh.cells().shape(i))
                        : VtkCells.typeOfFace(mesh.faces().size(i - volumeCells())));
    }

    public List<Array> pointData() {
        List<Array> arrays = new ArrayList<>();
        for (int i : fieldsOn(Location.NODE)) {
            Field field = mesh.fields().get(i);
            arrays.add(new Array(
                    names.get(i), types.get(i), field.components(), mesh.nodes().count(), k -> field.values()[k]));
        }
        return arrays;
    }

    public List<Array> cellData() {
        int cells = volumeCells();
        List<Array> arrays = new ArrayList<>();
        arrays.add(new Array(
                VtkGrid.TAGS,
                NumberType.INT32,
                1,
                cellCount(),
                i -> i < cells ? mesh.cells().tags()[i] : mesh.faces().tags()[i - cells]));
        for (int i = 0; i < names.size(); i++) {
            Field field = mesh.fields().get(i);
            if (field.location() == Location.CELL) {
                arrays.add(cellArray(i));
            } else if (isFacesOnly(field)) {
                int start = field.components() * cells;
                IntToDoubleFunction value = k -> k < start ? 0 : field.values()[k - start];
                arrays.add(new Array(names.get(i), types.get(i), field.components(), cellCount(), value));
            }
        }
        return arrays;
    }

    /** The names of regions and patches. They are the names of numeric arrays, as some readers take no strings. */
    public List<Array> fieldData() {
        List<Array> arrays = new ArrayList<>();
        mesh.labels().regions().forEach((tag, name) -> arrays.add(note(VtkGrid.REGION + name, tag)));
        mesh.labels().patches().forEach((tag, name) -> arrays.add(note(VtkGrid.PATCH + name, tag)));
        for (int i : fieldsOn(Location.FACE)) {
            if (isFacesOnly(mesh.fields().get(i))) {
                arrays.add(note(VtkGrid.FACES_ONLY + names.get(i), 1));
            }
        }
        return arrays;
    }

    /** Tells of each field whose array has another name. */
    public void noticeRenamed(Consumer<String> notices) {
        for (int i = 0; i < names.size(); i++) {
            Field field = mesh.fields().get(i);
            if (!names.get(i).equals(field.name())) {
                notices.accept("the " + field.location().name().toLowerCase(Locale.ROOT) + " field "
                        + NameText.quote(field.name()) + " is written as " + NameText.quote(names.get(i)) + ".");
            }
        }
    }

    /** A cell field shows on a face as it is in the cell behind, so that a viewer colours the surface with it. */
    private Array cellArray(int index) {
        Field field = mesh.fields().get(index);
        int width = field.components();
        int start = field.values().length;
        int twin = VtkFieldNames.twin(mesh.fields(), field, Location.FACE);
        IntToDoubleFunction onFaces = twin >= 0
                ? i -> mesh.fields().get(twin).values()[i]
                : i -> field.values()[width * mesh.hosts()[i / width] + i % width];
        IntToDoubleFunction value = i -> i < start ? field.values()[i] : onFaces.applyAsDouble(i - start);
        NumberType type = twin >= 0 ? types.get(index).orWider(types.get(twin)) : types.get(index);
        return new Array(names.get(index), type, width, cellCount(), value);
    }

    private int[] cornersInVtkOrder() {
        Elements cells = mesh.cells();
        int[] prisms = cells.withCorners(ElementType.PRISM.corners);
        int[] corners = prisms.length == 0 ? cells.nodes() : cells.nodes().clone();
        for (int prism : prisms) {
            System.arraycopy(
                    VtkCells.reordered(ElementType.PRISM, cells.corners(prism)),
                    0,
                    corners,
                    cells.start(prism),
                    cells.size(prism));
        }
        return corners;
    }

    private boolean isFacesOnly(Field field) {
        return field.location() == Location.FACE && VtkFieldNames.twin(mesh.fields(), field, Location.CELL) < 0;
    }

    private int[] fieldsOn(Location location) {
        return FlatArrays.where(names.size(), i -> mesh.fields().get(i).location() == location);
    }

    private int volumeCells() {
        return mesh.cells().count();
    }

    private static Array note(String name, int value) {
        return new Array(name, NumberType.INT32, 1, 1, i -> value);
    }
}
