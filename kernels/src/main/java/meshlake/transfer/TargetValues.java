package meshlake.transfer;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;

/**
 * The field values at one location of a new partition, while a transfer fills them in.
 *
 * @param pending the rows that have no values yet, ascending
 * @param changed the rows whose values are not, or will not be, copies from an identical old entity
 * @param unmatched the volume or area found so far that the old mesh does not cover
 */
public record TargetValues(Location location, List<Field> fields, int[] pending, int[] changed, double unmatched)
        implements Serializable {
    /** The fields that a transfer carries at a location. */
    public static List<Field> fieldsOf(Mesh mesh, Location location) {
        return mesh.fields().stream()
                .filter(field -> field.location() == location && field.isTransferable())
                .toList();
    }

    /** The old mesh's fields with every row pending. */
    public static TargetValues blank(Mesh partition, Mesh old, Location location) {
        int count = partition.count(location);
        int[] all = FlatArrays.indices(count);
        List<Field> fields = fieldsOf(old, location).stream()
                .map(field -> field.withValues(new double[field.components() * count]))
                .toList();
        return new TargetValues(location, fields, all, all, 0);
    }

    /** A partition's own cell fields, with the given cells pending. */
    public static TargetValues withPendingCells(Mesh partition, int[] cells) {
        return new TargetValues(Location.CELL, fieldsOf(partition, Location.CELL), cells, cells, 0);
    }

    /** Copies the values of the pending cells or nodes that are unchanged in a piece of the old mesh. */
    public TargetValues withUnchangedFrom(Mesh old, Mesh partition) {
        int[] oldRows = UnchangedEntities.rowsIn(partition, old, location);
        int[] found = Arrays.stream(pending)
                .filter(row -> oldRows[row] != UnchangedEntities.ABSENT)
                .toArray();
        int[] rest = Arrays.stream(pending)
                .filter(row -> oldRows[row] == UnchangedEntities.ABSENT)
                .toArray();
        int[] sources = FlatArrays.pick(oldRows, found);
        List<Field> from = fieldsOf(old, location);
        List<Field> to = copyOfFields();
        for (int f = 0; f < to.size(); f++) {
            int width = to.get(f).components();
            FlatArrays.put(
                    FlatArrays.pick(from.get(f).values(), width, sources),
                    width,
                    found,
                    to.get(f).values());
        }
        return new TargetValues(location, to, rest, rest, unmatched);
    }

    TargetValues withFields(List<Field> newFields) {
        return new TargetValues(location, newFields, pending, changed, unmatched);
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
    public TargetValues unpacked(double[] table) {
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

    /** The partition with these fields, in place of any of the same names. */
    public Mesh onto(Mesh partition) {
        Mesh result = partition;
        for (Field field : fields) {
            result = result.withField(field);
        }
        return result;
    }

    /** A writable copy. The original must not change, since it may be cached or used again by a retried task. */
    List<Field> copyOfFields() {
        return fields.stream()
                .map(field -> field.withValues(field.values().clone()))
                .toList();
    }
}
