package meshlake.metric;

import java.util.Arrays;
import meshlake.mesh.FrozenCells;
import meshlake.mesh.Mesh;

/**
 * Metrics on the way from the one that a mesh has to the one asked of it. Splitting edges refines in all directions at
 * once, so a mesh that must become a thousand times finer in only one would fill the memory first. It gets there by
 * stages, in each of which collapses undo the refinement that was not asked for.
 */
public final class MetricContinuation {
    private final double[] start;
    private final double[] target;

    /** For each node, the logarithm of the largest factor by which a size must shrink. */
    private final double[] distances;

    /** For a mesh that has its {@link MetricField}. */
    public MetricContinuation(Mesh mesh) {
        start = ImpliedMetric.of(ImpliedMetric.nodeSums(mesh));
        target = MetricField.logarithms(mesh);
        distances = new double[mesh.nodes().count()];
        Arrays.setAll(distances, node -> PrincipalAxes.of(change(node)).value(2) / 2);
        for (int node : new FrozenCells(mesh).nodes()) {
            distances[node] = 0;
        }
    }

    /** The largest factor by which a size must shrink at any node. */
    public double refinement() {
        return StrictMath.exp(Arrays.stream(distances).max().orElse(0));
    }

    /** The logarithms of the metric that is nearest to the target, and shrinks no size by more than a factor. */
    public double[] refinedBy(double factor) {
        double allowed = StrictMath.log(factor);
        return SymmetricTensor.field(
                distances.length,
                node -> SymmetricTensor.at(target, node)
                        .plus(distances[node] > allowed ? allowed / distances[node] - 1 : 0, change(node)));
    }

    private SymmetricTensor change(int node) {
        return SymmetricTensor.at(target, node).plus(-1, SymmetricTensor.at(start, node));
    }
}
