package meshlake.metric;

import java.util.Arrays;
import java.util.function.IntPredicate;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;

/**
 * Layers that are thinner than the bulge of their faces, as on the curved walls of most viscous meshes. Their cells fit no
 * metric: it turns so much along an edge that the edge seems many times too long. A remesh that is to keep the stretch would
 * split them all, so it leaves their nodes alone.
 */
public final class CurvedLayers {
    /** On nodes: one in such a layer, and zero elsewhere. */
    public static final String FIELD = Field.INTERNAL_PREFIX + "curved_layer";

    /** No edge of a flat layer is this long in the metric that the layer implies. */
    private static final double TOO_LONG = 2;

    /** A long edge among cells with a lower aspect ratio is that of a poor cell. */
    private static final double LEAST_ASPECT = 8;

    private CurvedLayers() {}

    /** The values of the field, from the logarithms of the {@link ImpliedMetric}. Each partition sees only its own edges. */
    public static double[] marks(Mesh partition, double[] implied) {
        NodeMetrics metrics = NodeMetrics.of(implied);
        NodeNeighbours neighbours = new NodeNeighbours(partition);
        double[] largest = MetricField.principalSizes(implied, 0), smallest = MetricField.principalSizes(implied, 2);
        double[] marks = new double[largest.length];
        Arrays.setAll(
                marks,
                node -> largest[node] > LEAST_ASPECT * smallest[node]
                                && Arrays.stream(neighbours.of(node))
                                        .anyMatch(other ->
                                                metrics.length(partition.nodes().xyz(), node, other) > TOO_LONG)
                        ? 1
                        : 0);
        return marks;
    }

    /** Tests whether a node is marked. None is in a mesh without the field. */
    public static IntPredicate nodesOf(Mesh mesh) {
        double[] marks = mesh.field(FIELD, Location.NODE).map(Field::values).orElseGet(() -> new double[0]);
        return node -> node < marks.length && marks[node] > 0;
    }

    /** Tests whether a cell has a marked node, so that the metric cannot judge it. */
    public static IntPredicate cellsOf(Mesh mesh) {
        IntPredicate marked = nodesOf(mesh);
        int[] n = mesh.cells().nodes();
        return cell -> marked.test(n[4 * cell])
                || marked.test(n[4 * cell + 1])
                || marked.test(n[4 * cell + 2])
                || marked.test(n[4 * cell + 3]);
    }
}
