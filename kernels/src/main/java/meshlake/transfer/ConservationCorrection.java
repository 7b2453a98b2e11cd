package meshlake.transfer;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import meshlake.mesh.Field;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;

/**
 * Restores the totals of fields between meshes that do not cover each other. What a region or patch has lost or gained
 * is distributed over its changed cells or faces in proportion to their magnitudes, so that smooth fields stay smooth
 * and zeros stay zero. If none has changed, as when cells were only removed, it is distributed over all of them.
 *
 * @param before the integrals on the old mesh
 * @param after the integrals on the new mesh, before this correction
 * @param changed the same, over the changed rows only
 * @param names the fields whose totals to keep
 */
public record ConservationCorrection(
        FieldIntegrals before, FieldIntegrals after, FieldIntegrals changed, Set<String> names)
        implements Serializable {
    /** A difference below this fraction of a field's magnitude is rounding, and is not corrected. */
    private static final double ROUNDING = 4e-15;

    public TargetValues restore(Mesh partition, TargetValues target) {
        List<Field> fields = target.copyOfFields();
        int[] tags = Tags.of(partition, target.location());
        for (int tag : Tags.distinct(tags)) {
            boolean local = changed.measure(tag) > 0;
            int[] rows = local
                    ? Arrays.stream(target.changed())
                            .filter(row -> tags[row] == tag)
                            .toArray()
                    : FlatArrays.where(tags.length, row -> tags[row] == tag);
            int column = 0;
            for (Field field : fields) {
                for (int k = 0; k < field.components(); k++, column++) {
                    double missing = before.total(tag, column) - after.total(tag, column);
                    if (names.contains(field.name())
                            && !field.integer()
                            && Math.abs(missing) > ROUNDING * before.magnitude(tag, column)) {
                        FieldIntegrals receivers = local ? changed : after;
                        distribute(missing, receivers.magnitude(tag, column), receivers.measure(tag), field, k, rows);
                    }
                }
            }
        }
        return target.withFields(fields);
    }

    private static void distribute(double missing, double magnitude, double measure, Field field, int k, int[] rows) {
        double[] values = field.values();
        for (int row : rows) {
            int at = field.components() * row + k;
            values[at] += missing * (magnitude > 0 ? Math.abs(values[at]) / magnitude : 1 / measure);
        }
    }
}
