package meshlake.transfer;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import meshlake.geometry.BoxTree;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;

/**
 * An old partition's answers to {@link QueryPoints}: the values at its nearest point to each. Outside the old mesh, that is the
 * extrusion of its boundary values.
 *
 * @param squaredDistances infinite where no cell was in reach
 */
public record PointSamples(int[] rows, double[] squaredDistances, List<Field> fields) implements Serializable {
    /** Answers each new partition's probes from some of an old partition's cells. */
    public static SortedMap<Integer, PointSamples> take(
            Mesh old, int[] cells, Location location, SortedMap<Integer, QueryPoints> probes) {
        if (probes.isEmpty()) {
            return new TreeMap<>();
        }
        List<VoxelCover> asked =
                probes.values().stream().map(QueryPoints::footprint).toList();
        Mesh near = Meshes.select(
                old.withFields(TargetValues.fieldsOf(old, location)),
                FlatArrays.pick(cells, VoxelCover.touching(asked, VoxelCover.boxesOf(old, cells))));
        BoxTree tree = new BoxTree(near.nodes().xyz(), near.cells().nodes(), 4);
        SortedMap<Integer, PointSamples> answers = new TreeMap<>();
        probes.forEach((partition, its) -> answers.put(partition, take(near, tree, location, its)));
        return answers;
    }

    /** The draft with the nearest of all answers in each row that got one; of equals, the first. */
    public static TargetValues fill(Mesh partition, TargetValues draft, Collection<PointSamples> answers) {
        double[] nearest = new double[partition.count(draft.location())];
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        List<Field> fields = draft.copyOfFields();
        for (PointSamples answer : answers) {
            int[] nearer =
                    FlatArrays.where(answer.rows.length, i -> answer.squaredDistances[i] < nearest[answer.rows[i]]);
            int[] rows = FlatArrays.pick(answer.rows, nearer);
            FlatArrays.put(FlatArrays.pick(answer.squaredDistances, 1, nearer), 1, rows, nearest);
            for (int f = 0; f < fields.size(); f++) {
                int width = fields.get(f).components();
                FlatArrays.put(
                        FlatArrays.pick(answer.fields.get(f).values(), width, nearer),
                        width,
                        rows,
                        fields.get(f).values());
            }
        }
        int[] pending = Arrays.stream(draft.pending())
                .filter(row -> Double.isInfinite(nearest[row]))
                .toArray();
        return new TargetValues(draft.location(), fields, pending, draft.changed(), draft.unmatched());
    }

    private static PointSamples take(Mesh old, BoxTree tree, Location location, QueryPoints probes) {
        int count = probes.rows().length;
        List<Field> fields = old.fields().stream()
                .map(field -> field.withValues(new double[field.components() * count]))
                .toList();
        double[] distances = new double[count];
        ClosestPointWeights nearest = new ClosestPointWeights();
        WeightedMean blend = new WeightedMean();
        for (int i = 0; i < count; i++) {
            Vec3 point = Vec3.at(probes.xyz(), i);
            int region = probes.regions()[i];
            int cell = tree.nearest(
                    point,
                    probes.reaches()[i],
                    c -> old.cells().regions()[c] == region ? nearest.inCell(old, c, point) : Double.POSITIVE_INFINITY);
            if (cell < 0) {
                distances[i] = Double.POSITIVE_INFINITY;
                continue;
            }
            distances[i] = nearest.inCell(old, cell, point);
            if (location == Location.CELL) {
                blend.only(cell);
            } else {
                blendCorners(old, cell, nearest, blend);
            }
            for (int f = 0; f < fields.size(); f++) {
                blend.write(old.fields().get(f), WeightedMean.NO_SLOPES, fields.get(f), i);
            }
        }
        return new PointSamples(probes.rows(), distances, fields);
    }

    private static void blendCorners(Mesh old, int cell, ClosestPointWeights nearest, WeightedMean blend) {
        blend.clear();
        for (int k = 0; k < 4; k++) {
            if (nearest.weight(k) > 0) {
                blend.add(old.cells().node(cell, k), nearest.weight(k), Vec3.ZERO);
            }
        }
    }
}
