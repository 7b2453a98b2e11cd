package meshlake.adapt;

import java.util.Arrays;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.FrozenCells;
import meshlake.mesh.Mesh;
import meshlake.metric.CurvedLayers;
import meshlake.metric.MetricField;
import meshlake.surface.ReferenceSurface;

/** The internal fields that carry the state of a remesh between submeshes and between rounds. */
public final class RemeshFields {
    /** On nodes: the edge length asked for. Beside a {@link MetricField}, it is the middle one of the principal sizes. */
    public static final String SIZE = Field.INTERNAL_PREFIX + "size";

    /** On nodes, where a solver's Courant limit calls for it: the least edge length, which prevails over all that is asked. */
    public static final String FLOOR = Field.INTERNAL_PREFIX + "least_size";

    /** On nodes: one where there is work left to do. */
    static final String PENDING = Field.INTERNAL_PREFIX + "pending";

    /** On faces: the sheet of the reference surface, then for each of the three edges its feature curve, or -1. */
    static final String FEATURES = Field.INTERNAL_PREFIX + "features";

    /** On cells: the partition that the cell, or its ancestor, came from. */
    static final String ORIGIN = Field.INTERNAL_PREFIX + "home";

    private RemeshFields() {}

    /** Adds the fields that a remesh needs, and keeps those that {@link #detach} does. Every face must be in the reference. */
    public static Mesh attach(Mesh partition, int origin, ReferenceSurface reference, double[] pending) {
        double[] features = new double[4 * partition.faces().count()];
        int[] corners = new int[3];
        for (int face = 0; face < partition.faces().count(); face++) {
            for (int k = 0; k < 3; k++) {
                corners[k] =
                        reference.surface().nodes().indexOf(partition.nodes().ids()[partition.faceNode(face, k)]);
            }
            features[4 * face] = reference.sheetOf(reference.faceOn(corners[0], corners[1], corners[2]));
            for (int k = 0; k < 3; k++) {
                features[4 * face + 1 + k] = reference.curves().between(corners[k], corners[(k + 1) % 3]);
            }
        }
        return attach(partition, origin, features, pending);
    }

    static Mesh attach(Mesh partition, int origin, double[] features, double[] pending) {
        return detach(partition)
                .withField(Field.scalar(PENDING, Location.NODE, pending))
                .withField(new Field(FEATURES, Location.FACE, 4, true, features))
                .withField(originField(partition, origin));
    }

    /** Resets the fields for another remesh: all nodes become pending, and all cells get the given origin. */
    public static Mesh reset(Mesh partition, int origin) {
        return partition
                .withField(Field.scalar(
                        PENDING,
                        Location.NODE,
                        FlatArrays.constant(partition.nodes().count(), 1)))
                .withField(originField(partition, origin));
    }

    /** The mesh with its sizes, its frozen cells, and no other field. */
    public static Mesh detach(Mesh partition) {
        return partition.keepingFields(field -> givesSizes(field) || FrozenCells.isMarkerField(field));
    }

    /** Gives a mesh a metric, by its logarithms, and the size that goes with it. */
    public static Mesh withMetric(Mesh partition, double[] logarithms) {
        return partition
                .withField(Field.scalar(SIZE, Location.NODE, MetricField.principalSizes(logarithms, 1)))
                .withField(MetricField.of(logarithms));
    }

    /** Whether a field says what cells are asked for. */
    public static boolean givesSizes(Field field) {
        return field.name().equals(SIZE)
                || field.name().equals(FLOOR)
                || field.name().equals(MetricField.NAME)
                || field.name().equals(CurvedLayers.FIELD);
    }

    /** Empty if the mesh has none. */
    public static double[] floors(Mesh mesh) {
        return mesh.field(FLOOR, Location.NODE).map(Field::values).orElseGet(() -> new double[0]);
    }

    public static double[] sizes(Mesh mesh) {
        return values(mesh, SIZE, Location.NODE);
    }

    /** The partition that each cell, or its ancestor, came from. */
    public static int[] originPartitions(Mesh mesh) {
        return Arrays.stream(values(mesh, ORIGIN, Location.CELL))
                .mapToInt(origin -> (int) origin)
                .toArray();
    }

    public static double[] pending(Mesh mesh) {
        return values(mesh, PENDING, Location.NODE);
    }

    /** Marks, with one, every node that shares a cell with a marked one. */
    public static double[] spread(Mesh mesh, double[] marks) {
        double[] wider = marks.clone();
        int[] n = mesh.cells().nodes();
        for (int at = 0; at < n.length; at += 4) {
            if (touches(mesh, at / 4, marks)) {
                wider[n[at]] = wider[n[at + 1]] = wider[n[at + 2]] = wider[n[at + 3]] = 1;
            }
        }
        return wider;
    }

    public static boolean touches(Mesh mesh, int cell, double[] marks) {
        int[] n = mesh.cells().nodes();
        return marks[n[4 * cell]] + marks[n[4 * cell + 1]] + marks[n[4 * cell + 2]] + marks[n[4 * cell + 3]] > 0;
    }

    private static Field originField(Mesh partition, int origin) {
        return new Field(
                ORIGIN,
                Location.CELL,
                1,
                true,
                FlatArrays.constant(partition.cells().count(), origin));
    }

    static double[] values(Mesh mesh, String name, Location location) {
        return mesh.field(name, location).orElseThrow().values();
    }
}
