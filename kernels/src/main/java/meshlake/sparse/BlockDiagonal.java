package meshlake.sparse;

import java.util.Arrays;

/** A matrix with only square blocks on its diagonal, each row by row. */
public record BlockDiagonal(int size, double[] blocks) implements LinearMap {
    @Override
    public void apply(double[] from, double[] into) {
        for (int first = 0; first < blocks.length / size; first += size) {
            for (int i = first; i < first + size; i++) {
                double sum = 0;
                for (int j = 0; j < size; j++) {
                    sum += blocks[size * i + j] * from[first + j];
                }
                into[i] = sum;
            }
        }
    }

    /** Of semidefinite blocks. A direction that a block does not resist, such as a constrained one, gets zero. */
    BlockDiagonal pseudoInverse() {
        double[] inverses = new double[blocks.length];
        for (int at = 0; at < blocks.length; at += size * size) {
            double[] block = Arrays.copyOfRange(blocks, at, at + size * size);
            System.arraycopy(SymmetricEigen.of(size, block).pseudoInverse(), 0, inverses, at, block.length);
        }
        return new BlockDiagonal(size, inverses);
    }
}
