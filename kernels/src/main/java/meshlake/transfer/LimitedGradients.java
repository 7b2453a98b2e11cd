package meshlake.transfer;

import java.util.Arrays;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.Mesh;

/**
 * Limited gradients of cell fields, for a transfer of second order.
 *
 * <p>A cell's gradient is the least-squares fit to all cells that share a node with it, each counted once for every
 * such node, so that the sums can be gathered at the nodes. It is then scaled down, after Barth and Jespersen, until
 * no corner of the cell leaves the range of those same cells.
 */
final class LimitedGradients {
    /**
     * If the determinant of their correlation matrix is below this, the centroids are coplanar and the gradient is
     * zero.
     */
    private static final double COPLANAR = 1e-10;

    /** Keeps a limited value just inside its bound, so that rounding cannot turn a zero negative. */
    private static final double SAFETY = 1 - 1e-12;

    private final int[] corners;
    private final int[] cells;
    private final int[] cellsAtNode;

    /** Nodes and centroids, relative to one node so that a distant origin causes no loss of precision. */
    private final double[] points;

    private final double[] centres;
    private final double[] toCentroidSums;
    private final double[][] covariances = new double[3][];

    /** Prepares for some cells of a mesh of one region, which must hold all that share a node with them. */
    LimitedGradients(Mesh mesh, int[] cells) {
        this.cells = cells;
        corners = mesh.cells().nodes();
        cellsAtNode = new int[mesh.nodes().count()];
        toCentroidSums = new double[3 * cellsAtNode.length];
        double[] xyz = mesh.nodes().xyz();
        points = new double[xyz.length];
        Arrays.setAll(points, i -> xyz[i] - xyz[i % 3]);
        Mesh centred = mesh.withCoordinates(points);
        centres = new double[3 * mesh.cells().count()];
        for (int cell = 0; cell < mesh.cells().count(); cell++) {
            centred.centroid(cell).store(centres, cell);
        }
        for (int place = 0; place < corners.length; place++) {
            cellsAtNode[corners[place]]++;
            Vec3.at(toCentroidSums, corners[place]).plus(toCentroid(place)).store(toCentroidSums, corners[place]);
        }
        for (int axis = 0; axis < 3; axis++) {
            covariances[axis] = covarianceWithPosition(column(centres, 3, axis));
        }
    }

    /** The gradient of each component of the field, in each of the cells. */
    double[] of(Field field) {
        int width = field.components();
        double[] gradients = new double[3 * width * cells.length];
        for (int k = 0; k < width; k++) {
            double[] values = column(field.values(), width, k);
            double[] covariance = covarianceWithPosition(values);
            double[] ranges = rangesAtNodes(values);
            for (int i = 0; i < cells.length; i++) {
                limited(fit(i, Vec3.at(covariance, i)), cells[i], values[cells[i]], ranges)
                        .store(gradients, width * i + k);
            }
        }
        return gradients;
    }

    private static double[] column(double[] rows, int width, int k) {
        double[] column = new double[rows.length / width];
        Arrays.setAll(column, row -> rows[width * row + k]);
        return column;
    }

    /** From a corner, given as {@code 4 * cell + corner}, to the centre of its cell. */
    private Vec3 toCentroid(int place) {
        return Vec3.at(centres, place >> 2).minus(Vec3.at(points, corners[place]));
    }

    private double[] covarianceWithPosition(double[] values) {
        double[] sums = new double[cellsAtNode.length];
        double[] moments = new double[3 * cellsAtNode.length];
        for (int place = 0; place < corners.length; place++) {
            int node = corners[place];
            sums[node] += values[place >> 2];
            Vec3.at(moments, node).plus(values[place >> 2], toCentroid(place)).store(moments, node);
        }
        double[] covariance = new double[3 * cells.length];
        for (int i = 0; i < cells.length; i++) {
            int first = 4 * cells[i];
            double sum = 0;
            int count = 0;
            for (int place = first; place < first + 4; place++) {
                sum += sums[corners[place]];
                count += cellsAtNode[corners[place]];
            }
            double mean = sum / count;
            for (int place = first; place < first + 4; place++) {
                int node = corners[place];
                Vec3.at(covariance, i)
                        .plus(Vec3.at(moments, node))
                        .plus(-mean, Vec3.at(toCentroidSums, node))
                        .plus(mean * cellsAtNode[node] - sums[node], toCentroid(place))
                        .store(covariance, i);
            }
        }
        return covariance;
    }

    /** Solves the normal equations, whose columns are the covariances of the three coordinates, by Cramer's rule. */
    private Vec3 fit(int i, Vec3 covariance) {
        Vec3 x = Vec3.at(covariances[0], i);
        Vec3 y = Vec3.at(covariances[1], i);
        Vec3 z = Vec3.at(covariances[2], i);
        double determinant = x.cross(y).dot(z);
        double scale = determinant > COPLANAR * Math.abs(x.x() * y.y() * z.z()) ? 1 / determinant : 0;
        return new Vec3(
                        y.cross(z).dot(covariance),
                        z.cross(x).dot(covariance),
                        x.cross(y).dot(covariance))
                .times(scale);
    }

    /** The least and the greatest value at each node. */
    private double[] rangesAtNodes(double[] values) {
        double[] ranges = new double[2 * cellsAtNode.length];
        Arrays.setAll(ranges, i -> i % 2 == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
        for (int place = 0; place < corners.length; place++) {
            int at = 2 * corners[place];
            ranges[at] = Math.min(ranges[at], values[place >> 2]);
            ranges[at + 1] = Math.max(ranges[at + 1], values[place >> 2]);
        }
        return ranges;
    }

    private Vec3 limited(Vec3 gradient, int cell, double value, double[] ranges) {
        double maxDecrease = 0;
        double maxIncrease = 0;
        double decrease = Double.MIN_NORMAL;
        double increase = Double.MIN_NORMAL;
        for (int place = 4 * cell; place < 4 * cell + 4; place++) {
            maxDecrease = Math.max(maxDecrease, value - ranges[2 * corners[place]]);
            maxIncrease = Math.max(maxIncrease, ranges[2 * corners[place] + 1] - value);
            decrease = Math.max(decrease, gradient.dot(toCentroid(place)));
            increase = Math.max(increase, -gradient.dot(toCentroid(place)));
        }
        double scale = Math.min(1, SAFETY * Math.min(maxDecrease / decrease, maxIncrease / increase));
        // Beside values that are not finite, the scale is NaN and the gradient zero.
        return scale > 0 ? gradient.times(scale) : Vec3.ZERO;
    }
}
