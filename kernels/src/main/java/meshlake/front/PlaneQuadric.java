package meshlake.front;

import java.util.ArrayList;
import java.util.List;
import meshlake.geometry.Vec3;
import meshlake.smooth.AllowedDirections;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Finds the shortest move that puts a node on a set of planes, by least squares. With A = Σ n nᵀ and b = Σ δ n, it
 * solves A x = b in the primary space: the eigenvectors of A with significant eigenvalues. The other eigenvectors span
 * the null space, in which the node is free.
 */
final class PlaneQuadric {
    /** Smaller eigenvalues belong to the null space, so planes within 4° of each other count as one. */
    private static final double MIN_EIGENVALUE = 0.0025;

    private final List<Vec3> normals = new ArrayList<>();
    private final List<Double> offsets = new ArrayList<>();

    /** A move, and the directions that stay free after it. */
    record Solution(Vec3 move, AllowedDirections nullSpace) {
        static final Solution NONE = new Solution(Vec3.ZERO, AllowedDirections.SPACE);
    }

    /** Adds the plane on which the move's component along a unit normal is {@code offset}. */
    void add(Vec3 normal, double offset) {
        normals.add(normal);
        offsets.add(offset);
    }

    /** Solves within the null space of an earlier solution. The move returned is additional to the earlier one. */
    Solution solveAfter(Solution earlier) {
        AllowedDirections free = earlier.nullSpace;
        int size = free.axes().size();
        if (normals.isEmpty() || size == 0) {
            return new Solution(Vec3.ZERO, free);
        }
        if (normals.size() == 1 && size == 3) {
            return new Solution(normals.get(0).times(offsets.get(0)), AllowedDirections.across(normals.get(0)));
        }
        DMatrixRMaj matrix = new DMatrixRMaj(size, size);
        Vec3 rightHandSide = Vec3.ZERO;
        for (int p = 0; p < normals.size(); p++) {
            Vec3 normal = normals.get(p);
            rightHandSide = rightHandSide.plus(offsets.get(p) - normal.dot(earlier.move), normal);
            for (int i = 0; i < size * size; i++) {
                matrix.plus(
                        i,
                        normal.dot(free.axes().get(i / size))
                                * normal.dot(free.axes().get(i % size)));
            }
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
        if (!eigen.decompose(matrix)) {
            return new Solution(Vec3.ZERO, AllowedDirections.NONE);
        }
        Vec3 move = Vec3.ZERO;
        List<Vec3> stillFree = new ArrayList<>();
        for (int e = 0; e < size; e++) {
            Vec3 vector = Vec3.ZERO;
            for (int i = 0; i < size; i++) {
                vector = vector.plus(eigen.getEigenVector(e).get(i), free.axes().get(i));
            }
            double value = eigen.getEigenvalue(e).real;
            if (value > MIN_EIGENVALUE) {
                move = move.plus(vector.dot(rightHandSide) / value, vector);
            } else {
                stillFree.add(vector);
            }
        }
        return new Solution(move, new AllowedDirections(stillFree));
    }
}
