package meshlake.metric;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Incidence;
import meshlake.mesh.Mesh;

/**
 * Recovers the second derivatives of a node or cell field. Each cell fits a quadratic to the values on the cells that share
 * a node with it, and each node takes the mean over its cells. That recovers a quadratic, on the boundary too.
 *
 * <p>A fit stays within its cell's region, and leaves out values that are not numbers. So a field that jumps between
 * materials, or that only one of them has, asks for no cells at their interface.
 */
public final class HessianRecovery {
    /** With this, the odd axis of a saddle gets about the length that makes the error of a regular cell least. */
    private static final double SIGN_WEIGHT = 0.3;

    /** The sign of an eigenvalue fades out below this share of the largest, since no cell is long enough to feel it. */
    private static final double NEGLIGIBLE = 0.005;

    private final Mesh mesh;
    private final Field field;
    private final Incidence around;
    private final double[] points;
    private final int[] seenBy;
    private final IntArrayList stencil = new IntArrayList();

    private HessianRecovery(Mesh mesh, Field field) {
        this.mesh = mesh;
        this.field = field;
        around = Incidence.ofCells(mesh);
        points = field.location() == Location.NODE
                ? mesh.nodes().xyz()
                : new double[3 * mesh.cells().count()];
        for (int cell = 0;
                field.location() == Location.CELL && cell < mesh.cells().count();
                cell++) {
            mesh.centroid(cell).store(points, cell);
        }
        seenBy = FlatArrays.filled(points.length / 3, -1);
    }

    /** How many values {@link #nodeSums} gives for each node. */
    public static int width(Field field) {
        return SymmetricTensor.COMPONENTS * field.components() + 1;
    }

    /**
     * Sums over the listed cells at each node, which add up over partitions: the Hessian of each component, and the number
     * of cells. The mesh must have all cells that share a node with those.
     */
    public static double[] nodeSums(Mesh mesh, int[] cells, Field field) {
        HessianRecovery recovery = new HessianRecovery(mesh, field);
        QuadraticFit fit = new QuadraticFit();
        int width = width(field);
        double[] sums = new double[width * mesh.nodes().count()];
        for (int cell : cells) {
            IntArrayList stencil = recovery.stencilOf(cell);
            if (stencil.isEmpty() || !fit.load(recovery.points, stencil, mesh.centroid(cell))) {
                continue;
            }
            for (int component = 0; component < field.components(); component++) {
                SymmetricTensor hessian = fit.hessian(field, component, stencil);
                for (int k = 0; k < 4; k++) {
                    int at = width * mesh.cells().node(cell, k) + SymmetricTensor.COMPONENTS * component;
                    SymmetricTensor.from(sums, at).plus(1, hessian).copyTo(sums, at);
                }
            }
            for (int k = 0; k < 4; k++) {
                sums[width * mesh.cells().node(cell, k) + width - 1]++;
            }
        }
        return sums;
    }

    /** At each node, the sum over the components of their Hessians with all eigenvalues made positive. */
    public static double[] absolute(double[] nodeSums, int width) {
        return SymmetricTensor.field(nodeSums.length / width, node -> {
            double cells = nodeSums[width * node + width - 1];
            SymmetricTensor sum = SymmetricTensor.ZERO;
            for (int at = 0; at < width - 1 && cells > 0; at += SymmetricTensor.COMPONENTS) {
                sum = sum.plus(1 / cells, errorBound(SymmetricTensor.from(nodeSums, width * node + at)));
            }
            return sum;
        });
    }

    /**
     * The Hessian with its eigenvalues made positive, and weighted for their signs. In a cell the errors along the three axes add
     * up with those signs. So a saddle has under half the error of a bowl, and least if the axis of the odd sign is longer.
     */
    private static SymmetricTensor errorBound(SymmetricTensor hessian) {
        PrincipalAxes axes = PrincipalAxes.of(hessian);
        double negligible = NEGLIGIBLE * hessian.norm() + Double.MIN_NORMAL;
        DoubleUnaryOperator sign = value -> value / (Math.abs(value) + negligible);
        double signs = Arrays.stream(axes.values()).map(sign).sum();
        return axes.tensor(value -> Math.abs(value) * (1 + SIGN_WEIGHT * signs * sign.applyAsDouble(value)));
    }

    private IntArrayList stencilOf(int cell) {
        stencil.elementsCount = 0;
        int[] regions = mesh.cells().regions();
        for (int k = 0; k < 4; k++) {
            int node = mesh.cells().node(cell, k);
            for (int i = around.start(node); i < around.end(node); i++) {
                int other = around.place(i) / 4;
                if (regions[other] == regions[cell]) {
                    include(other, cell);
                }
            }
        }
        return stencil;
    }

    private void include(int other, int cell) {
        boolean onNodes = field.location() == Location.NODE;
        for (int k = 0; k < (onNodes ? 4 : 1); k++) {
            int row = onNodes ? mesh.cells().node(other, k) : other;
            if (seenBy[row] != cell && isFinite(row)) {
                stencil.add(row);
            }
            seenBy[row] = cell;
        }
    }

    private boolean isFinite(int row) {
        double sum = 0;
        for (int k = 0; k < field.components(); k++) {
            sum += field.values()[field.components() * row + k];
        }
        return Double.isFinite(sum);
    }
}
