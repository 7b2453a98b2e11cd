package meshlake.sparse;

import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;

/** Collects a worker's own rows of a {@link SparseMatrix}, in any order. */
public final class MatrixBuilder {
    private final RowLayout rows;
    private final RowLayout columns;
    private final int height;
    private final int width;
    private final LongIntHashMap places = new LongIntHashMap();
    private double[] values = new double[64];

    /** The last two are a block's. */
    public MatrixBuilder(RowLayout rows, RowLayout columns, int height, int width) {
        this.rows = rows;
        this.columns = columns;
        this.height = height;
        this.width = width;
    }

    /** Adds a block, given row by row from an index on, at an own row and a global column. */
    public void add(int row, int column, double[] block, int from) {
        int at = place(row, column);
        for (int i = 0; i < height * width; i++) {
            values[at + i] += block[from + i];
        }
    }

    /** Adds the product of two blocks, the first with so many columns. */
    void addProduct(int row, int column, double[] left, int leftAt, int inner, double[] right, int rightAt) {
        int at = place(row, column);
        for (int i = 0; i < height; i++) {
            for (int k = 0; k < inner; k++) {
                double factor = left[leftAt + inner * i + k];
                for (int j = 0; j < width; j++) {
                    values[at + width * i + j] += factor * right[rightAt + width * k + j];
                }
            }
        }
    }

    /** All workers call this together. */
    public SparseMatrix build() {
        long[] keys = places.keys().toArray();
        Arrays.sort(keys);
        RowLayout read = columns.reading(Arrays.stream(keys).mapToInt(key -> (int) key));
        int block = height * width;
        int[] starts = new int[rows.own() + 1], indices = new int[keys.length];
        double[] sorted = new double[block * keys.length];
        for (int entry = 0; entry < keys.length; entry++) {
            starts[(int) (keys[entry] >> 32) + 1]++;
            indices[entry] = read.local((int) keys[entry]);
            System.arraycopy(values, places.get(keys[entry]), sorted, block * entry, block);
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        return new SparseMatrix(rows, read, height, width, starts, indices, sorted);
    }

    private int place(int row, int column) {
        long key = (long) row << 32 | column;
        int index = places.indexOf(key);
        if (places.indexExists(index)) {
            return places.indexGet(index);
        }
        int at = height * width * places.size();
        places.indexInsert(index, key, at);
        if (values.length < at + height * width) {
            values = Arrays.copyOf(values, 2 * values.length);
        }
        return at;
    }
}
