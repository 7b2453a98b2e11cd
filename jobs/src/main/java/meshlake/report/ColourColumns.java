package meshlake.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import meshlake.flow.FlowSolver;
import meshlake.lake.Manifest;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.structure.StructureSolver;

/**
 * What the view can be coloured by, with one number for each triangle or cell: its patch or region, its partition, its
 * largest and smallest dihedral angle, and then the fields. A triangle has the partition and the angles of its cell.
 */
record ColourColumns(LabelIndex regions, LabelIndex patches, List<Shown> fields) {
    /** The first columns, which hold whole numbers that must stay exact. */
    static final int CATEGORIES = 2;

    private static final int MAX_FIELDS = 12;

    /** What the built-in solvers keep for their own use gives way to all other fields. */
    private static final Set<String> LAST = Set.of(
            StructureSolver.STATE,
            StructureSolver.RATE,
            FlowSolver.IMPEDANCE,
            FlowSolver.TRACTION,
            FlowSolver.FINAL_TRACTION,
            FlowSolver.LAG);

    /** A field; one of several components is shown by its magnitude. */
    record Shown(String name, Location location, boolean isVector) {
        String title() {
            return LabelIndex.shortened(name) + " (" + (isVector ? "magnitude, " : "") + "on "
                    + location.name().toLowerCase(Locale.ROOT) + "s)";
        }
    }

    static ColourColumns of(List<Manifest> history, Consumer<String> notes) {
        List<Shown> fields = history.stream()
                .flatMap(manifest -> manifest.fields().stream())
                .filter(field -> !field.name().startsWith(Field.INTERNAL_PREFIX))
                .map(field -> new Shown(
                        field.name(), field.location(), field.columns().size() > 1))
                .distinct()
                .sorted(Comparator.comparing(field -> LAST.contains(field.name)))
                .toList();
        long wanted =
                fields.stream().filter(field -> !LAST.contains(field.name)).count();
        if (wanted > MAX_FIELDS) {
            notes.accept("Of " + wanted + " fields, the first " + MAX_FIELDS + " are shown.");
        }
        return new ColourColumns(
                LabelIndex.ofRegions(history, notes),
                LabelIndex.ofPatches(history, notes),
                fields.stream().limit(MAX_FIELDS).toList());
    }

    /** Some cells of a partition. */
    DrawnElements cells(PartitionAngles partition, int[] cells) {
        Mesh mesh = partition.mesh();
        int[] corners = new int[4 * cells.length];
        Arrays.setAll(corners, place -> mesh.cells().node(cells[place / 4], place % 4));
        double[] labels = places(
                regions.places(partition.manifest()),
                FlatArrays.pick(mesh.cells().regions(), cells));
        return elements(partition, 4, corners, cells, labels);
    }

    /** All patch faces of a partition. */
    DrawnElements faces(PartitionAngles partition) {
        Mesh mesh = partition.mesh();
        int[] corners = new int[3 * mesh.faces().count()];
        Arrays.setAll(corners, place -> mesh.faceNode(place / 3, place % 3));
        int[] hosts =
                IntStream.range(0, mesh.faces().count()).map(mesh.faces()::host).toArray();
        return elements(
                partition,
                3,
                corners,
                hosts,
                places(patches.places(partition.manifest()), mesh.faces().patches()));
    }

    private DrawnElements elements(PartitionAngles partition, int width, int[] corners, int[] cells, double[] labels) {
        List<double[]> columns = new ArrayList<>(List.of(
                labels,
                FlatArrays.constant(cells.length, partition.number()),
                FlatArrays.pick(partition.largestAngles(), 1, cells),
                FlatArrays.pick(partition.smallestAngles(), 1, cells)));
        for (Shown shown : fields) {
            double[] values = FlatArrays.constant(cells.length, Double.NaN);
            partition
                    .mesh()
                    .field(shown.name, shown.location)
                    .filter(field -> (field.components() > 1) == shown.isVector)
                    .ifPresent(field -> Arrays.setAll(values, reader(field, width, corners, e -> cells[e])));
            if (shown.location == Location.CELL && FlowSolver.CELL_FIELDS.contains(shown.name)) {
                blankOutside(partition, FlowSolver.MASS, FlowSolver.DENSITY, cells, values);
            } else if (shown.location == Location.CELL && StructureSolver.CELL_FIELDS.contains(shown.name)) {
                blankOutside(partition, StructureSolver.ITERATIONS, StructureSolver.STRESS, cells, values);
            }
            columns.add(values);
        }
        return DrawnElements.of(width, partition.mesh().nodes().xyz(), displacements(partition), corners, columns);
    }

    /** That by which solvers have moved the mesh, or else the structure's, or none. */
    private static double[] displacements(PartitionAngles partition) {
        Mesh mesh = partition.mesh();
        return mesh.field(Field.DISPLACEMENT, Location.NODE)
                .or(() -> mesh.field(StructureSolver.DISPLACEMENT, Location.NODE)
                        .filter(field -> field.components() == 3 && hasColumn(partition, StructureSolver.ITERATIONS)))
                .map(Field::values)
                .orElse(new double[0]);
    }

    private static boolean hasColumn(PartitionAngles partition, String name) {
        return partition.manifest().event().values().containsKey(name);
    }

    /**
     * A solver's fields are zero in the other regions, which would stretch the scale and hide where its own ends.
     *
     * @param column one that the solver always gives
     * @param indicator a field of its own that is zero only where all are
     */
    private static void blankOutside(
            PartitionAngles partition, String column, String indicator, int[] cells, double[] values) {
        if (hasColumn(partition, column)) {
            partition
                    .mesh()
                    .field(indicator, Location.CELL)
                    .ifPresent(field -> Arrays.setAll(
                            values, i -> value(field, cells[i]) == 0 && values[i] == 0 ? Double.NaN : values[i]));
        }
    }

    private static IntToDoubleFunction reader(Field field, int width, int[] corners, IntUnaryOperator cellOf) {
        return switch (field.location()) {
            case CELL -> element -> value(field, cellOf.applyAsInt(element));
            case FACE -> element -> width == 3 ? value(field, element) : Double.NaN;
            case NODE ->
                element -> {
                    double sum = 0;
                    for (int k = 0; k < width; k++) {
                        // Labels must not be averaged, so an element takes those of its first corner.
                        sum += value(field, corners[width * element + (field.integer() ? 0 : k)]);
                    }
                    return sum / width;
                };
        };
    }

    private static double value(Field field, int row) {
        if (field.components() == 1) {
            return field.values()[row];
        }
        double squares = 0;
        for (int at = field.components() * row; at < field.components() * (row + 1); at++) {
            squares += field.values()[at] * field.values()[at];
        }
        return Math.sqrt(squares);
    }

    private static double[] places(Map<Integer, Integer> places, int[] tags) {
        return Arrays.stream(tags)
                .mapToDouble(tag -> places.getOrDefault(tag, 0))
                .toArray();
    }
}
