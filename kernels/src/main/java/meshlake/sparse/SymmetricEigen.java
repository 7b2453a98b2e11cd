package meshlake.sparse;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The eigenvalues of a dense symmetric matrix in ascending order, and their unit vectors. */
public record SymmetricEigen(double[] values, double[][] vectors) {
    /** An eigenvalue below this share of the largest is round-off. */
    private static final double NEGLIGIBLE = 1e-13;

    public static SymmetricEigen of(int size, double[] matrix) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
        if (!eigen.decompose(new DMatrixRMaj(size, size, true, matrix))) {
            throw new ArithmeticException("The eigenvalues of a symmetric matrix do not converge.");
        }
        List<Integer> order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> eigen.getEigenvalue(i).real))
                .toList();
        return new SymmetricEigen(
                order.stream().mapToDouble(i -> eigen.getEigenvalue(i).real).toArray(),
                order.stream().map(i -> eigen.getEigenVector(i).data).toArray(double[][]::new));
    }

    double largest() {
        return values[values.length - 1];
    }

    /** Of a semidefinite matrix, row by row. */
    double[] pseudoInverse() {
        int size = values.length;
        double[] inverse = new double[size * size];
        for (int k = 0; k < size; k++) {
            for (int i = 0; i < size && values[k] > NEGLIGIBLE * largest(); i++) {
                double factor = vectors[k][i] / values[k];
                for (int j = 0; j < size; j++) {
                    inverse[size * i + j] += factor * vectors[k][j];
                }
            }
        }
        return inverse;
    }
}
