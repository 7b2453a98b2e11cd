package meshlake.adapt;

import java.util.Arrays;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.quality.TetShape;

/** Remembers, in an internal cell field, the shape that each cell had when it was made. */
public final class BaselineQuality {
    private static final String MADE = Field.INTERNAL_PREFIX + "made";

    /** The cubed mean ratio is kept as a whole number of this many partitions, which is small in a checkpoint. */
    private static final double PARTS = 1024;

    private BaselineQuality() {}

    public static boolean isKnown(Mesh partition) {
        return partition.field(MADE, Location.CELL).isPresent();
    }

    /**
     * The partition with the memory of the cells that its earlier self had too. Other cells count as made now.
     *
     * @param tried marks on the earlier nodes; the remesher has done what it could for the cells among them, so those
     *     count as made now as well
     */
    public static Mesh carried(Mesh earlier, double[] tried, Mesh partition) {
        double[] before = whenMade(earlier);
        long[] oldIds = earlier.cells().ids();
        double[] made = new double[partition.cells().count()];
        int old = 0;
        for (int cell = 0; cell < made.length; cell++) {
            long id = partition.cells().ids()[cell];
            while (old < oldIds.length && oldIds[old] < id) {
                old++;
            }
            boolean known =
                    old < oldIds.length && oldIds[old] == id && before[old] >= 0 && !isAmong(earlier, old, tried);
            made[cell] = Math.floor(PARTS * (known ? before[old] : ratio(partition, cell)));
        }
        return partition.withField(new Field(MADE, Location.CELL, 1, true, made));
    }

    /** The cubed mean ratio that each cell was made with, or -1 if that is not known. */
    static double[] whenMade(Mesh partition) {
        return partition
                .field(MADE, Location.CELL)
                .map(field -> Arrays.stream(field.values())
                        .map(parts -> parts / PARTS)
                        .toArray())
                .orElseGet(() -> FlatArrays.constant(partition.cells().count(), -1));
    }

    static double ratio(Mesh partition, int cell) {
        int[] n = partition.cells().nodes();
        return TetShape.meanRatioCubed(
                partition.nodes().xyz(), n[4 * cell], n[4 * cell + 1], n[4 * cell + 2], n[4 * cell + 3]);
    }

    private static boolean isAmong(Mesh partition, int cell, double[] marks) {
        int[] n = partition.cells().nodes();
        return marks[n[4 * cell]] * marks[n[4 * cell + 1]] * marks[n[4 * cell + 2]] * marks[n[4 * cell + 3]] > 0;
    }
}
