package meshlake.transfer;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;

/**
 * Integrals of the fields at one location, by region or patch. The sums are compensated, since the rounding of plain
 * sums would exceed the error of a transfer. A column is an index into the components of all fields, in order.
 *
 * @param sums by tag: the volume or area, then for each column the integral of its values and of their magnitudes
 */
public record FieldIntegrals(SortedMap<Integer, double[]> sums) implements Serializable {
    public static FieldIntegrals of(Mesh partition, Location location, List<Field> fields) {
        return of(partition, location, fields, FlatArrays.indices(partition.count(location)));
    }

    /** Over some rows only. */
    public static FieldIntegrals of(Mesh partition, Location location, List<Field> fields, int[] rows) {
        int[] tags = FlatArrays.pick(Tags.of(partition, location), rows);
        IntToDoubleFunction measure = measure(partition, location);
        SortedMap<Integer, double[]> sums = new TreeMap<>();
        for (int tag : Tags.distinct(tags)) {
            int[] own = FlatArrays.pick(rows, FlatArrays.where(rows.length, i -> tags[i] == tag));
            double[] measures = Arrays.stream(own).mapToDouble(measure).toArray();
            double[] row = new double
                    [1 + 2 * fields.stream().mapToInt(Field::components).sum()];
            int at = 0;
            row[at++] = sum(own.length, i -> measures[i]);
            for (Field field : fields) {
                for (int k = 0; k < field.components(); k++) {
                    int component = k;
                    IntToDoubleFunction integrand =
                            i -> measures[i] * field.values()[field.components() * own[i] + component];
                    row[at++] = sum(own.length, integrand);
                    row[at++] = sum(own.length, i -> Math.abs(integrand.applyAsDouble(i)));
                }
            }
            sums.put(tag, row);
        }
        return new FieldIntegrals(sums);
    }

    public static FieldIntegrals join(List<FieldIntegrals> partitions) {
        SortedMap<Integer, List<double[]>> byTag = new TreeMap<>();
        for (FieldIntegrals partition : partitions) {
            partition.sums.forEach((tag, row) ->
                    byTag.computeIfAbsent(tag, unused -> new ArrayList<>()).add(row));
        }
        SortedMap<Integer, double[]> sums = new TreeMap<>();
        byTag.forEach((tag, rows) -> {
            double[] joined = new double[rows.get(0).length];
            Arrays.setAll(joined, at -> sum(rows.size(), i -> rows.get(i)[at]));
            sums.put(tag, joined);
        });
        return new FieldIntegrals(sums);
    }

    /** The volume or area of all tags together. */
    public double measure() {
        return sums.keySet().stream().mapToDouble(this::measure).sum();
    }

    public double total(int column) {
        return sums.keySet().stream().mapToDouble(tag -> total(tag, column)).sum();
    }

    public double magnitude(int column) {
        return sums.keySet().stream().mapToDouble(tag -> magnitude(tag, column)).sum();
    }

    public double measure(int tag) {
        return entry(tag, 0);
    }

    double total(int tag, int column) {
        return entry(tag, 1 + 2 * column);
    }

    double magnitude(int tag, int column) {
        return entry(tag, 2 + 2 * column);
    }

    private double entry(int tag, int at) {
        double[] row = sums.get(tag);
        return row == null ? 0 : row[at];
    }

    private static IntToDoubleFunction measure(Mesh partition, Location location) {
        return switch (location) {
            case NODE -> lumpedVolumes(partition);
            case CELL -> partition::volume;
            case FACE -> face -> partition.areaVector(face).length();
        };
    }

    /** A quarter of each cell at each of its nodes, which integrates a piecewise linear field exactly. */
    private static IntToDoubleFunction lumpedVolumes(Mesh partition) {
        double[] volumes = new double[partition.nodes().count()];
        for (int cell = 0; cell < partition.cells().count(); cell++) {
            double quarter = partition.volume(cell) / 4;
            for (int k = 0; k < 4; k++) {
                volumes[partition.cells().node(cell, k)] += quarter;
            }
        }
        return node -> volumes[node];
    }

    /** Kahan summation that skips missing data. */
    private static double sum(int count, IntToDoubleFunction term) {
        double sum = 0;
        double compensation = 0;
        for (int i = 0; i < count; i++) {
            double value = term.applyAsDouble(i);
            double addend = (Double.isNaN(value) ? 0 : value) + compensation;
            double next = sum + addend;
            compensation = addend - (next - sum);
            sum = next;
        }
        return sum;
    }
}
