package meshlake.metric;

import java.util.Arrays;
import meshlake.geometry.Vec3;
import meshlake.mesh.Adjacency;
import meshlake.mesh.Mesh;

/**
 * The metric between the nodes of a mesh, as their {@link MetricMean}. A remesh takes every new or moved node's metric
 * from here, since interpolating between the nodes of the changing mesh would smear it a little more with each edit.
 *
 * <p>A point is found by walking from a nearby cell. If the walk is stopped by the boundary, the point takes the value at
 * the near side of the last cell.
 */
public final class BackgroundMetric {
    /** A walk among stretched cells can go round in a circle. */
    private static final int MAX_STEPS = 400;

    /** A barycentric weight this far below zero is rounding. */
    private static final double INSIDE = -1e-9;

    private final double[] xyz;
    private final int[] corners;
    private final int[] twins;

    private final double[] weights = new double[4];
    private double[] logarithms = new double[0];
    private double[] bias = new double[0];
    private int cell;

    public BackgroundMetric(Mesh mesh) {
        xyz = mesh.nodes().xyz();
        corners = mesh.cells().nodes();
        twins = Adjacency.twins(mesh);
    }

    /** Gives the nodes a metric, by its logarithms. */
    public void set(double[] atNodes) {
        logarithms = atNodes;
        bias = new double[atNodes.length / SymmetricTensor.COMPONENTS];
        Arrays.setAll(bias, node -> MetricMean.bias(atNode(node)));
    }

    public SymmetricTensor atNode(int node) {
        return SymmetricTensor.at(logarithms, node);
    }

    /** The logarithm of the metric at a point. */
    public SymmetricTensor at(Vec3 point, int nearCell) {
        cell = nearCell;
        for (int step = 0, entry = -1; ; step++) {
            weigh(point);
            int exit = exit(entry, step);
            if (exit < 0 || step == MAX_STEPS) {
                break;
            }
            entry = twins[4 * cell + exit] & 3;
            cell = twins[4 * cell + exit] >> 2;
        }
        MetricMean mean = new MetricMean();
        for (int k = 0; k < 4; k++) {
            int node = corners[4 * cell + k];
            mean.addBiased(atNode(node), Math.max(0, weights[k]) * bias[node]);
        }
        return mean.hasWeight() ? mean.logarithm() : atNode(corners[4 * cell]);
    }

    /** The cell in which the last point was found. */
    public int lastCell() {
        return cell;
    }

    /** A side that the point lies beyond and that has a neighbour, or -1. Varying the first choice breaks circles. */
    private int exit(int entry, int step) {
        int exit = -1;
        for (int k = 0; k < 4; k++) {
            int side = (k + step / 8) & 3;
            boolean leads = weights[side] < INSIDE && side != entry && twins[4 * cell + side] >= 0;
            exit = leads && (exit < 0 || (step % 8 != 7 && weights[side] < weights[exit])) ? side : exit;
        }
        return exit;
    }

    private void weigh(Vec3 point) {
        Vec3 origin = Vec3.at(xyz, corners[4 * cell]);
        Vec3 u = Vec3.at(xyz, corners[4 * cell + 1]).minus(origin);
        Vec3 v = Vec3.at(xyz, corners[4 * cell + 2]).minus(origin);
        Vec3 w = Vec3.at(xyz, corners[4 * cell + 3]).minus(origin);
        Vec3 offset = point.minus(origin), first = v.cross(w);
        double scale = 1 / u.dot(first);
        weights[1] = scale * offset.dot(first);
        weights[2] = scale * offset.dot(w.cross(u));
        weights[3] = scale * offset.dot(u.cross(v));
        weights[0] = 1 - weights[1] - weights[2] - weights[3];
    }
}
