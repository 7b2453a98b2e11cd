package meshlake.adapt;

import java.util.Arrays;
import java.util.function.Supplier;
import meshlake.geometry.Vec3;
import meshlake.metric.BackgroundMetric;
import meshlake.metric.MetricField;
import meshlake.metric.NodeMetrics;
import meshlake.metric.SymmetricTensor;
import meshlake.quality.ShapeMeasure;
import meshlake.smooth.AllowedDirections;

/**
 * Edges are to have length one in the source's {@link MetricField}, brought within the {@link SizeLimits}. The frame of a
 * probe is the index after the last node.
 */
final class AnisotropicMetric implements RemeshMetric {
    /** A smaller change of a logarithm alters no length by half a percent. */
    private static final double NOTICEABLE = 0.01;

    /** The tangent of the largest angle between a projection and the normal. Further out, the tangent plane leaves the surface. */
    private static final double MAX_SLANT = 3;

    private final EditableMesh mesh;
    private final BackgroundMetric background;

    private final NodeMetrics metrics;

    /** What is asked at each node, before the limits. */
    private double[] logarithms;

    /** For each node, the cell of the source that it lies in. */
    private int[] backgroundCells;

    AnisotropicMetric(EditableMesh mesh) {
        this.mesh = mesh;

        background = new BackgroundMetric(mesh.source);
        background.set(MetricField.logarithms(mesh.source));
        logarithms = MetricField.logarithms(mesh.source).clone();
        backgroundCells = new int[mesh.source.nodes().count()];
        metrics = new NodeMetrics(backgroundCells.length);
        int[] corners = mesh.source.cells().nodes();
        for (int place = 0; place < corners.length; place++) {
            backgroundCells[corners[place]] = place / 4;
        }
    }

    /** Changes the metric, given by its logarithms at the nodes of the source, and touches the nodes that it changes. */
    void aimAt(double[] atSourceNodes) {
        background.set(atSourceNodes);
        for (int node = 0; node < mesh.nodeCount(); node++) {
            if (mesh.cells.degree(node) > 0) {
                SymmetricTensor before = SymmetricTensor.at(logarithms, node);
                update(node, node);
                if (SymmetricTensor.at(logarithms, node).plus(-1, before).norm() > NOTICEABLE) {
                    mesh.touchAround(node);
                }
            }
        }
    }

    double[] logarithms() {
        return logarithms;
    }

    @Override
    public ShapeMeasure shapes() {
        return metrics;
    }

    @Override
    public void update(int node, int near) {
        if (node >= backgroundCells.length) {
            backgroundCells = Arrays.copyOf(backgroundCells, node * 3 / 2 + 16);
            logarithms = Arrays.copyOf(logarithms, SymmetricTensor.COMPONENTS * backgroundCells.length);
        }
        Vec3 point = mesh.point(node);
        // A node of the source keeps its bits while it stays, so that all submeshes agree on it.
        if (node >= mesh.source.nodes().count()
                || !point.equals(mesh.source.nodes().point(node))) {
            background.at(point, backgroundCells[near]).store(logarithms, node);
            backgroundCells[node] = background.lastCell();
        } else {
            background.atNode(node).store(logarithms, node);
        }
        set(node, point, SymmetricTensor.at(logarithms, node), node);
    }

    @Override
    public int probe(Vec3 point, int near) {
        if (point.equals(mesh.point(near))) {
            return near;
        }
        set(mesh.nodeCount(), point, background.at(point, backgroundCells[near]), near);
        return mesh.nodeCount();
    }

    @Override
    public double length(int a, int b) {
        return metrics.length(mesh.xyz, a, b);
    }

    @Override
    public double length(Vec3 point, int frame, int node) {
        return metrics.length(mesh.point(node).minus(point), frame, node);
    }

    @Override
    public double middle(int a, int b) {
        return 1 / (1 + Math.sqrt(mappedLength(a, a, b) / mappedLength(b, a, b)));
    }

    @Override
    public double distance(int node, Vec3 from, Vec3 to) {
        return mesh.sizes[node] * metrics.root(node).times(to.minus(from)).length();
    }

    @Override
    public AllowedDirections evenedOut(int node, AllowedDirections directions) {
        return directions.orthogonalIn(metrics.root(node), 1 / mesh.sizes[node]);
    }

    @Override
    public Vec3 faceNormal(int node, Vec3 areaVector, Supplier<Vec3> surface) {
        Vec3 normal = surface.get(), downhill = areaVector.across(normal).unit();
        // Seen along the projection, a face keeps its side however thin it is.
        Vec3 tilt = areaVector.plus(-areaVector.dot(projectionDirection(node, normal)), normal);
        SymmetricTensor root = metrics.root(node);
        Vec3 level = root.times(normal.cross(downhill));
        double width = level.length() / level.cross(root.times(downhill)).length();
        return width < mesh.sizes[node]
                ? areaVector.plus(width / mesh.sizes[node] - 1, tilt).unit()
                : areaVector.unit();
    }

    /** The shortest in the metric. Along the normal itself, its small error could carry a node across many thin cells. */
    @Override
    public Vec3 projectionDirection(int node, Vec3 normal) {
        SymmetricTensor root = metrics.root(node);
        Vec3 shortest = root.solve(root.solve(normal));
        Vec3 slant = shortest.across(normal).times(1 / shortest.dot(normal));
        return normal.plus(Math.min(1, MAX_SLANT / slant.length()), slant);
    }

    private double mappedLength(int frame, int a, int b) {
        return metrics.root(frame).times(mesh.point(b).minus(mesh.point(a))).length();
    }

    private void set(int frame, Vec3 point, SymmetricTensor logarithm, int near) {
        metrics.set(frame, mesh.context.limits().at(point, logarithm, mesh.floor(near)));
    }
}
