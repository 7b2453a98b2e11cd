package meshlake.adapt;

import java.util.Arrays;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.metric.MetricField;
import meshlake.quality.ShapeMeasure;

/** Records, in an internal cell field, the cubed mean ratio that each cell had when it was created. */
public final class BaselineQuality {
    private static final String FIELD = Field.INTERNAL_PREFIX + "made";

    /** The ratio is quantised to this many levels, so that it takes little room in a checkpoint. */
    private static final double LEVELS = 1024;

    private BaselineQuality() {}

    public static boolean isKnown(Mesh partition) {
        return partition.field(FIELD, Location.CELL).isPresent();
    }

    /**
     * Returns the partition with its baseline. A cell that is also in {@code earlier} keeps its value from there; any
     * other takes its present quality.
     *
     * @param remeshed one at the nodes of {@code earlier} that were remeshed. A cell with four such nodes also takes
     *     its present quality, since the remesher could not improve it.
     */
    public static Mesh updated(Mesh earlier, double[] remeshed, Mesh partition) {
        double[] before = values(earlier);
        long[] oldIds = earlier.cells().ids();
        double[] baseline = new double[partition.cells().count()];
        ShapeMeasure measure = MetricField.measureOf(partition);
        int old = 0;
        for (int cell = 0; cell < baseline.length; cell++) {
            long id = partition.cells().ids()[cell];
            while (old < oldIds.length && oldIds[old] < id) {
                old++;
            }
            boolean known = old < oldIds.length
                    && oldIds[old] == id
                    && before[old] >= 0
                    && !hasOnlyMarkedNodes(earlier, old, remeshed);
            baseline[cell] = Math.floor(LEVELS * (known ? before[old] : ratio(measure, partition, cell)));
        }
        return partition.withField(new Field(FIELD, Location.CELL, 1, true, baseline));
    }

    /** Each cell's baseline, or -1 if the partition has none. */
    static double[] values(Mesh partition) {
        return partition
                .field(FIELD, Location.CELL)
                .map(field -> Arrays.stream(field.values())
                        .map(level -> level / LEVELS)
                        .toArray())
                .orElseGet(() -> FlatArrays.constant(partition.cells().count(), -1));
    }

    static double ratio(ShapeMeasure measure, Mesh partition, int cell) {
        int[] n = partition.cells().nodes();
        return measure.meanRatioCubed(
                partition.nodes().xyz(), n[4 * cell], n[4 * cell + 1], n[4 * cell + 2], n[4 * cell + 3]);
    }

    private static boolean hasOnlyMarkedNodes(Mesh partition, int cell, double[] marks) {
        int[] n = partition.cells().nodes();
        return marks[n[4 * cell]] * marks[n[4 * cell + 1]] * marks[n[4 * cell + 2]] * marks[n[4 * cell + 3]] > 0;
    }
}
