package meshlake.transfer;

import java.util.Arrays;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.mesh.Tet;

/** Finds the closest point of a cell or triangle, as barycentric weights. */
final class ClosestPointWeights {
    private final Vec3[] corners = new Vec3[4];
    private final double[] weights = new double[4];
    private final double[] subvolumes = new double[4];
    private double best;

    /** The weight of a corner in the last point found. */
    double weight(int corner) {
        return weights[corner];
    }

    /** Returns the squared distance: zero inside. */
    double inCell(Mesh mesh, int cell, Vec3 point) {
        Arrays.setAll(
                corners, k -> mesh.nodes().point(mesh.cells().node(cell, k)).minus(point));
        best = Double.POSITIVE_INFINITY;
        double sum = 0;
        for (int side = 0; side < 4; side++) {
            int a = Tet.sideCorner(side, 0);
            int b = Tet.sideCorner(side, 1);
            int c = Tet.sideCorner(side, 2);
            subvolumes[side] =
                    Vec3.areaVector(corners[a], corners[b], corners[c]).dot(corners[a]);
            sum += subvolumes[side];
            if (subvolumes[side] <= 0) {
                tryTriangle(a, b, c);
            }
        }
        if (best < Double.POSITIVE_INFINITY) {
            return best;
        }
        for (int k = 0; k < 4; k++) {
            weights[k] = subvolumes[k] / sum;
        }
        return 0;
    }

    /** Returns the squared distance. */
    double onTriangle(Vec3 a, Vec3 b, Vec3 c, Vec3 point) {
        corners[0] = a.minus(point);
        corners[1] = b.minus(point);
        corners[2] = c.minus(point);
        best = Double.POSITIVE_INFINITY;
        tryTriangle(0, 1, 2);
        return best;
    }

    private void tryTriangle(int a, int b, int c) {
        Vec3 normal = Vec3.areaVector(corners[a], corners[b], corners[c]);
        double wa = corners[b].cross(corners[c]).dot(normal);
        double wb = corners[c].cross(corners[a]).dot(normal);
        double wc = corners[a].cross(corners[b]).dot(normal);
        if (wa > 0 && wb > 0 && wc > 0) {
            double sum = wa + wb + wc;
            double height = normal.dot(corners[a]);
            if (improves(height * height / normal.dot(normal))) {
                weights[a] = wa / sum;
                weights[b] = wb / sum;
                weights[c] = wc / sum;
            }
        } else {
            tryEdge(a, b);
            tryEdge(b, c);
            tryEdge(c, a);
        }
    }

    /** A point on a corner gets the weight one exactly. */
    private void tryEdge(int a, int b) {
        Vec3 edge = corners[b].minus(corners[a]);
        double along = Math.max(0, Math.min(1, -corners[a].dot(edge) / edge.dot(edge)));
        Vec3 nearest = corners[a].plus(along, edge);
        if (improves(nearest.dot(nearest))) {
            weights[a] = 1 - along;
            weights[b] = along;
        }
    }

    private boolean improves(double squaredDistance) {
        if (squaredDistance < best) {
            best = squaredDistance;
            Arrays.fill(weights, 0);
            return true;
        }
        return false;
    }
}
