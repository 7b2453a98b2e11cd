package meshlake.mesh;

import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;

/** Gives each of the {@link ParentCells}, and each of their sides, one value of a field. Totals are kept. */
public final class ParentMeans {
    private ParentMeans() {}

    /** Whole numbers are never averaged: the largest child gives its own. Children that agree keep their bits. */
    public static Mesh of(Mesh mesh, Predicate<Field> averaged) {
        if (!ParentCells.areIn(mesh)) {
            return mesh;
        }
        ParentCells parents = new ParentCells(mesh);
        int[] siblings = parents.firstSiblings(), halves = parents.firstHalves();
        return mesh.withFields(mesh.fields().stream()
                .map(field -> !averaged.test(field)
                        ? field
                        : switch (field.location()) {
                            case NODE -> field;
                            case CELL -> means(field, siblings, cell -> Math.abs(mesh.volume(cell)));
                            case FACE ->
                                means(
                                        field,
                                        halves,
                                        face -> mesh.areaVector(face).length());
                        })
                .toList());
    }

    private static Field means(Field field, int[] firsts, IntToDoubleFunction measure) {
        int width = field.components();
        double[] values = field.values(), means = values.clone();
        double[] weights = new double[firsts.length];
        for (int row : FlatArrays.where(firsts.length, later -> firsts[later] != later)) {
            int first = firsts[row];
            double own = measure.applyAsDouble(row);
            double before = weights[first] > 0 ? weights[first] : measure.applyAsDouble(first);
            weights[first] = field.integer() ? Math.max(before, own) : before + own;
            for (int k = 0; k < width; k++) {
                double mean = means[width * first + k], value = values[width * row + k];
                if (field.integer()) {
                    means[width * first + k] = own > before ? value : mean;
                } else if (value != mean && own > 0) {
                    means[width * first + k] = mean + (value - mean) * own / weights[first];
                }
            }
        }
        return field.withValues(FlatArrays.pick(means, width, firsts));
    }
}
