package meshlake.transfer;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import meshlake.geometry.BoxTree;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.metric.SymmetricTensor;

/**
 * An old partition's values at its closest point to each of some {@link QueryPoints}. Outside the old mesh, this
 * extrapolates the boundary values as constants.
 *
 * @param squaredDistances infinite where no cell was in reach
 */
public record PointSamples(int[] rows, double[] squaredDistances, List<Field> fields) implements Serializable {
    /**
     * Samples the given cells of an old partition at each new partition's query points.
     *
     * @param metrics the node fields that are metrics, of which a linear mean would ask for more cells each time
     */
    public static SortedMap<Integer, PointSamples> take(
            Mesh old, int[] cells, Location location, Set<String> metrics, SortedMap<Integer, QueryPoints> queries) {
        if (queries.isEmpty()) {
            return new TreeMap<>();
        }
        List<VoxelCover> asked =
                queries.values().stream().map(QueryPoints::cover).toList();
        Mesh near = Meshes.select(
                old.withFields(TargetValues.fieldsOf(old, location)),
                FlatArrays.pick(cells, VoxelCover.touching(asked, VoxelCover.boxesOf(old, cells))));
        BoxTree tree = new BoxTree(near.nodes().xyz(), near.cells().nodes(), 4);
        SortedMap<Integer, PointSamples> samples = new TreeMap<>();
        queries.forEach((partition, own) -> samples.put(partition, take(near, tree, location, metrics, own)));
        return samples;
    }

    /** Gives each sampled row the values of its closest sample. In a tie, the first sample wins. */
    public static TargetValues fill(Mesh partition, TargetValues target, Collection<PointSamples> samples) {
        double[] nearest = FlatArrays.constant(partition.count(target.location()), Double.POSITIVE_INFINITY);
        List<Field> fields = target.copyOfFields();
        for (PointSamples sample : samples) {
            int[] nearer =
                    FlatArrays.where(sample.rows.length, i -> sample.squaredDistances[i] < nearest[sample.rows[i]]);
            int[] rows = FlatArrays.pick(sample.rows, nearer);
            FlatArrays.put(FlatArrays.pick(sample.squaredDistances, 1, nearer), 1, rows, nearest);
            for (int f = 0; f < fields.size(); f++) {
                int width = fields.get(f).components();
                FlatArrays.put(
                        FlatArrays.pick(sample.fields.get(f).values(), width, nearer),
                        width,
                        rows,
                        fields.get(f).values());
            }
        }
        int[] pending = Arrays.stream(target.pending())
                .filter(row -> Double.isInfinite(nearest[row]))
                .toArray();
        return new TargetValues(target.location(), fields, pending, target.changed(), target.unmatched());
    }

    private static PointSamples take(
            Mesh old, BoxTree tree, Location location, Set<String> metrics, QueryPoints queries) {
        int count = queries.rows().length;
        List<Field> fields = old.fields().stream()
                .map(field -> field.withValues(new double[field.components() * count]))
                .toList();
        double[] distances = new double[count];
        ClosestPointWeights nearest = new ClosestPointWeights();
        WeightedMean mean = new WeightedMean();
        for (int i = 0; i < count; i++) {
            Vec3 point = Vec3.at(queries.xyz(), i);
            int region = queries.regions()[i];
            int cell = tree.nearest(
                    point,
                    queries.reaches()[i],
                    c -> old.cells().regions()[c] == region ? nearest.inCell(old, c, point) : Double.POSITIVE_INFINITY);
            if (cell < 0) {
                distances[i] = Double.POSITIVE_INFINITY;
                continue;
            }
            distances[i] = nearest.inCell(old, cell, point);
            if (location == Location.CELL) {
                mean.setToCopyOf(cell);
            } else {
                weightCorners(old, cell, nearest, mean);
            }
            for (int f = 0; f < fields.size(); f++) {
                Field from = old.fields().get(f);
                if (location == Location.NODE
                        && from.components() == SymmetricTensor.COMPONENTS
                        && metrics.contains(from.name())) {
                    mean.writeMetric(from, fields.get(f), i);
                } else {
                    mean.write(from, WeightedMean.NO_GRADIENTS, fields.get(f), i);
                }
            }
        }
        return new PointSamples(queries.rows(), distances, fields);
    }

    private static void weightCorners(Mesh old, int cell, ClosestPointWeights nearest, WeightedMean mean) {
        mean.clear();
        for (int k = 0; k < 4; k++) {
            if (nearest.weight(k) > 0) {
                mean.add(old.cells().node(cell, k), nearest.weight(k), Vec3.ZERO);
            }
        }
    }
}
