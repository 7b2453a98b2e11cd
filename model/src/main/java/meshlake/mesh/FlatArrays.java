package meshlake.mesh;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Picks rows out of flat arrays, and makes the index lists to pick them by. */
public final class FlatArrays {
    private FlatArrays() {}

    /** The indices below {@code count} that pass the test, ascending. */
    public static int[] where(int count, IntPredicate test) {
        IntArrayList found = new IntArrayList();
        for (int i = 0; i < count; i++) {
            if (test.test(i)) {
                found.add(i);
            }
        }
        return found.toArray();
    }

    /** All the indices below {@code count}, ascending. */
    public static int[] indices(int count) {
        int[] indices = new int[count];
        Arrays.setAll(indices, i -> i);
        return indices;
    }

    /** The values in ascending order, each once. */
    public static long[] sortedDistinct(long[] values) {
        long[] sorted = values.clone();
        Arrays.sort(sorted);
        return pick(sorted, where(sorted.length, i -> i == 0 || sorted[i] != sorted[i - 1]));
    }

    /** Renumbers a connectivity array in place to count only the nodes that it uses. Returns their old indices, ascending. */
    public static int[] dropUnusedNodes(int[] connectivity, int nodeCount) {
        int[] newIndex = new int[nodeCount];
        for (int node : connectivity) {
            newIndex[node] = 1;
        }
        int[] used = where(nodeCount, node -> newIndex[node] == 1);
        for (int i = 0; i < used.length; i++) {
            newIndex[used[i]] = i;
        }
        Arrays.setAll(connectivity, place -> newIndex[connectivity[place]]);
        return used;
    }

    /** The ids {@code first}, {@code first + 1}, and so on. */
    public static long[] sequence(long first, int count) {
        long[] ids = new long[count];
        Arrays.setAll(ids, i -> first + i);
        return ids;
    }

    public static int[] filled(int count, int value) {
        int[] array = new int[count];
        Arrays.fill(array, value);
        return array;
    }

    public static double[] constant(int count, double value) {
        double[] array = new double[count];
        Arrays.fill(array, value);
        return array;
    }

    public static long[] pick(long[] values, int[] rows) {
        long[] picked = new long[rows.length];
        for (int i = 0; i < rows.length; i++) {
            picked[i] = values[rows[i]];
        }
        return picked;
    }

    public static int[] pick(int[] values, int[] rows) {
        int[] picked = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            picked[i] = values[rows[i]];
        }
        return picked;
    }

    public static double[] pick(double[] values, int width, int[] rows) {
        double[] picked = new double[width * rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int k = 0; k < width; k++) {
                picked[width * i + k] = values[width * rows[i] + k];
            }
        }
        return picked;
    }

    /** The inverse of {@link #pick(double[], int, int[])}: row {@code i} of the values goes to {@code rows[i]}. */
    public static void put(double[] values, int width, int[] rows, double[] target) {
        for (int i = 0; i < rows.length; i++) {
            for (int k = 0; k < width; k++) {
                target[width * rows[i] + k] = values[width * i + k];
            }
        }
    }
}
