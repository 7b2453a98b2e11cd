package meshlake.transfer;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import meshlake.mesh.Field;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;

/**
 * Restores the totals of fields between meshes that do not cover each other. What a region or patch has lost or
 * gained is shared among its changed cells or faces in proportion to their magnitudes, so that smooth fields stay
 * smooth and zeros stay zero. Only where nothing has changed, as when cells were just removed, do all take a share.
 *
 * @param before the old mesh's integrals
 * @param after the new mesh's, with values kept
 * @param changed the same over its changed rows
 * @param names the fields whose totals to keep
 */
public record ConservationCorrection(
        FieldIntegrals before, FieldIntegrals after, FieldIntegrals changed, Set<String> names)
        implements Serializable {
    /** A difference below this share of a field's magnitude is rounding, and no reason to touch any value. */
    private static final double ROUNDING = 4e-15;

    public TargetValues restore(Mesh partition, TargetValues draft) {
        List<Field> fields = draft.copyOfFields();
        int[] tags = FieldIntegrals.tags(partition, draft.location());
        for (int tag : CellTransfer.distinct(tags)) {
            boolean local = changed.measure(tag) > 0;
            int[] rows = local
                    ? Arrays.stream(draft.changed())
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
                        FieldIntegrals takers = local ? changed : after;
                        share(missing, takers.magnitude(tag, column), takers.measure(tag), field, k, rows);
                    }
                }
            }
        }
        return draft.withFields(fields);
    }

    private static void share(double missing, double magnitude, double measure, Field field, int k, int[] rows) {
        double[] values = field.values();
        for (int row : rows) {
            int at = field.components() * row + k;
            values[at] += missing * (magnitude > 0 ? Math.abs(values[at]) / magnitude : 1 / measure);
        }
    }
}
