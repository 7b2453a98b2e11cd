package meshlake.transfer;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Flat;
import meshlake.mesh.Mesh;

/**
 * The new values at one location of one part, as far as they are known.
 *
 * @param pending the rows that have no values yet, ascending
 * @param changed the rows whose values are not, or will not be, copies from an identical old entity
 * @param unmatched the volume or area so far that the old mesh does not cover
 */
public record Draft(Location location, List<Field> fields, int[] pending, int[] changed, double unmatched)
        implements Serializable {
    /** The fields that a transfer carries at a location. */
    public static List<Field> fieldsOf(Mesh mesh, Location location) {
        return mesh.fields().stream()
                .filter(field -> field.location() == location && field.travels())
                .toList();
    }

    /** No values yet, for the kinds of field that the old mesh has. */
    public static Draft blank(Mesh part, Mesh old, Location location) {
        int count = part.count(location);
        int[] all = Flat.where(count, row -> true);
        List<Field> fields = fieldsOf(old, location).stream()
                .map(field -> field.withValues(new double[field.components() * count]))
                .toList();
        return new Draft(location, fields, all, all, 0);
    }

    /** A part's own cell fields, with some cells to be filled anew. */
    public static Draft reopening(Mesh part, int[] cells) {
        return new Draft(Location.CELL, fieldsOf(part, Location.CELL), cells, cells, 0);
    }

    /** Fills the pending cells or nodes that a piece of the old mesh has too. */
    public Draft withSurvivorsOf(Mesh old, Mesh part) {
        int[] oldRows = Survivors.rowsIn(part, old, location);
        int[] found = Arrays.stream(pending)
                .filter(row -> oldRows[row] != Survivors.GONE)
                .toArray();
        int[] rest = Arrays.stream(pending)
                .filter(row -> oldRows[row] == Survivors.GONE)
                .toArray();
        int[] sources = Flat.pick(oldRows, found);
        List<Field> from = fieldsOf(old, location);
        List<Field> to = copyOfFields();
        for (int f = 0; f < to.size(); f++) {
            int width = to.get(f).components();
            Flat.put(
                    Flat.pick(from.get(f).values(), width, sources),
                    width,
                    found,
                    to.get(f).values());
        }
        return new Draft(location, to, rest, rest, unmatched);
    }

    Draft withFields(List<Field> newFields) {
        return new Draft(location, newFields, pending, changed, unmatched);
    }

    /** The number of values in a row, over all fields. */
    public int width() {
        return fields.stream().mapToInt(Field::components).sum();
    }

    /** All fields side by side, {@link #width} to a row. */
    public double[] packed() {
        int width = width();
        double[] table = new double
                [fields.stream().mapToInt(field -> field.values().length).sum()];
        int column = 0;
        for (Field field : fields) {
            for (int i = 0; i < field.values().length; i++) {
                table[i / field.components() * width + column + i % field.components()] = field.values()[i];
            }
            column += field.components();
        }
        return table;
    }

    /** The inverse of {@link #packed}. */
    public Draft unpacked(double[] table) {
        int width = width();
        List<Field> copies = copyOfFields();
        int column = 0;
        for (Field field : copies) {
            int first = column;
            Arrays.setAll(field.values(), i -> table[i / field.components() * width + first + i % field.components()]);
            column += field.components();
        }
        return withFields(copies);
    }

    /** The part with these fields, in place of any of the same names. */
    public Mesh onto(Mesh part) {
        Mesh result = part;
        for (Field field : fields) {
            result = result.withField(field);
        }
        return result;
    }

    /** Values that may be written, as a draft that is cached or retried must stay as it is. */
    List<Field> copyOfFields() {
        return fields.stream()
                .map(field -> field.withValues(field.values().clone()))
                .toList();
    }
}
