package meshlake;

import java.util.ArrayList;
import java.util.List;
import meshlake.api.Location;
import meshlake.stage.TransferReport;

/**
 * A mesh with transferred fields, and what became of their totals.
 *
 * @param mesh the target mesh with the fields
 * @param unmatchedOld the volume of the old mesh that the target does not cover; NaN if no cells had to be compared
 * @param unmatchedNew the volume of the target that the old mesh does not cover; NaN likewise
 * @param totals for each component of each field, but for integer fields
 */
public record TransferResult(TetMesh mesh, double unmatchedOld, double unmatchedNew, List<Total> totals) {
    /**
     * The integral of one component of a field over the volume or, for a face field, the area.
     *
     * @param name the field's, followed by the component in square brackets if it has several
     * @param location what the field's values sit on
     * @param before on the old mesh
     * @param after on the target
     * @param change the difference over the integral of the old values' magnitude
     */
    public record Total(String name, Location location, double before, double after, double change) {}

    static TransferResult of(TetMesh mesh, TransferReport report) {
        List<Total> totals = new ArrayList<>();
        for (TransferReport.Total field : report.totals()) {
            int components = field.before().length;
            for (int k = 0; k < components; k++) {
                totals.add(new Total(
                        field.name() + (components > 1 ? "[" + k + "]" : ""),
                        Location.valueOf(field.location().name()),
                        field.before()[k],
                        field.after()[k],
                        field.change(k)));
            }
        }
        return new TransferResult(mesh, report.unmatchedOld(), report.unmatchedNew(), List.copyOf(totals));
    }
}
